import { rmSync } from 'node:fs';
import path from 'node:path';
import { medianSeconds } from './analyses';
import type { Site } from './client';
import { openSite } from './client';
import { importCost } from './imports';
import { type Inputs } from './inputs';
import { type Cost, MB, repeat, typical } from './measure';
import { limitRow, ratioRow, type Row } from './table';

/** Ten times the stations, against our own time for 1,300. */
export async function* scale(inputs: Inputs, runs: number): AsyncGenerator<Row> {
  const importing = async (stations: number): Promise<Cost> => {
    const folder = path.join(await inputs.archive(stations), 'delays');
    return typical(await repeat(Math.min(runs, 3), () => importCost(inputs, folder)));
  };
  const large = await importing(13_000);
  yield ratioRow('13,000 stations: import a year, against 1,300', large.seconds, (await importing(1300)).seconds, 12);
  yield limitRow('13,000 stations: import a year, memory', large.peakBytes / MB, 600, 'MB');

  const usual = await openSite(await inputs.network(1300));
  const timesOn = async (site: Site): Promise<number[]> => {
    await site.ask('trend');
    await site.prepared();
    return [await medianSeconds(site, 'trend?', runs), await medianSeconds(site, 'eof?modes=10&', runs)];
  };
  const usualTimes = await timesOn(usual).finally(usual.stop);
  const file = await inputs.network(13_000);
  // Deriving PWV is the peak of memory, and a kept cache would hide it.
  rmSync(`${file}.cache`, { recursive: true, force: true });
  const site = await openSite(file);
  try {
    const [trend, eof] = await timesOn(site);
    yield ratioRow('13,000 stations: trend, against 1,300', trend, usualTimes[0], 12);
    yield ratioRow('13,000 stations: ten EOF modes, against 1,300', eof, usualTimes[1], 12);
    yield limitRow('13,000 stations: server memory', site.peakBytes() / MB, 6000, 'MB');
  } finally {
    await site.stop();
  }
}
