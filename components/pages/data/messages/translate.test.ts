import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { DROPPED } from '@/lib/series/screening';
import { refusal } from '@/lib/testing/reading';
import { inJapaneseToo, TRANSLATIONS } from './translate';

it.each([
  [
    'A,2020-02-13,2.4',
    'ztd_mm の値 2.4 は 500〜3000 の範囲外です。単位がメートルのようです。列の値を換算してください。',
  ],
  [
    'A,2020-02-13,2401,5',
    'セルが 4 個ですが、見出しは 3 列です。小数点や、引用符のない名前にカンマを使っていませんか。',
  ],
  ['A,2020-02', 'ファイルが途中で切れています（最後の行のセルが 2 個ですが、見出しは 3 列です）。'],
  ['A,2020-02-13,$& {1}', 'ztd_mm の "$& {1}" は数値ではありません。'],
])('translates the refusal of %s, with its parts', async (row, ja) => {
  const cause = (await refusal(`station,date,ztd_mm\n${row}`)).replace('2: ', '');
  expect(inJapaneseToo(cause)).toEqual({ en: cause, ja });
});

it('knows every reason of the screening, and leaves an unknown message as it is', () => {
  expect(Object.values(DROPPED).filter((reason) => !(reason in TRANSLATIONS))).toEqual([]);
  expect(inJapaneseToo('Something new.').ja).toBe('Something new.');
});

it('holds no wording that the server no longer uses', () => {
  const source = ['formats', 'ingest', 'fetch', 'series']
    .flatMap((folder) => readdirSync(`lib/${folder}`, { recursive: true }).map((name) => `lib/${folder}/${name}`))
    .filter((file) => /(?<!\.test)\.ts$/.test(file))
    .map((file) => readFileSync(file, 'utf8'))
    .join('\n');
  const phrases = Object.keys(TRANSLATIONS).flatMap((en) => en.split('{}'));
  expect(phrases.filter((phrase) => !source.includes(phrase))).toEqual([]);
});
