export type Cell = string | number | boolean | null | undefined;

function formatCell(cell: Cell, isCommentMark: boolean): string {
  if (cell == null) return '';
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : '';
  // A spreadsheet runs text that starts like a formula; the apostrophe keeps it text.
  const text = String(cell).replace(/^(?=\s*[=+\-@＝＋－＠]|[\t\r])/, "'");
  // Outside quotes, a reader that skips comments would drop the rest of the row at a #.
  return /[",;\t\r\n]/.test(text) || (!isCommentMark && text.includes('#')) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * CSV in which no cell is a formula. Pass numbers as numbers, or a negative one is guarded as text. The first
 * `commentRows` rows may start with a bare `#`.
 */
export function toCsv(rows: Iterable<readonly Cell[]>, commentRows = 0): string {
  const lineOf = (row: readonly Cell[], r: number): string =>
    `${row.map((cell, c) => formatCell(cell, r < commentRows && c === 0)).join(',')}\r\n`;
  return Array.from(rows, lineOf).join('');
}
