import type { z } from 'zod';
import type { Exclusion } from '@/lib/messages/exclusions';
import type { Text } from '@/lib/messages/text';
import type { Network, Station } from '@/lib/network/network';

export interface StationHeading {
  id: string;
  name: string;
  nameJa: string | null;
  lat: number;
  lon: number;
}

export function heading({ id, name, nameJa, lat, lon }: Station): StationHeading {
  return { id, name, nameJa, lat, lon };
}

/** What an analysis returns, with any top-level fields of its own. NaN becomes null in JSON. */
export interface Outcome {
  /** Every value used, with the window filled in. */
  params: object;
  unit: string;
  stations: StationHeading[];
  excluded: Exclusion[];
  summary: object;
  warnings: Text[];
}

export interface Analysis<Schema extends z.ZodObject = z.ZodObject, Own extends Outcome = Outcome> {
  description: string;
  /** One schema for the flags, the query string, the page's address and the cache key. */
  params: Schema;
  /** Each lane has its own thread, so that a slow job never holds up a quick one. */
  lane: 'station' | 'map' | 'heavy';
  /** So that their publishers are credited. */
  usesIndices?: boolean;
  run(network: Network, params: z.output<Schema>): Own;
  /** The rows of `--format csv`, header first, where they are not the stations. */
  table?(outcome: Own): (string | number | null)[][];
}

export function defineAnalysis<Schema extends z.ZodObject, Own extends Outcome>(
  analysis: Analysis<Schema, Own>,
): Analysis<Schema, Own> {
  return analysis;
}

/** An outcome as the command line and HTTP give it. */
export type Result<Own extends Outcome = Outcome> = Omit<Own, 'excluded' | 'warnings'> & {
  dataset: string;
  analysis: string;
  simulated: boolean;
  /** Whom a figure credits for the data. */
  credits: string[];
  excluded: { id: string; code: string; reason: string; reasonJa: string }[];
  warnings: string[];
  warningsJa: string[];
};
