import { Random } from '@/lib/numeric/random';
import { FIRST_DAY } from './indices';
import { type SimulationOptions, STREAM } from './options';
import { rounded } from './sites';

/** From `day` on, the station's values are larger by these amounts. */
export interface PlantedStep {
  day: number;
  ztdMm: number;
  northMm: number;
  eastMm: number;
  documented: boolean;
}

/** The days without data: `from` is the first, and `to` the day after the last. */
export type Outage = { from: number; to: number };

export interface History {
  firstDay: number;
  outages: Outage[];
  steps: PlantedStep[];
}

/** Most outages last a few days, and one in ten lasts about two months. */
const OUTAGE_DAYS = { short: 3, long: 60, longShare: 0.1 };

export function drawOutages(gapShare: number, dayCount: number, random: Random): Outage[] {
  if (gapShare === 0) return [];
  const { short, long, longShare } = OUTAGE_DAYS;
  const meanRunDays = ((short * (1 - longShare) + long * longShare) * (1 - gapShare)) / gapShare;
  const duration = (meanDays: number): number => Math.round(-meanDays * Math.log(random.uniform()));
  const outages: Outage[] = [];
  for (let from = FIRST_DAY + duration(meanRunDays); from < FIRST_DAY + dayCount;) {
    const to = from + duration(random.uniform() < longShare ? long : short);
    if (to > from) outages.push({ from, to });
    from = to + duration(meanRunDays);
  }
  return outages;
}

/** One flag a day, set where there is data. */
export function daysWithData(outages: Outage[], firstDay: number, dayCount: number): Uint8Array {
  const present = new Uint8Array(dayCount).fill(1);
  for (const { from, to } of outages) {
    if (to > firstDay && from < firstDay + dayCount) present.fill(0, Math.max(0, from - firstDay), to - firstDay);
  }
  return present;
}

function drawSteps(options: SimulationOptions, dayCount: number, random: Random): PlantedStep[] {
  const dayWithin = (from: number, to: number): number => FIRST_DAY + Math.floor(dayCount * random.uniform(from, to));
  const step = (day: number, ztdMm: number, documented: boolean): PlantedStep => ({
    day,
    ztdMm: rounded(ztdMm, 2),
    northMm: rounded(options.gradientStepSdMm * random.normal(), 2),
    eastMm: rounded(options.gradientStepSdMm * random.normal(), 2),
    documented,
  });
  const logged = step(dayWithin(...options.stepWindow), options.stepMeanMm + options.stepSdMm * random.normal(), true);
  const unlogged = step(dayWithin(0.1, 0.9), options.undocumentedStepMm * Math.sign(random.normal()), false);
  return [
    ...(random.uniform() < options.stepShare ? [logged] : []),
    ...(random.uniform() < options.undocumentedShare ? [unlogged] : []),
  ].sort((a, b) => a.day - b.day);
}

/** When one GNSS station worked, and what happened to its antenna. */
export function drawHistory(options: SimulationOptions, dayCount: number, station: number): History {
  const random = new Random(options.seed, STREAM.gaps, station);
  const lateness = random.uniform() ** 2 * 0.6;
  const firstDay = FIRST_DAY + (random.uniform() < options.lateShare ? Math.ceil(dayCount * lateness) : 0);
  const steps = drawSteps(options, dayCount, new Random(options.seed, STREAM.steps, station));
  return {
    firstDay,
    outages: [{ from: FIRST_DAY, to: firstDay }, ...drawOutages(options.gapShare, dayCount, random)],
    steps: steps.filter(({ day }) => day > firstDay),
  };
}
