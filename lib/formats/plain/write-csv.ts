export type Cell = string | number | boolean | null | undefined;

function formatCell(cell: Cell): string {
  if (cell == null) return '';
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : '';
  // A spreadsheet runs text that starts like a formula; the apostrophe keeps it text.
  const text = String(cell).replace(/^(?=\s*[=+\-@＝＋－＠]|[\t\r])/, "'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** CSV in which no cell is a formula. Pass numbers as numbers, or a negative one is guarded as text. */
export function toCsv(rows: Iterable<readonly Cell[]>): string {
  return Array.from(rows, (row) => `${row.map(formatCell).join(',')}\r\n`).join('');
}
