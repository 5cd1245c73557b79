import { setMaxListeners } from 'node:events';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { newWindow, openSite, p95Ms, type Site } from './client';
import { DATASET, type Inputs, removeDatabase } from './inputs';
import { MB, middle, repeat, secondsOf, typical } from './measure';
import { runPeer } from './peer';
import { costText, limitRow, ratioRow, type Row } from './table';

const STATIONS = 1300;
const series = (i: number, variable = 'pwv'): string =>
  `series?variable=${variable}&station=SIM${String((i % STATIONS) + 1).padStart(4, '0')}`;

async function firstMapSeconds(file: string): Promise<number> {
  const site = await openSite(file);
  return secondsOf(() => site.ask('trend')).finally(site.stop);
}

export async function medianSeconds(site: Site, analysis: string, runs: number): Promise<number> {
  return middle(await repeat(runs, (run) => secondsOf(() => site.ask(`${analysis}${newWindow(run)}`))));
}

async function* underLoad(site: Site): AsyncGenerator<Row> {
  const upTo = (total: number, analysis: (i: number) => string): Promise<number> =>
    p95Ms(site, (i) => (i < total ? analysis(i) : null));
  yield limitRow('Cached map, 20 clients, p95', await upTo(2000, () => 'trend'), 50, 'ms');
  yield limitRow("Station's series, each asked for the first time", await upTo(STATIONS, series), 50, 'ms');
  await upTo(100, series);
  yield limitRow("Station's series, cached", await upTo(2000, (i) => series(i % 100)), 50, 'ms');

  const duringEof = async (run: number, analysis: (i: number) => string): Promise<number> => {
    let isRunning = true;
    const eof = site.ask(`eof?modes=10&${newWindow(run)}`).finally(() => (isRunning = false));
    return (await Promise.all([p95Ms(site, (i) => (isRunning ? analysis(i) : null)), eof]))[0];
  };
  await site.ask('trend');
  yield limitRow('Cached map while an EOF runs', await duringEof(20, () => 'trend'), 200, 'ms');
  const unseen = (i: number): string => `${series(i)}&${newWindow(0)}`;
  yield limitRow("Station's series, first time, while an EOF runs", await duringEof(21, unseen), 200, 'ms');
}

/** A one-second drag of the lag slider: 23 answers are given up, and the next is wanted. */
async function* afterADrag(site: Site, runs: number): AsyncGenerator<Row> {
  const atLag = (lag: number, run: number): string => `correlation?lag=${lag}&${newWindow(run)}`;
  await site.ask('correlation');
  const lone = await repeat(runs, (run) => secondsOf(() => site.ask(atLag(-1, run))));
  const wanted = await repeat(runs, async (run) => {
    for (let lag = 0; lag < 23; lag++) await site.ask(atLag(lag, run), AbortSignal.timeout(43)).catch(() => {});
    return secondsOf(() => site.ask(atLag(23, run)));
  });
  yield ratioRow(
    'A map after 23 abandoned requests, against a lone one',
    { seconds: middle(wanted) },
    { seconds: middle(lone) },
    3,
  );
}

async function* pageAmongAnalyses(site: Site, runs: number): AsyncGenerator<Row> {
  const page = (i: number): Promise<unknown> =>
    fetch(`${site.url}/${DATASET}/stations/SIM010${i % 10}`).then((response) => response.text());
  await page(9);
  const done = new AbortController();
  setMaxListeners(0, done.signal);
  const work = Array.from({ length: 150 }, (_, i) => {
    const analysis = ['eof?', 'cubic?', 'station?station=SIM0001&'][i % 3];
    return site.ask(`${analysis}minCoverage=${0.1 + i / 1000}`, done.signal).catch(() => {});
  });
  const times = await repeat(runs, (run) => secondsOf(() => page(run)));
  done.abort();
  await Promise.all(work);
  yield limitRow("A station page's HTML, while 150 analyses wait", 1000 * middle(times), 1000, 'ms');
}

/** From the command to the address, with no database: this fills `simulated`. */
export async function* firstStart({ folder }: Inputs, runs: number): AsyncGenerator<Row> {
  const file = path.join(folder, 'first-start.db');
  const times = await repeat(Math.min(runs, 3), () => {
    removeDatabase(file);
    return secondsOf(async () => (await openSite(file)).stop());
  });
  yield limitRow('First start, filling `simulated`', middle(times), 30, 's');
}

export async function* analyses(inputs: Inputs, runs: number): AsyncGenerator<Row> {
  const file = await inputs.network(STATIONS, 8);
  const peerRuns = await repeat(runs, () => runPeer('analysis'));
  const [peerTrend, peerEof] = ['trend', 'eof'].map((job) => typical(peerRuns.map((costOf) => costOf(job))));

  const afterImport = await repeat(runs, () => {
    rmSync(`${file}.cache`, { recursive: true, force: true });
    return firstMapSeconds(file);
  });
  const afterRestart = await repeat(runs, () => firstMapSeconds(file));
  const trendTime = { seconds: peerTrend.seconds };
  yield ratioRow('First PWV trend map after a restart', { seconds: middle(afterRestart) }, trendTime, 2);
  yield { job: '… after an import, with nothing derived on disk', ours: costText({ seconds: middle(afterImport) }) };

  const site = await openSite(file);
  try {
    await site.ask('trend');
    yield ratioRow(
      'Trend with errors, new window',
      { seconds: await medianSeconds(site, 'trend?', runs) },
      trendTime,
      0.33,
    );
    yield ratioRow(
      'Ten EOF modes, new window',
      { seconds: await medianSeconds(site, 'eof?modes=10&', runs) },
      peerEof,
      1,
    );
    yield* underLoad(site);
    yield* afterADrag(site, runs);
    yield* pageAmongAnalyses(site, runs);
    yield limitRow('Server memory through all that', site.peakBytes() / MB, 1500, 'MB');
    for (const variable of ['pwv', 'ztd', 'zwd', 'temperature']) {
      for (const analysis of ['trend', 'cubic', 'residual', 'eof', 'correlation', 'mean']) {
        await site.ask(`${analysis}?variable=${variable}`);
      }
    }
    for (const analysis of ['trend?method=classic', 'gradient', 'gradient-budget', 'scale-height', 'steps'])
      await site.ask(analysis);
    yield limitRow('… and through every map of four variables', site.peakBytes() / MB, 1500, 'MB');
  } finally {
    await site.stop();
  }
}
