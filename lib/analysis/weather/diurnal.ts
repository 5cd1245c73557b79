import { z } from 'zod';
import { because } from '../../messages/exclusions';
import { message } from '../../messages/message';
import { locateStation } from '../../network/locate-station';
import { type DayAxis, type Field, type Network, emptyField, rowOf } from '../../network/network';
import { seasonReader } from '../../network/window';
import { type MonthRun, correlatedMean } from '../../numeric/correlated-mean';
import { type DayWave, MOST_GAP_HOURS, fitDayWaves, solarHour } from '../../numeric/daily-cycle';
import { countPresent } from '../../numeric/daily/series';
import { HOURS_PER_DAY, SECONDS_PER_DAY } from '../../numeric/days';
import { presentRange } from '../../numeric/seasonal-sums';
import { type OrMissing, discoveries, mean, round } from '../../numeric/statistics';
import { type Recipe, screenedEpochs } from '../../variables/epoch-values';
import { StationDays } from '../../variables/station-days';
import { type FieldChoice, type VariableField, variableField } from '../../variables/variable-field';
import { VariableReader } from '../../variables/variable-reader';
import { VARIABLES } from '../../variables/variables';
import { type MapStation, type Outcome, defineAnalysis, heading } from '../core/analysis';
import { calendarRuns } from '../core/calendar-months';
import { checkpoint } from '../core/checkpoint';
import { fieldParams, mapParams, param } from '../core/parameters';
import { selectStations } from '../core/selection';
import { type NetworkSummary, summarise } from '../core/summary';
import { choiceKey, normalParams } from './normals';

const schema = z.object({ ...fieldParams, season: param.season, ...mapParams });
const stationSchema = z.object({
  station: param.station,
  ...normalParams,
  from: param.from,
  to: param.to,
  season: param.season,
});

/** So that thirty years of five-minute epochs are never in memory at once. */
const PIECE_DAYS = 1024;

export interface DailyCycle {
  days: number;
  /** Half the range of the 24-hour wave. */
  amplitude: number;
  amplitudeSigma: OrMissing;
  /** In local mean solar time. */
  peakHour: number;
  peakHourSigma: OrMissing;
}

export interface DiurnalOutcome extends Outcome {
  params: z.output<typeof schema> & { from: string; to: string };
  stations: (MapStation & DailyCycle & { significant: boolean })[];
  /** Of the amplitudes. `peakHour` is that of the significant stations' mean wave. */
  summary: NetworkSummary & { significant: number; peakHour: OrMissing };
}

export interface MeanDayOutcome extends Outcome {
  params: z.output<typeof stationSchema> & { from: string; to: string };
  /** In local mean solar time, ascending. */
  hours: number[];
  /** About the day's own level. */
  values: number[];
  sigmas: OrMissing[];
  summary: { cycle: DailyCycle | null };
}

/** Fits the days of `axis`, and says whether their weather was daily. `daily` lies on the same axis. */
function fitStation(
  network: Network,
  recipe: Recipe,
  axis: DayAxis,
  daily: Float32Array,
  onWave: (wave: DayWave, timeS: Float64Array, values: Float64Array) => void,
): boolean {
  const [start, end] = presentRange(daily);
  const [firstDay, endDay] = [axis.firstDay, axis.firstDay + daily.length];
  const meanOn = (day: number): number => (day >= firstDay && day < endDay ? daily[day - firstDay] : NaN);
  const { inputs, column } = VARIABLES[recipe.variable];
  const wanted = [...inputs, ...(column ? [column] : [])];
  let isDaily = false;
  for (let i = start; i < end; i += PIECE_DAYS) {
    checkpoint();
    const epochs = network.epochs(
      recipe.row,
      axis.firstDay + i,
      axis.firstDay + Math.min(end, i + PIECE_DAYS) - 1,
      wanted,
    );
    if (epochs.timeS.length === 0) continue;
    const { values, hasDailyWeather } = screenedEpochs(network, epochs, recipe);
    isDaily ||= hasDailyWeather;
    fitDayWaves(
      epochs.timeS,
      values,
      meanOn,
      (wave) => Number.isNaN(meanOn(wave.day)) || onWave(wave, epochs.timeS, values),
    );
  }
  return isDaily;
}

const hourOfPeak = (cosine: number, sine: number, lon: number): number =>
  round(solarHour((Math.atan2(sine, cosine) * HOURS_PER_DAY) / (2 * Math.PI), lon), 2) % HOURS_PER_DAY;

/** The mean of the days' waves, and the chance of one so large where there is none. */
function meanWave(
  cosines: Float32Array,
  sines: Float32Array,
  runs: readonly MonthRun[],
  lon: number,
): { cycle: DailyCycle; p: number } {
  const [c, s] = [correlatedMean(cosines, runs), correlatedMean(sines, runs)];
  const amplitude = Math.hypot(c.mean, s.mean);
  const alongSigma = Math.hypot(c.mean * c.sigma, s.mean * s.sigma) / amplitude;
  const acrossSigma = Math.hypot(s.mean * c.sigma, c.mean * s.sigma) / amplitude;
  const squares = (c.mean / c.sigma) ** 2 + (s.mean / s.sigma) ** 2;
  const freedom = c.days - 2;
  return {
    cycle: {
      days: c.days,
      amplitude: round(amplitude, 4),
      amplitudeSigma: round(alongSigma, 4),
      peakHour: hourOfPeak(c.mean, s.mean, lon),
      peakHourSigma: round((Math.atan2(acrossSigma, amplitude) * HOURS_PER_DAY) / (2 * Math.PI), 2),
    },
    // Hotelling's test in two dimensions.
    p: freedom > 0 && squares >= 0 ? (1 + squares / (c.days - 1)) ** (-freedom / 2) : 1,
  };
}

/** Each day's wave at each station. This reads every epoch, so it is kept, and serves any window and season. */
function networkWaves(
  network: Network,
  variable: VariableField,
  choice: FieldChoice,
): { cosines: Field; sines: Field; hasDailyWeather: boolean[] } {
  const compute = (): ReturnType<typeof networkWaves> => {
    const { field } = variable;
    const reader = new VariableReader(network, choice.method);
    const [cosines, sines] = [0, 1].map(() => emptyField(field.rowCount, field));
    const hasDailyWeather = variable.sources.map((source, row) => {
      if (!source) return false;
      const recipe = { ...choice, row, source, steps: variable.steps[row], dailyAir: () => reader.air(source, row) };
      return fitStation(network, recipe, field, rowOf(field, row), ({ day, cosine, sine }) => {
        const at = row * field.dayCount + day - field.firstDay;
        cosines.values[at] = cosine;
        sines.values[at] = sine;
      });
    });
    return { cosines, sines, hasDailyWeather };
  };
  return network.memo(`day waves ${choiceKey(choice)}`, compute, { persist: true, stage: 'reading' });
}

export const diurnal = defineAnalysis({
  description: "the amplitude of each station's daily cycle, and the hour of its peak",
  params: schema,
  lane: 'heavy',
  run(network, params): DiurnalOutcome {
    const choice = { ...params, sites: 'gnss' as const };
    const variable = variableField(network, choice);
    const { cosines, sines, hasDailyWeather } = networkWaves(network, variable, choice);
    const selection = selectStations(
      { ...variable, field: cosines, noData: because('no-cycle-days', MOST_GAP_HOURS) },
      { ...params, testsAll: true },
    );
    const { rows, axis, runs, window } = selection;
    const readSines = seasonReader(sines, axis, params.season);
    const waves = rows.map((row) => meanWave(selection.read(row), readSines(row), runs, variable.stations[row].lon));
    const significant = discoveries(waves.map(({ p }) => p));
    const all = rows.map((row, i) => ({ ...selection.heading(row), ...waves[i].cycle, significant: significant[i] }));
    const stations = selection.shown(all);
    const shown = new Set(stations);
    const byDailyWeather = rows.filter((row, i) => hasDailyWeather[row] && shown.has(all[i])).length;
    const sure = stations.filter((station) => station.significant);
    const [cosine, sine] = [Math.cos, Math.sin].map((part) =>
      mean(sure.map(({ amplitude, peakHour }) => amplitude * part((2 * Math.PI * peakHour) / HOURS_PER_DAY))),
    );
    return {
      params: { ...params, from: window.from, to: window.to },
      unit: VARIABLES[params.variable].changeUnit,
      stations,
      excluded: selection.excluded,
      summary: {
        ...summarise(stations.map(({ amplitude }) => amplitude)),
        significant: sure.length,
        peakHour: hourOfPeak(cosine, sine, 0),
      },
      warnings: [...selection.warnings, ...(byDailyWeather > 0 ? [message('daily-weather', byDailyWeather)] : [])],
    };
  },
});

export const meanDay = defineAnalysis({
  description: "one station's mean course through the day, hour by hour",
  params: stationSchema,
  lane: 'station',
  run(network, params): MeanDayOutcome {
    const located = locateStation(network, params.station, 'gnss');
    const { row, station } = located;
    const { window, axis } = new StationDays(network, located, params);
    // The whole record, so that the days at a season's ends have their neighbours, as on the map.
    const {
      values: daily,
      source,
      steps,
    } = new StationDays(network, located, { ...params, from: undefined, to: undefined, season: 'all' }).series();
    const runs = calendarRuns(axis, params.season);
    const isWanted = new Uint8Array(axis.dayCount);
    for (const { start, end } of runs) isWanted.fill(1, start, end);

    const byDay = (): Float32Array => new Float32Array(axis.dayCount).fill(NaN);
    const [cosines, sines] = [byDay(), byDay()];
    const slots = Array.from({ length: HOURS_PER_DAY }, () => ({ values: byDay(), epochs: 0, hourSum: 0, today: 0 }));
    const reader = new VariableReader(network, params.method);
    const recipe = { ...params, row, source, steps, dailyAir: () => reader.air(source, row) };
    const hasDailyWeather = fitStation(network, recipe, network.axis, daily, (wave, timeS, values) => {
      const at = wave.day - axis.firstDay;
      if (!isWanted[at]) return;
      [cosines[at], sines[at]] = [wave.cosine, wave.sine];
      for (const slot of slots) slot.today = 0;
      for (let i = wave.start; i < wave.end; i++) {
        const share = timeS[i] / SECONDS_PER_DAY - wave.day;
        const value = values[i] - wave.level - wave.slope * (share - 0.5);
        if (Number.isNaN(value)) continue;
        const slot = slots[Math.floor(share * HOURS_PER_DAY + 1e-6)];
        slot.values[at] = slot.today++ === 0 ? value : slot.values[at] + (value - slot.values[at]) / slot.today;
        slot.epochs++;
        slot.hourSum += share * HOURS_PER_DAY;
      }
    });
    const days = countPresent(cosines);
    // An hour that few days have would show those days' weather.
    const points = slots
      .filter(({ values }) => days > 0 && 2 * countPresent(values) >= days)
      .map(({ values, epochs, hourSum }) => ({
        hour: solarHour(hourSum / epochs, station.lon),
        ...correlatedMean(values, runs),
      }))
      .sort((a, b) => a.hour - b.hour);
    return {
      params: { ...params, from: window.from, to: window.to },
      unit: VARIABLES[params.variable].changeUnit,
      stations: [heading(station)],
      excluded: [],
      hours: points.map(({ hour }) => round(hour, 2)),
      values: points.map((point) => round(point.mean, 4)),
      sigmas: points.map(({ sigma }) => round(sigma, 4)),
      summary: { cycle: days > 0 ? meanWave(cosines, sines, runs, station.lon).cycle : null },
      warnings: hasDailyWeather && days > 0 ? [message('daily-weather', 1)] : [],
    };
  },
  table: ({ params, hours, values, sigmas }) => [
    ['solarHour', params.variable, 'sigma'],
    ...hours.map((hour, i) => [hour, values[i], sigmas[i]]),
  ],
});
