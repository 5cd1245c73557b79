'use client';
import type { ReactElement } from 'react';
import type { Source } from '@/components/figure/figure';
import { useLanguage } from '@/components/language/use-text';
import { Note } from './Note';

export function Warnings({ source }: { source: Pick<Source, 'warnings' | 'warningsJa'> | null }): ReactElement | null {
  const language = useLanguage();
  const warnings = (language === 'ja' ? source?.warningsJa : source?.warnings) ?? [];
  if (warnings.length === 0) return null;
  return (
    <Note tone="caution">
      {warnings.map((warning, i) => (
        <p key={i}>{warning}</p>
      ))}
    </Note>
  );
}
