import { type Counts, sumCounts } from '@/lib/messages/counts';
import { COLUMN } from '@/lib/series/layers';
import { readCatalog } from '@/lib/store/catalog';
import { type Dataset, requireDataset } from '@/lib/store/datasets';
import { readGeoid } from '@/lib/store/geoid';
import type { Store } from '@/lib/store/store';
import { eventsOf } from './events';
import { indicesOf } from './indices';
import { axisOf, layOut, type Row } from './layout';
import { copyOf, type DayAxis, emptyField, type Field, type Network, periodsAt, rowOf } from './network';
import { reanalysisOf } from './reanalysis';
import { RowReader } from './row-reader';

/** A memo for one network in one thread. */
function localMemo(): Network['memo'] {
  const values = new Map<string, unknown>();
  return <T>(key: string, compute: () => T): T => {
    if (!values.has(key)) values.set(key, compute());
    return values.get(key) as T;
  };
}

/** It is the same object if nothing is kept out at these stations. */
function withoutExcluded(field: Field, stations: Network['stations'], network: Pick<Network, 'excluded'>): Field {
  const periods = stations.map((station) => periodsAt(network, station));
  if (periods.every((own) => own.length === 0)) return field;
  const kept = copyOf(field);
  const placeOf = (day: number): number => Math.max(0, day - field.firstDay);
  periods.forEach((own, row) => {
    for (const { firstDay, lastDay } of own)
      rowOf(kept, row).fill(NaN, placeOf(firstDay ?? -Infinity), placeOf((lastDay ?? Infinity) + 1));
  });
  return kept;
}

/** The network reads as it is asked, so use it only inside `store.read`, while the dataset has this revision. */
export async function loadNetwork(store: Store, dataset: Dataset, memo = localMemo()): Promise<Network> {
  const catalog = await readCatalog(store, dataset.id);
  const layout = layOut(store, catalog);
  const gnss = layout.gnss.filter((row) => row.delayIds.length > 0);
  // Until delays come, a sensor at a GNSS station can be looked at as a weather station.
  const sensors = gnss.length > 0 ? [] : layout.gnss.map((row) => ({ ...row, station: { ...row.station } }));
  const weather = [...layout.weather, ...sensors].filter((row) => row.weatherIds.length > 0);
  const sondes = layout.sondes.filter((row) => row.delayIds.length > 0);
  const stationsOf = (rows: Row[]): Network['stations'] => rows.map(({ station }) => station);
  const axis = axisOf(gnss.map((row) => row.delays));
  const weatherAxis = axisOf(weather.map((row) => row.weather));
  const sondeAxis = axisOf(sondes.map((row) => row.delays));
  // A later station list may have given the station another id.
  const idOf = (name: string): string => (layout.find('gnss', name) ?? layout.find('weather', name))?.id ?? name;
  const excluded = catalog.excluded.map(({ station, ...period }) => ({
    ...period,
    station: station && (layout.weather.some((row) => row.station.id === station) ? station : idOf(station)),
  }));
  /** The stored days are read once, and serve whatever is excluded later. */
  const fieldOf = (
    key: string,
    rows: Row[],
    on: DayAxis,
    read: (reader: RowReader, into: Float32Array) => void,
  ): Field => {
    const readAll = (): Field => {
      const field = emptyField(rows.length, on);
      rows.forEach((row, index) => read(new RowReader(store, row), rowOf(field, index)));
      return field;
    };
    const stored = (): Field => memo(key, readAll, { stage: 'reading', outlastsEdits: true });
    if (excluded.length === 0) return stored();
    return memo(`kept ${key}`, () => withoutExcluded(stored(), stationsOf(rows), { excluded }));
  };

  const columnMask = gnss.reduce((mask, row) => mask | row.delays.columnMask, 0);
  const hasSensors = gnss.some((row) => row.weatherIds.length > 0);
  const sparseDays: number[][] = [];
  const network: Network = {
    name: dataset.name,
    simulated: dataset.simulated,
    stations: stationsOf(gnss),
    idleStations: stationsOf(layout.gnss.filter((row) => row.delayIds.length === 0)),
    weatherStations: stationsOf(weather),
    idleWeatherStations: stationsOf(layout.weather.filter((row) => row.weatherIds.length === 0)),
    sondes: stationsOf(sondes),
    unplaced: layout.unplaced,
    axis,
    weatherAxis,
    sondeAxis,
    hasReanalysis: catalog.series.some(({ kind }) => kind === 'reanalysis'),
    reanalysisAt: reanalysisOf(store, catalog),
    events: eventsOf(catalog, layout, 'gnss'),
    weatherEvents: eventsOf(catalog, layout, 'weather'),
    indices: indicesOf(catalog.indexValues),
    provenance: catalog.provenance,
    excluded,
    weatherHas: (row, column) => weather[row].weatherColumns.includes(column),
    memo,
    has(column) {
      if (columnMask & (1 << COLUMN[column])) return true;
      const fromWeatherTable = column === 'pressureHpa' || column === 'temperatureC';
      if (!fromWeatherTable || !hasSensors) return false;
      return memo(`has ${column}`, () => network.daily(column).values.some(Number.isFinite));
    },
    daily: (column) =>
      fieldOf(`daily ${column}`, gnss, axis, (reader, into) => reader.daily(column, into, axis.firstDay)),
    weather: (column) =>
      fieldOf(`weather ${column}`, weather, weatherAxis, (reader, into) =>
        reader.weather(column, into, weatherAxis.firstDay),
      ),
    epochs: (row, fromDay, toDay, wanted) =>
      new RowReader(store, gnss[row]).epochs(fromDay, toDay, periodsAt(network, gnss[row].station), wanted),
    soundings: (row) =>
      new RowReader(store, sondes[row]).epochs(
        axis.firstDay,
        axis.firstDay + axis.dayCount - 1,
        periodsAt(network, sondes[row].station),
      ),
    sondeDays: () =>
      fieldOf('sonde days', sondes, sondeAxis, (reader, into) => reader.daily('pwvMm', into, sondeAxis.firstDay)),
    sparseDays: (row) => (sparseDays[row] ??= new RowReader(store, gnss[row]).sparseDays()),
    geoid: () => memo('geoid grid', () => readGeoid(store, dataset.id)),
    dropped: () =>
      memo('dropped', () =>
        sumCounts([
          ...gnss.map((row) => new RowReader(store, row).countDayDrops()),
          ...[...gnss, ...weather].map((row) => new RowReader(store, row).countWeatherDrops()),
        ]),
      ),
  };
  return network;
}

/** The barometer readings and thin days of weather that are left out at the stations with these names. */
export function weatherDrops(store: Store, dataset: string, names: ReadonlySet<string>): Promise<Counts> {
  return store.read(async () => {
    const layout = layOut(store, await readCatalog(store, requireDataset(store, dataset).id));
    const rows = [...layout.gnss, ...layout.weather].filter(({ labels }) => labels.some((label) => names.has(label)));
    return sumCounts(rows.map((row) => new RowReader(store, row).countWeatherDrops()));
  });
}
