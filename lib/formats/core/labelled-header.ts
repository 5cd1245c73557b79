import { message } from '@/lib/messages/message';
import { cutOff, TextFile } from './text-file';

const LABEL_COLUMN = 60;

export interface LabelledFile {
  /** The text before each line's label, with the line's number. */
  header: { label: string; text: string; line: number }[];
  rows: [text: string, line: number][];
}

/** A file headed as RINEX is: a value in columns 1 to 60 and its label after it, up to `END OF HEADER`. */
export function splitAtEndOfHeader(file: TextFile): LabelledFile {
  const lines = [...file.lines()];
  const end = lines.findIndex(([text]) => text.trimEnd().endsWith('END OF HEADER'));
  if (end < 0) throw cutOff(message('ends-in-header'), file.lastLineNumber);
  const header = lines
    .slice(0, end)
    .map(([text, line]) => ({ label: text.slice(LABEL_COLUMN).trim(), text: text.slice(0, LABEL_COLUMN), line }));
  return { header, rows: lines.slice(end + 1) };
}

export const labelled = ({ header }: LabelledFile, label: string): string =>
  header.find((entry) => entry.label === label)?.text.trim() ?? '';
