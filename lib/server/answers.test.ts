import { parseQuery } from '@/lib/analysis/core/query';
import { findAnalysis } from '@/lib/analysis/run';
import { AnalysisRunner } from '@/lib/cache/analysis-runner';
import { importRecords } from '@/lib/ingest/importer';
import { cancelled } from '@/lib/messages/errors';
import { simulateRecords } from '@/lib/simulate/simulate';
import { requireDataset } from '@/lib/store/datasets';
import { Store } from '@/lib/store/store';
import { temporaryFolder } from '@/lib/testing/command';
import { afterAll, expect, it, vi } from 'vitest';
import { addEvent } from '../ingest/edit-events';
import { excludePeriod, includeAgain } from '../ingest/exclude';
import { dayOf } from '../numeric/days';
import { analyzed, networkIn } from '../testing/datasets';
import { Answers } from './answers';

const folder = temporaryFolder();
const store = await Store.open(folder.at('atlas.db'));
afterAll(() => (store.close(), folder.remove()));
await importRecords(store, 'test', simulateRecords({ stations: 3, years: 4, epochsPerDay: 0 }));

/** Answers whose tasks the test ends by hand. */
function heldAnswers() {
  const tasks = [];
  const run = (_lane, _task, _input, { signal }) =>
    new Promise((resolve, reject) => {
      const { revision } = requireDataset(store, 'test');
      tasks.push({
        signal,
        stop: () => reject(cancelled()),
        finish: () => resolve({ json: Buffer.from('{}'), revision }),
      });
    });
  const answers = new Answers(store, { run });
  const asking = () => {
    const controller = new AbortController();
    const answer = answers.answer(answers.check('test', 'trend', {}), controller.signal);
    return { answer, hangUp: () => (controller.abort(), expect(answer).rejects.toMatchObject({ code: 'cancelled' })) };
  };
  return { tasks, asking };
}

it('shares one computation, and drops it only when its last asker has gone', async () => {
  const { tasks, asking } = heldAnswers();
  const [first, second] = [asking(), asking()];
  await first.hangUp();
  expect(tasks.map(({ signal }) => signal.aborted)).toEqual([false]);
  await second.hangUp();
  expect(tasks.map(({ signal }) => signal.aborted)).toEqual([true]);
});

it.each([
  ['finish', 1],
  ['stop', 2],
])('answers one who asks for what was just dropped, should that %s', async (ending, runs) => {
  const { tasks, asking } = heldAnswers();
  await asking().hangUp();
  const { answer } = asking();
  tasks[0][ending]();
  await vi.waitUntil(() => tasks.length === runs);
  tasks.at(-1).finish();
  expect(String((await answer).plain)).toBe('{}');
});

it.each(['trend', 'correlation', 'eof', 'mean', 'gradient', 'scale-height'])(
  '%s stops at a checkpoint, and the next run is as if it had not',
  async (analysis) => {
    const job = { dataset: 'test', analysis, params: parseQuery(findAnalysis(analysis).params, {}) };
    const runner = new AnalysisRunner(store);
    let calls = 0;
    const checkpoint = () => {
      if (++calls === 2) throw cancelled();
    };
    await expect(runner.run(job, { checkpoint })).rejects.toMatchObject({ code: 'cancelled' });
    expect(await runner.run(job)).toEqual(await new AnalysisRunner(store).run(job));
  },
);

it('after an edit reads nothing again, and gives what a fresh start does', async () => {
  await importRecords(store, 'edited', simulateRecords({ stations: 60, years: 4, epochsPerDay: 0 }));
  const job = { dataset: 'edited', analysis: 'trend', params: parseQuery(findAnalysis('trend').params, {}) };
  const lent = [];
  const runner = new AnalysisRunner(store);
  async function run() {
    const stages = new Set();
    const hooks = { onStage: (stage) => stages.add(stage), onDerived: ({ made }) => lent.push(...made) };
    return { stages, result: (await runner.run({ ...job, lent: [...lent] }, hooks)).result };
  }
  const before = await run();
  await addEvent(store, { dataset: 'edited', station: 'SIM0003', day: dayOf(1998, 9, 1), description: 'Radome' });
  const after = await run();
  expect([...before.stages]).toEqual(expect.arrayContaining(['reading', 'screening']));
  expect([...after.stages].sort()).toEqual(['analysing', 'deriving', 'steps']);
  expect(after.result.stations).not.toEqual(before.result.stations);
  const fresh = () => store.read(async () => analyzed(await networkIn(store, 'edited'), 'trend'));
  expect(JSON.parse(JSON.stringify(after.result))).toEqual(await fresh());

  const id = await excludePeriod(store, { dataset: 'edited', station: 'SIM0003', to: '1996-06-30', reason: 'Snow' });
  const without = await run();
  expect([...without.stages].sort()).toEqual(['analysing', 'deriving', 'screening', 'steps']);
  expect(without.result.stations).not.toEqual(after.result.stations);
  expect(JSON.parse(JSON.stringify(without.result))).toEqual(await fresh());

  await includeAgain(store, { dataset: 'edited', id });
  expect((await run()).result).toEqual(after.result);
});
