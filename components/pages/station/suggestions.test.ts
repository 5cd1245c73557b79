import { expect, it } from 'vitest';
import { suggestStations } from './suggestions';

const stations = [
  { id: '940001', name: 'Wakkanai', nameJa: '稚内', aliases: ['0001'] },
  { id: '92110', name: 'Tsukuba 1', nameJa: 'つくば１', aliases: ['2110'] },
  { id: '960627', name: 'Tsukuba 3', nameJa: 'つくば３', aliases: ['0627'] },
  { id: 'BJFS', name: 'BJFS', nameJa: null, aliases: [] },
];
const ids = (asked) => suggestStations(stations, asked).map(({ id }) => id);

it('finds a mistyped id or name', () => {
  expect(ids('bjsf')).toEqual(['BJFS']);
  expect(ids('wakanai')).toEqual(['940001']);
  expect(ids('960672')[0]).toBe('960627');
});

it('finds every station whose name holds the words, in either script', () => {
  expect(ids('tsuku')).toEqual(['92110', '960627']);
  expect(ids('つくば')).toEqual(['92110', '960627']);
  expect(ids('BJFS00CHN')).toEqual(['BJFS']);
});

it('suggests nothing that is not alike', () => {
  expect(ids('zzzzzz')).toEqual([]);
  expect(ids(' ')).toEqual([]);
});
