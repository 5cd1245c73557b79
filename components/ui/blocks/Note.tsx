'use client';
import type { ReactElement, ReactNode } from 'react';
import { useLanguage } from '@/components/ui/language/use-text';
import type { Result } from '@/lib/analysis/core/analysis';
import styles from './parts.module.css';

export function Note({
  tone = 'plain',
  children,
}: {
  tone?: 'caution' | 'danger' | 'plain';
  children: ReactNode;
}): ReactElement {
  return (
    <div className={styles.note} data-tone={tone} role={tone === 'danger' ? 'alert' : 'note'}>
      {children}
    </div>
  );
}

export function Warnings({ source }: { source: Pick<Result, 'warnings' | 'warningsJa'> | null }): ReactElement | null {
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
