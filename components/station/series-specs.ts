import { at } from '@/components/charts/columns';
import { INK, MUTED, SERIES_COLORS } from '@/components/charts/palette';
import type { ChartSpec, Column, Rule, Series } from '@/components/charts/spec';
import { fixed, withError } from '@/components/language/numbers';
import { dotted, inBoth } from '@/components/language/words';
import { UNITS, type Variable } from '@/lib/common/vocabulary';
import { parseIsoDate, SECONDS_PER_DAY } from '@/lib/numeric/days';
import { combined, noons, smoothed, SMOOTHING_NAMES, timeAxis, type Smoothing } from './daily';
import type { EpochsResult, StationResult } from './types';
import { airSource } from './variables';
import { changeUnit, fullName, symbolOf } from './words';

export const DATA_COLOR = '#4a90b8';
export const FIT_COLOR = SERIES_COLORS[1];
const RAW_COLOR = '#c49a6c';
const CANDIDATE_COLOR = '#8e4a9e';

const DAILY_MEAN = { en: 'Daily mean', ja: '日平均' };
const BEFORE = { en: 'With the steps left in', ja: 'ステップ補正前' };
const AFTER = { en: 'With the steps removed', ja: 'ステップ補正後' };
const DOCUMENTED = { en: 'Documented step', ja: '記録のあるステップ' };
const CANDIDATE = { en: 'Candidate step', ja: 'ステップの候補' };

const EPOCH_COLUMNS: Partial<Record<Variable, 'pwvMm' | 'correctedZtdMm' | 'pressureHpa' | 'temperatureC'>> = {
  pwv: 'pwvMm',
  ztd: 'correctedZtdMm',
  pressure: 'pressureHpa',
  temperature: 'temperatureC',
};

export function stepRules({ steps, events, station }: StationResult): Rule[] {
  if (station.kind === 'weather') {
    const label = { en: 'Change at the station', ja: '観測所の変更' };
    return events.map(({ date, description }) => ({ x: parseIsoDate(date), label, color: MUTED, note: description }));
  }
  return steps.map(({ date, documented, sizeMm, sigmaMm }) => ({
    x: parseIsoDate(date),
    label: documented ? DOCUMENTED : CANDIDATE,
    color: documented ? MUTED : CANDIDATE_COLOR,
    dashed: !documented,
    note: dotted(documented ? DOCUMENTED : CANDIDATE, date, sizeMm !== null && `ZTD ${withError(sizeMm, sigmaMm)} mm`),
  }));
}

/** What every chart of one station has: whose it is, and a telling file name. */
export function ofStation(result: StationResult, ...name: string[]): Pick<ChartSpec, 'subject' | 'name'> {
  return { subject: fullName(result.station), name: [result.station.id, ...name] };
}

export function epochSeries(result: StationResult, epochs: EpochsResult | null, variable: Variable): Series[] {
  // Interpolated weather is daily: between its days there is nothing observed to show.
  const isDaily = !['pwv', 'ztd', 'zwd'].includes(variable) && airSource(result) !== 'sensor';
  const column = variable === epochs?.params.variable ? 'values' : EPOCH_COLUMNS[variable];
  const y = column && !isDaily && epochs?.[column];
  if (!epochs || !y) return [];
  const x = Array.from(epochs.timeS, (timeS) => timeS / SECONDS_PER_DAY);
  return [
    {
      type: 'line',
      label: { en: 'Single epochs', ja: 'エポックごとの値' },
      x,
      y,
      color: DATA_COLOR,
      width: 1,
      dots: true,
    },
  ];
}

/** Daily values as a line, or as dots once they stand among their epochs. */
export function dailySeries(result: StationResult, y: Column, epochs: Series[], close: boolean): Series[] {
  const daily = { label: DAILY_MEAN, x: noons(result), y };
  if (epochs.length > 0) return [...epochs, { ...daily, type: 'dots', color: INK, radius: 3, opacity: 1 }];
  return [{ ...daily, type: 'line', color: DATA_COLOR, dots: close, width: close ? 1.2 : 0.7 }];
}

interface SeriesOptions {
  epochs?: EpochsResult | null;
  /** Few enough days are in view to mark each. */
  close?: boolean;
  showRaw?: boolean;
}

export function seriesSpec(
  result: StationResult,
  { epochs = null, close = false, showRaw }: SeriesOptions = {},
): ChartSpec {
  const { values, raw, model, params } = result;
  const [x, symbol, fine] = [noons(result), symbolOf(params.variable), epochSeries(result, epochs, params.variable)];
  const series = dailySeries(result, values ?? [], fine, close);
  if (showRaw && raw)
    series.unshift({ type: 'line', label: BEFORE, x, y: raw, color: RAW_COLOR, width: close ? 1.2 : 0.7 });
  if (model) {
    const label = { en: 'Model: seasons and trend', ja: 'モデル（季節変化＋トレンド）' };
    series.push({ type: 'line', label, x, y: model, color: FIT_COLOR, width: 1.5 });
  }
  return {
    ...ofStation(result, params.variable, 'series'),
    title: model ? { en: `${symbol.en} and the fitted model`, ja: `${symbol.ja}と当てはめたモデル` } : symbol,
    x: { ...timeAxis(result), ...(fine.length > 0 && { resolution: undefined }) },
    y: { label: symbol, unit: UNITS[params.variable] },
    series,
    rules: stepRules(result),
  };
}

/** The anomaly has lost the series' level, so a curve goes beside it by the shift that leaves no mean difference. */
function levelled({ anomaly, curves, firstDay }: StationResult): number {
  if (!anomaly || !curves) return NaN;
  const [first, last] = [0, curves.days.length - 1];
  const slope = (curves.linear[last] - curves.linear[first]) / (curves.days[last] - curves.days[first]);
  let [sum, days] = [0, 0];
  for (let i = 0; i < anomaly.length; i++) {
    const difference = curves.linear[first] + slope * (firstDay + i - curves.days[first]) - at(anomaly, i);
    if (!Number.isNaN(difference)) [sum, days] = [sum + difference, days + 1];
  }
  return sum / days;
}

export function anomalySpec(result: StationResult, smoothing: Smoothing): ChartSpec | null {
  const { anomaly, curves, params } = result;
  if (!anomaly || !curves) return null;
  const [symbol, level] = [symbolOf(params.variable), levelled(result)];
  const curve = (y: Column | null) => ({
    type: 'line' as const,
    x: Array.from(curves.days, (day) => day + 0.5),
    y: Array.from(y ?? [], (value) => (value ?? NaN) - level),
    maxStep: Infinity,
    width: 1.8,
  });
  return {
    ...ofStation(result, params.variable, 'anomaly'),
    title: {
      en: `${symbol.en} anomaly, with the linear and the cubic model`,
      ja: `${symbol.ja}の偏差と1次・3次モデル`,
    },
    caption: {
      en: `The series minus its mean seasonal cycle. The models are drawn without their seasons, less ${fixed(level, 1)} ${UNITS[params.variable]}.`,
      ja: `平均的な季節変化を引いた値です。モデルは季節項を除き、${fixed(level, 1)} ${UNITS[params.variable]} を引いて描いています。`,
    },
    x: timeAxis(result),
    y: { label: { en: 'Anomaly', ja: '偏差' }, unit: changeUnit(params.variable), zero: 'centre' },
    series: [
      {
        type: 'line',
        label: SMOOTHING_NAMES[smoothing],
        x: noons(result),
        y: smoothed(anomaly, smoothing),
        color: DATA_COLOR,
        width: smoothing === '1' ? 0.7 : 1.1,
      },
      { ...curve(curves.linear), label: { en: 'Linear', ja: '1次' }, color: FIT_COLOR },
      { ...curve(curves.cubic), label: { en: 'Cubic', ja: '3次' }, color: INK, dashed: true },
    ],
    rules: stepRules(result),
  };
}

/** A step is small beside the weather and the seasons, so it is shown on the anomaly where there is one. */
export function stepsSpec(result: StationResult, smoothing: Smoothing): ChartSpec | null {
  const { raw, values, anomaly, params } = result;
  if (!raw || !values) return null;
  const after = anomaly ?? values;
  const before = combined(
    after,
    combined(raw, values, (a, b) => a - b),
    (a, b) => a + b,
  );
  const symbol = symbolOf(params.variable);
  const label = anomaly ? { en: `${symbol.en} anomaly`, ja: `${symbol.ja}の偏差` } : symbol;
  const line = (y: Column) => ({
    type: 'line' as const,
    x: noons(result),
    y: smoothed(y, smoothing),
    width: smoothing === '1' ? 0.9 : 1.5,
  });
  return {
    ...ofStation(result, params.variable, 'steps'),
    title: inBoth((t) => t(label) + t({ en: ' before and after removing the steps', ja: '（ステップ補正の前後）' })),
    caption: dotted(SMOOTHING_NAMES[smoothing], {
      en: 'levelled to the latest segment',
      ja: '最新の区間に合わせています',
    }),
    x: timeAxis(result),
    y: anomaly
      ? { label: { en: 'Anomaly', ja: '偏差' }, unit: changeUnit(params.variable), zero: 'centre' }
      : { label, unit: UNITS[params.variable] },
    series: [
      { ...line(before), label: BEFORE, color: RAW_COLOR },
      { ...line(after), label: AFTER, color: SERIES_COLORS[0] },
    ],
    rules: stepRules(result),
  };
}
