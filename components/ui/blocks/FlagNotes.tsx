'use client';
import type { ReactElement } from 'react';
import { type Flag, FLAGS } from '@/lib/messages/flags';
import { useText } from '../language/use-text';
import { Note } from './Note';

/** One station's flags, in plain words. */
export function FlagNotes({ flags = [] }: { flags?: readonly Flag[] }): ReactElement | null {
  const t = useText();
  if (flags.length === 0) return null;
  return (
    <Note tone="caution">
      {flags.map((flag) => (
        <p key={flag}>
          <b>{t(FLAGS[flag].name)}</b>
          {t({ en: '. ', ja: '：' })}
          {t(FLAGS[flag].meaning)}
        </p>
      ))}
    </Note>
  );
}
