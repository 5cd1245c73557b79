'use client';
import { type KeyboardEvent, memo, type ReactElement, useMemo, useState } from 'react';
import { Button } from '@/components/ui/controls/Button';
import { count } from '@/components/ui/language/numbers';
import { useText } from '@/components/ui/language/use-text';
import { stationName } from '@/components/ui/language/vocabulary';
import type { Key } from '@/components/ui/url-state/keys';
import { useAddress } from '@/components/ui/url-state/use-address';
import type { StationHeading } from '@/lib/analysis/core/analysis';
import { columnFormat, columnHeading, withErrorColumns } from './columns';
import type { MapSpec, StationColumn } from './spec';
import styles from './StationTable.module.css';

interface Props<Station extends StationHeading> {
  spec: MapSpec<Station>;
  selectedId: string | undefined;
  onSelect(station: Station): void;
}

/** A column's number from 1, negative for descending. */
const sort: Key<number> = {
  fallback: 1,
  parse: (text) => (/^-?[1-9]\d?$/.test(text) ? Number(text) : undefined),
  format: String,
};
const KEYS = { sort };
const PAGE_ROWS = 200;
const ROW_STEPS: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};
const collator = new Intl.Collator(undefined, { numeric: true });

/** Missing values come last either way. */
function sorted<Station>(stations: readonly Station[], { value }: StationColumn<Station>, sign: number): Station[] {
  return stations.toSorted((first, second) => {
    const [a, b] = [value(first), value(second)];
    if (a == null || b == null) return Number(a == null) - Number(b == null);
    return sign * (typeof a === 'string' ? collator.compare(a, String(b)) : Number(a) - Number(b));
  });
}

/** The rows are one stop for the Tab key; the arrow keys move among them. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  if (!(event.key in ROW_STEPS)) return;
  event.preventDefault();
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  const next = buttons.indexOf(event.target as HTMLButtonElement) + ROW_STEPS[event.key];
  buttons[Math.max(0, Math.min(buttons.length - 1, next))].focus();
}

function Table<Station extends StationHeading>({ spec, selectedId, onSelect }: Props<Station>): ReactElement {
  const t = useText();
  const [view, set] = useAddress(KEYS);
  const [limit, setLimit] = useState(PAGE_ROWS);
  const [focusedId, setFocusedId] = useState(selectedId);
  const columns = useMemo(() => {
    const all: StationColumn<Station>[] = [
      { label: 'ID', value: ({ id }) => id },
      { label: { en: 'Name', ja: '観測点名' }, value: (station) => t(stationName(station)) },
      ...withErrorColumns(spec.columns, spec.stations),
      { label: { en: 'Latitude', ja: '緯度' }, unit: '°', value: ({ lat }) => lat, decimals: 3 },
      { label: { en: 'Longitude', ja: '経度' }, unit: '°', value: ({ lon }) => lon, decimals: 3 },
    ];
    return all.map((column) => ({ ...column, format: columnFormat(column, spec.stations) }));
  }, [spec, t]);
  const order = Math.abs(view.sort) <= columns.length ? view.sort : 1;
  const rows = useMemo(
    () => sorted(spec.stations, columns[Math.abs(order) - 1], Math.sign(order)),
    [spec, columns, order],
  );
  const shown = rows.slice(0, limit);
  const stop = shown.find(({ id }) => id === focusedId) ?? shown[0];

  return (
    <div className={styles.table}>
      <table aria-label={t({ en: 'Stations', ja: '観測点' })} aria-rowcount={rows.length + 1}>
        <thead>
          <tr>
            {columns.map((column, i) => (
              <th
                key={i}
                scope="col"
                aria-sort={Math.abs(order) === i + 1 ? (order > 0 ? 'ascending' : 'descending') : undefined}
              >
                <button
                  type="button"
                  onClick={() => set({ sort: order === i + 1 ? -order : i + 1 }, { replace: true })}
                >
                  {t(columnHeading(column))}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody onKeyDown={moveFocus}>
          {shown.map((station) => (
            <tr
              key={station.id}
              aria-current={station.id === selectedId || undefined}
              onClick={() => onSelect(station)}
            >
              <th scope="row">
                <button type="button" tabIndex={station === stop ? 0 : -1} onFocus={() => setFocusedId(station.id)}>
                  {station.id}
                </button>
              </th>
              {columns.slice(1).map(({ format }, i) => (
                <td key={i}>{t(format(station))}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > limit && (
        <p>
          {t({
            en: `${count(limit)} of ${count(rows.length)} stations`,
            ja: `${count(rows.length)} 点中 ${count(limit)} 点`,
          })}
          <Button onClick={() => setLimit(limit * 10)}>{t({ en: 'Show more', ja: 'さらに表示' })}</Button>
        </p>
      )}
    </div>
  );
}

export const StationTable = memo(Table) as typeof Table;
