import type { Counted } from '@/lib/messages/counts';
import { inEnglish, type Message } from '@/lib/messages/message';

export interface FileReport {
  /** The path as given; inside an archive, `archive.zip/member`. */
  name: string;
  status: 'stored' | 'unchanged' | 'skipped' | 'refused';
  format?: string;
  sha256?: string;
  sizeBytes?: number;
  /** Why it was skipped or refused. */
  cause?: string;
  /** The same as a code with arguments. Reports of the first release lack it. */
  coded?: Message;
  line?: number;
}

export function problemWith(name: string, status: 'skipped' | 'refused', coded: Message, line?: number): FileReport {
  return { name, status, cause: inEnglish(coded), coded, line };
}

export interface ImportReport {
  dataset: string;
  /** Nothing was stored. */
  dryRun?: boolean;
  files: Record<FileReport['status'], number>;
  /** Stations that the stored files give delays, weather, or a position for. */
  stations: number;
  weatherStations: number;
  positions: number;
  /** Rows of delays read, and the epochs among them that were new. */
  rows: number;
  epochs: number;
  /** Station-days of delays gained. */
  days: number;
  /** Rows that met another of the same station and time. */
  repeats: number;
  weatherValues: number;
  events: number;
  indexValues: number;
  /** Counts by reason. */
  dropped: Record<string, number>;
  /** The files that were skipped or refused. */
  problems: FileReport[];
  notes: string[];
  /** `notes` and `dropped` as codes with arguments. Reports of the first release lack it. */
  coded?: { notes: Message[]; dropped: Counted[] };
}

export interface ImportEntry {
  id: number;
  startedAt: string;
  /** Null while it runs, or if it was cut off. */
  report: ImportReport | null;
  fileCount: number;
}
