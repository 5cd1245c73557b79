const [QUOTE, COMMA, MINUS, POINT, ZERO, BACKSLASH] = [34, 44, 45, 46, 48, 92];
/** Shorter lists are not worth the trouble. */
const LONG_LIST = 500;
const [DECIMALS, SCALE] = [4, 1e4];
/** So that it fits 31 bits once scaled. */
const LARGEST = 2e5;
const MOST_ITEM_BYTES = 32;

let scratch = Buffer.alloc(0);

/** As `JSON.stringify` would, for a number that has few decimals. Gives the place after it, or −1 for any other. */
function putNumber(bytes: Buffer, start: number, value: number): number {
  const size = Math.abs(value);
  let units = Math.floor(size * SCALE + 0.5) | 0;
  if (!(size < LARGEST) || units / SCALE !== size) return -1;
  let decimals = DECIMALS;
  for (; decimals > 0 && units % 10 === 0; decimals--) units = (units / 10) | 0;
  let digits = 1;
  for (let power = 10; power <= units; power *= 10) digits++;
  digits = Math.max(digits, decimals + 1);
  if (value < 0) bytes[start++] = MINUS;
  const end = start + digits + (decimals > 0 ? 1 : 0);
  for (let i = 0, at = end; i < digits; i++, units = (units / 10) | 0) {
    if (i === decimals && i > 0) bytes[--at] = POINT;
    bytes[--at] = ZERO + (units % 10);
  }
  return end;
}

/** Likewise for a short text that needs no escapes, such as a date. */
function putText(bytes: Buffer, start: number, text: string): number {
  if (text.length > MOST_ITEM_BYTES - 3) return -1;
  let at = start;
  bytes[at++] = QUOTE;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code < 32 || code > 126 || code === QUOTE || code === BACKSLASH) return -1;
    bytes[at++] = code;
  }
  bytes[at] = QUOTE;
  return at + 1;
}

/** A series of dates or rounded numbers, at half the cost of `JSON.stringify`. Null for any other list. */
function seriesBytes(list: unknown[]): Buffer | null {
  if (scratch.length < MOST_ITEM_BYTES * list.length) scratch = Buffer.alloc(MOST_ITEM_BYTES * list.length);
  const bytes = scratch;
  let at = 0;
  for (let i = 0; i < list.length; i++) {
    const item = list[i];
    bytes[at++] = COMMA;
    if (typeof item === 'string') at = putText(bytes, at, item);
    else if (typeof item !== 'number') return null;
    else at = Number.isNaN(item) ? at + bytes.write('null', at, 'latin1') : putNumber(bytes, at, item);
    if (at < 0) return null;
  }
  bytes.write('[');
  return Buffer.from(bytes.subarray(0, at + bytes.write(']', at)));
}

const isLong = (value: unknown): value is unknown[] => Array.isArray(value) && value.length >= LONG_LIST;

/** Such as the modes of an EOF. */
const isListOfSeries = (value: unknown): value is object[] =>
  Array.isArray(value) && value.every((item) => item?.constructor === Object && Object.values(item).some(isLong));

const joined = (open: string, items: Buffer[][], close: string): Buffer[] => [
  Buffer.from(open),
  ...items.flatMap((parts, i) => (i > 0 ? [Buffer.from(','), ...parts] : parts)),
  Buffer.from(close),
];

function fieldParts(field: unknown): Buffer[] {
  if (isListOfSeries(field)) return joined('[', field.map(objectParts), ']');
  return [(isLong(field) && seriesBytes(field)) || Buffer.from(JSON.stringify(field))];
}

function objectParts(value: object): Buffer[] {
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return joined(
    '{',
    fields.map(([key, field]) => [Buffer.from(`${JSON.stringify(key)}:`), ...fieldParts(field)]),
    '}',
  );
}

/** Field by field: one Japanese name would make the whole text two bytes wide, and several times slower to encode. */
export const jsonBytes = (value: object): Uint8Array => Buffer.concat(objectParts(value));
