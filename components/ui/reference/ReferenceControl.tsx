'use client';
import { useAnswer } from '@/components/ui/api/use-answer';
import { Select } from '@/components/ui/controls/fields';
import { useDataset } from '@/components/ui/url-state/dataset';
import { comparedDatasetOf } from '@/lib/analysis/core/parameters';
import type { Text } from '@/lib/messages/text';
import type { ReactElement } from 'react';

const NAMES: Record<string, Text> = {
  sondes: { en: 'Radiosondes', ja: 'ラジオゾンデ' },
  reanalysis: { en: 'ERA5', ja: 'ERA5' },
  file: { en: 'The file’s PWV', ja: 'ファイルの可降水量' },
};

export function referenceName(reference: string): Text {
  const dataset = comparedDatasetOf({ reference });
  return dataset ? { en: `Dataset ${dataset}`, ja: `データセット ${dataset}` } : NAMES[reference];
}

/** The dataset's own references, and the other datasets of its kind, real or simulated. */
export function ReferenceControl({
  value,
  onChange,
}: {
  value: string | null;
  onChange(reference: string): void;
}): ReactElement | null {
  const { name, simulated, references } = useDataset();
  const { datasets = [] } = useAnswer('GET /api/datasets', {}).result ?? {};
  const others = datasets.filter((other) => other.name !== name && other.simulated === simulated);
  const all = [
    ...new Set([...references, ...others.map((other) => `dataset:${other.name}`), ...(value ? [value] : [])]),
  ];
  if (all.length === 0) return null;
  return (
    <Select
      label={{ en: 'Against', ja: '比較対象' }}
      value={value ?? ''}
      options={[
        ...(value ? [] : [{ value: '', label: { en: 'Choose', ja: '選択してください' } }]),
        ...all.map((reference) => ({ value: reference, label: referenceName(reference) })),
      ]}
      onChange={onChange}
    />
  );
}
