import { median } from 'd3-array';
import type { Fact } from '@/components/ui/blocks/Facts';
import { inBoth, type Words } from '@/components/ui/language/language';
import { count, decimalsFor, fixed, signed, withError } from '@/components/ui/language/numbers';
import { unitText } from '@/components/ui/language/vocabulary';
import type { Text } from '@/lib/messages/text';
import type { StationColumn } from './spec';

const YES = { en: 'Yes', ja: 'はい' };
const NO = { en: 'No', ja: 'いいえ' };

export function columnHeading({ label, unit }: { label: Words; unit?: string }): Text {
  return inBoth((t) => (unit ? `${t(label)} (${t(unitText(unit))})` : t(label)));
}

/** Gives each error a column of its own. */
export function withErrorColumns<Station>(
  columns: readonly StationColumn<Station>[],
  stations: readonly Station[],
): StationColumn<Station>[] {
  return columns.flatMap(({ error, ...column }) => {
    if (!error) return [column];
    const decimals = column.decimals ?? decimalsFor(median(stations, error));
    return [
      { ...column, decimals },
      { label: inBoth((t) => `${t(column.label)} σ`), unit: column.unit, value: error, decimals },
    ];
  });
}

/** Writes a column's values, all with the same decimals. */
export function columnFormat<Station>(
  column: StationColumn<Station>,
  stations: readonly Station[],
): (station: Station) => Words {
  const numbers = stations.map(column.value).filter((value) => typeof value === 'number');
  const isCount = numbers.every(Number.isInteger) && !column.signed && !column.unit;
  const decimals = column.decimals ?? Math.max(1, decimalsFor(median(numbers, Math.abs), column.signed ? 2 : 3));
  const format = column.signed ? signed : fixed;
  return (station) => {
    const value = column.value(station);
    if (typeof value === 'boolean') return value ? YES : NO;
    if (typeof value === 'string') return value;
    if (column.error) return withError(value, column.error(station), format);
    return value != null && isCount && !column.decimals ? count(value) : format(value, decimals);
  };
}

/** A station's numbers as its tooltip and its panel give them. */
export function factsReader<Station>(
  columns: readonly StationColumn<Station>[],
  stations: readonly Station[],
): (station: Station) => Fact[] {
  const shown = columns.filter(({ detail }) => !detail);
  const formats = shown.map((column) => columnFormat(column, stations));
  return (station) => shown.map(({ label, unit }, i) => ({ label, unit, value: formats[i](station) }));
}
