import { expect, test } from 'vitest';
import { preferredLanguage } from './language';
import { longitudeText, signed, withError } from './numbers';

test('a value is given to the decimals of its error', () => {
  expect(withError(-0.17234, 0.0456)).toBe('−0.172 ± 0.046');
  expect(withError(1.234, 0.0996)).toBe('+1.23 ± 0.10');
  expect(withError(null, 0.1)).toBe('–');
});

test('what rounds to zero has no sign', () => {
  expect([signed(-0.004, 2), signed(0.004, 2)]).toEqual(['0.00', '0.00']);
});

test('longitudes wrap', () => {
  expect([190, -180, 0].map((lon) => longitudeText(lon, 0))).toEqual(['170°W', '180°', '0°']);
});

test.each([
  ['ja-JP,ja;q=0.9,en;q=0.8', 'ja'],
  ['de,en;q=0.5,ja;q=0.7', 'ja'],
  ['ja;q=0,fr', 'en'],
  ['', 'en'],
])('Accept-Language "%s" gives %s', (header, language) => expect(preferredLanguage(header)).toBe(language));
