import { expect, it } from 'vitest';
import { countsInEnglish } from '@/lib/messages/counts';
import { message, textOf } from '@/lib/messages/message';
import { DROPPED } from '@/lib/series/screening';
import { droppedCounts, storedText } from './report-text';

it('shows a stored message by its code, and by its English where it has none that we know', () => {
  expect(storedText('the file is empty', message('empty-file')).ja).toBe('空のファイルです');
  expect(storedText('Something old.')).toBe('Something old.');
  expect(storedText('Something new.', { code: 'from-a-later-release', args: [] })).toBe('Something new.');
});

it('words every reason of the screening in Japanese, and those that a report brings', () => {
  const own = { reason: message('impossible-values', 'pwv_mm'), count: 1 };
  const dropped = countsInEnglish([...Object.values(DROPPED).map((reason) => ({ reason, count: 2 })), own]);
  const inJapanese = (reports) => droppedCounts(dropped, reports).map(({ reason }) => reason.ja);
  expect(inJapanese([{ coded: { dropped: [own] } }])).toEqual([
    ...Object.values(DROPPED).map((reason) => textOf(reason).ja),
    'pwv_mm のありえない値',
  ]);
  expect(droppedCounts(dropped, [{}]).at(-1)).toEqual({ reason: 'impossible values of pwv_mm', count: 1 });
});
