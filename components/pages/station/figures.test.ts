import { describe, expect, it } from 'vitest';
import { tableOf } from '@/components/ui/charts/chart-figure';
import { dayOf, isoDate } from '@/lib/numeric/days';
import { analyzed } from '@/lib/testing/datasets';
import { networkOfTexts } from '@/lib/testing/texts';
import { anomalySpec, levelSpec, stepsSpec } from './change-figures';
import { comparisonSpec } from './comparison-figures';
import { STATION_KEYS } from './keys';
import { seriesSpec } from './series-figures';
import { stationFinding } from './station-text';
import { clausiusClapeyronSpec } from './vapour-figures';

const FIRST = dayOf(2001, 1, 1);
const DAYS = 6 * 365 + 1;
const STEP = 900;
const wave = (i) => Math.sin((2 * Math.PI * i) / 365.25);
const lineMm = (i) => 2450 + (2 * i) / 365.25;
// A rises by 2 mm a year and steps up by 8 mm. B is A without the step, 30 mm lower, and starts 100 days late.
const rows = Array.from({ length: DAYS }, (_, i) => {
  const [date, ztdMm, celsius] = [isoDate(FIRST + i), lineMm(i) + 80 * wave(i), 12 + 10 * wave(i)];
  const row = (id, mm) => `${id},${date},${mm.toFixed(2)},1010,${celsius.toFixed(2)}\n`;
  return row('A', ztdMm - (i < STEP ? 8 : 0)) + (i < 100 ? '' : row('B', ztdMm - 30));
});
const network = await networkOfTexts({
  'stations.csv': 'id,lat,lon,altitude_m\nA,36,140,20\nB,36.1,140.1,20\n',
  'delays.csv': `station,date,ztd_mm,pressure_hpa,temperature_c\n${rows.join('')}`,
  'events.csv': `station,date,description\nA,${isoDate(FIRST + STEP)},New antenna\n`,
});
const station = (id, query = {}) =>
  analyzed(network, 'station', { station: id, variable: 'ztd', method: 'classic', ...query });
const yOf = (spec, series) => spec.series[series].y;

describe('the charts of a station with a planted trend and step', () => {
  const a = station('A');

  it('dates each value by its own day, and marks the step', () => {
    const spec = seriesSpec(a);
    const [, first, ...rest] = tableOf(spec, 'en');
    expect([first[0], rest.at(-1)![0]]).toEqual(['2001-01-01', '2006-12-31']);
    expect(first[1]).toBeCloseTo(2450, 1);
    expect(spec.rules!.map(({ x }) => x)).toEqual([FIRST + STEP]);
  });

  it('lays the linear model through the anomaly', () => {
    const line = yOf(anomalySpec(a, '1'), 1);
    expect(line[0]).toBeCloseTo(-6, 1);
    expect(line.at(-1)).toBeCloseTo(6, 1);
  });

  it('leaves the planted line when the seasons are taken off, in one season too', () => {
    expect(yOf(levelSpec(a), 0)[1500]).toBeCloseTo(lineMm(1500), 1);
    const summer = levelSpec(station('A', { season: 'JJA' }))!;
    const [july, { x, y }] = [dayOf(2004, 7, 16), summer.series[1] as { x: number[]; y: number[] }];
    expect(Math.abs(yOf(summer, 0)[july - FIRST] - y[x.findIndex((day) => day >= july)])).toBeLessThan(0.3);
  });

  it('shows the step between the series before and after', () => {
    const spec = stepsSpec(a, '1');
    const gap = (i) => yOf(spec, 1)[i] - yOf(spec, 0)[i];
    expect(gap(STEP - 1)).toBeCloseTo(8, 1);
    expect(gap(STEP)).toBe(0);
  });

  it('compares day with day, whichever day each result starts on', () => {
    const b = station('B', { from: '2001-03-01' });
    const difference = yOf(comparisonSpec(a, [null, b], '1', true), 0);
    expect(difference[99]).toBeNaN();
    for (const i of [100, STEP, DAYS - 1]) expect(difference[i]).toBeCloseTo(30, 1);
  });

  it('draws a line of 7 % per kelvin', () => {
    const { x, y } = clausiusClapeyronSpec(a)!.series[2] as { x: number[]; y: number[] };
    expect(x[0]).toBeCloseTo(2, 1);
    expect(Math.log(y[1] / y[0]) / (x[1] - x[0])).toBeCloseTo(0.07, 10);
  });

  it('states the trend, or that there is too little for one', () => {
    expect(stationFinding(a).en).toMatch(/^ZTD trend \+(2\.00|1\.99)\d* ± [\d.]+ mm\/yr/);
    expect(stationFinding(station('A', { to: '2001-01-31' })).en).toBe(
      'ZTD on 31 days, 2001-01-01 to 2001-01-31: too little for a trend.',
    );
  });
});

it('keeps a zoom in the address as UTC times', () => {
  const { parse, format } = STATION_KEYS.zoom;
  const day = dayOf(2005, 4, 1);
  expect(parse('2005-04-01,2005-04-03T12:00')).toEqual([day, day + 2.5]);
  expect(format([day, day + 2 + 7 / 24])).toBe('2005-04-01,2005-04-03T07:00');
  for (const bad of ['', '1,2', '2005-04-03,2005-04-01', '2005-02-30,2005-04-01', '2005-04-01,2005-04-02T24:00']) {
    expect(parse(bad)).toBeUndefined();
  }
});
