import { message, type Message } from '@/lib/messages/message';
import { CR, LF, toUtf8 } from './encoding';
import { FormatError, type ReadOptions, type Records } from './records';

/** Far above the longest lines in use: JMA's one-line station table, and the heading of a wide download. */
export const MAX_LINE_BYTES = 2 ** 20;
const HEAD_BYTES = 2048;

/** A text file, decoded. */
export class TextFile {
  /** The start of the text: enough to recognise most formats. */
  readonly head: string;
  /** What the reader assumed or ignored, for the import report. */
  readonly notes: Message[] = [];

  constructor(
    readonly name: string,
    /** UTF-8, with LF or CRLF line ends. */
    readonly bytes: Buffer,
    readonly guessedEncoding?: string,
  ) {
    this.head = bytes.toString('utf8', 0, HEAD_BYTES);
    for (let at = 0; at + MAX_LINE_BYTES < bytes.length;) {
      const length = bytes.subarray(at, at + MAX_LINE_BYTES + 1).lastIndexOf(LF);
      if (length < 0) throw new FormatError(message('line-too-long'), this.lineNumberAt(at));
      at += length + 1;
    }
  }

  /** Null for a binary file. */
  static decode(name: string, bytes: Uint8Array): TextFile | null {
    const decoded = toUtf8(bytes);
    return decoded && new TextFile(name, decoded.bytes, decoded.guessedEncoding);
  }

  lineNumberAt(offset: number): number {
    let line = 1;
    for (let at = this.bytes.indexOf(LF); at >= 0 && at < offset; at = this.bytes.indexOf(LF, at + 1)) line++;
    return line;
  }

  get lastLineNumber(): number {
    return this.lineNumberAt(this.bytes.length - 1);
  }

  /** The lines that are not blank, with their numbers. */
  *lines(): Generator<[text: string, line: number]> {
    const cursor = new LineCursor(this.bytes);
    while (cursor.next()) {
      const text = cursor.text();
      if (text.trim()) yield [text, cursor.line];
    }
  }
}

/** Walks over lines without making strings of them. */
export class LineCursor {
  start = 0;
  /** Before the line end. */
  end = 0;
  line = 0;
  nextStart = 0;

  constructor(readonly bytes: Buffer) {}

  next(): boolean {
    const { bytes } = this;
    if (this.nextStart >= bytes.length) return false;
    const feed = bytes.indexOf(LF, this.nextStart);
    const end = feed < 0 ? bytes.length : feed;
    this.start = this.nextStart;
    this.end = end > this.start && bytes[end - 1] === CR ? end - 1 : end;
    this.nextStart = end + 1;
    this.line++;
    return true;
  }

  text(): string {
    return this.bytes.toString('utf8', this.start, this.end);
  }
}

export interface TextFormat {
  /** Stored with each imported file: never renamed. */
  id: string;
  recognises(file: TextFile, options: ReadOptions): boolean;
  /** Added to the id, as in `climate-index/jma`. */
  dialect?(file: TextFile): string | undefined;
  read(file: TextFile, options: ReadOptions): Records;
}

export const wordsOf = (text: string): string[] => text.trim().split(/\s+/);

/** A file's own text, fit to stand in a message. */
export function quoted(text: string): string {
  const plain = text.trim().replace(/\p{Cc}/gu, ' ');
  return `"${plain.length > 40 ? `${plain.slice(0, 40)}…` : plain}"`;
}

export function cutOff(sign: Message, line: number): FormatError {
  return new FormatError(message('cut-off', sign), line);
}

/** Rows of one width have no end marker, but a last one that is shorter and unterminated was cut. */
export function checkLastRowIsWhole(file: TextFile): void {
  const tail = file.bytes.subarray(-2048).toString().split('\n');
  const [first, second, last] = tail.slice(-3).map((text) => text.trimEnd().length);
  if (first === second && last > 0 && last < second) throw cutOff(message('last-row-short'), file.lastLineNumber);
}
