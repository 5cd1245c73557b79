import type { ReactElement } from 'react';
import { Select } from '@/components/ui/controls/fields';
import type { GeoidChoice } from '@/lib/analysis/core/parameters';

interface Props {
  view: { geoidModel: GeoidChoice };
  set(change: Props['view']): void;
  /** The imported grid's name, where it is known. */
  imported?: string | null;
}

export function GeoidModelControl({ view, set, imported }: Props): ReactElement {
  return (
    <Select
      label={{ en: 'Geoid model', ja: 'ジオイドモデル' }}
      value={view.geoidModel}
      options={[
        { value: 'auto', label: imported ?? { en: 'Imported grid, if any', ja: '取り込んだ格子を優先' } },
        { value: 'egm96', label: 'EGM96' },
      ]}
      onChange={(geoidModel) => set({ geoidModel })}
    />
  );
}
