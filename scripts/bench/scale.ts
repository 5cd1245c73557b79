import { rmSync } from 'node:fs';
import path from 'node:path';
import { medianSeconds } from './analyses';
import { openSite } from './client';
import { importCost } from './imports';
import { DATASET, type Inputs } from './inputs';
import { type Cost, MB, repeat, secondsOf, typical } from './measure';
import { costText, limitRow, ratioRow, type Row } from './table';

async function eofText(url: string): Promise<string> {
  let refusal: string | undefined;
  const seconds = await secondsOf(async () => {
    refusal = (await (await fetch(`${url}/api/datasets/${DATASET}/eof?modes=10`)).json()).error?.message;
  });
  return refusal ? `refused: ${refusal}` : costText({ seconds });
}

/** Ten times the stations, against our own time for 1,300. */
export async function* scale(inputs: Inputs, runs: number): AsyncGenerator<Row> {
  const importing = async (stations: number): Promise<Cost> => {
    const folder = path.join(await inputs.archive(stations), 'delays');
    return typical(await repeat(Math.min(runs, 3), () => importCost(inputs, folder)));
  };
  const large = await importing(13_000);
  yield ratioRow('13,000 stations: import a year, against 1,300', large, await importing(1300), 12);
  yield limitRow('… its memory', large.peakBytes / MB, 600, 'MB');

  const usual = await openSite(await inputs.network(1300, 8));
  await usual.ask('trend');
  const usualSeconds = await medianSeconds(usual, 'trend?', runs).finally(usual.stop);
  const file = await inputs.network(13_000, 0);
  // Deriving PWV is the peak of memory, and a kept cache would hide it.
  rmSync(`${file}.cache`, { recursive: true, force: true });
  const site = await openSite(file);
  try {
    await site.ask('trend');
    const seconds = await medianSeconds(site, 'trend?', runs);
    yield ratioRow('13,000 stations: trend, against 1,300', { seconds }, { seconds: usualSeconds }, 12);
    yield { job: '13,000 stations: ten EOF modes', ours: await eofText(site.url) };
    yield limitRow('13,000 stations: server memory', site.peakBytes() / MB, 6000, 'MB');
  } finally {
    await site.stop();
  }
}
