import { type Counts, sumCounts } from '@/lib/messages/counts';
import { COLUMN } from '@/lib/series/layers';
import { readCatalog } from '@/lib/store/catalog';
import { type Dataset, requireDataset } from '@/lib/store/datasets';
import { readGeoid } from '@/lib/store/geoid';
import type { Store } from '@/lib/store/store';
import { eventsOf } from './events';
import { indicesOf } from './indices';
import { axisOf, layOut, type Row } from './layout';
import { type DayAxis, emptyField, type Field, type Network, periodsAt, rowOf } from './network';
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
  const fieldOf = (rows: Row[], on: DayAxis, read: (reader: RowReader, into: Float32Array) => void): Field => {
    const field = emptyField(rows.length, on);
    rows.forEach((row, index) => {
      const values = rowOf(field, index);
      read(new RowReader(store, row), values);
      for (const { firstDay, lastDay } of periodsAt({ excluded }, row.station)) {
        values.fill(
          NaN,
          Math.max(0, (firstDay ?? -Infinity) - on.firstDay),
          Math.max(0, (lastDay ?? Infinity) + 1 - on.firstDay),
        );
      }
    });
    return field;
  };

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
      if (gnss.some((row) => row.delays.columnMask & (1 << COLUMN[column]))) return true;
      const fromWeatherTable = column === 'pressureHpa' || column === 'temperatureC';
      if (!fromWeatherTable || !gnss.some((row) => row.weatherIds.length > 0)) return false;
      return memo(`has ${column}`, () => network.daily(column).values.some(Number.isFinite));
    },
    daily: (column) =>
      memo(`daily ${column}`, () => fieldOf(gnss, axis, (reader, into) => reader.daily(column, into, axis.firstDay)), {
        stage: 'reading',
        ignoresEvents: true,
      }),
    weather: (column) =>
      memo(`weather ${column}`, () =>
        fieldOf(weather, weatherAxis, (reader, into) => reader.weather(column, into, weatherAxis.firstDay)),
      ),
    epochs: (row, fromDay, toDay) =>
      new RowReader(store, gnss[row]).epochs(fromDay, toDay, periodsAt(network, gnss[row].station)),
    soundings: (row) =>
      new RowReader(store, sondes[row]).epochs(
        axis.firstDay,
        axis.firstDay + axis.dayCount - 1,
        periodsAt(network, sondes[row].station),
      ),
    sondeDays: () =>
      memo('sonde days', () =>
        fieldOf(sondes, sondeAxis, (reader, into) => reader.daily('pwvMm', into, sondeAxis.firstDay)),
      ),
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
