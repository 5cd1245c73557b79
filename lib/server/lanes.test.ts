import { setMaxListeners } from 'node:events';
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, it } from 'vitest';
import { temporaryFolder } from '@/lib/testing/command';
import { Lanes } from './lanes';

const folder = temporaryFolder();
const opened = [];
afterAll(async () => {
  await Promise.all(opened.map((lanes) => lanes.close()));
  folder.remove();
});

function lanesOf(name: string, source: string | null) {
  if (source !== null) writeFileSync(folder.at(name), source);
  opened.push(new Lanes('unused.db', pathToFileURL(folder.at(name))));
  return opened.at(-1);
}

/** Gives every input that it has had. On `spin` it runs until it is cancelled, and on `die` it does. */
const RECORDER = `
import { parentPort, workerData } from 'node:worker_threads';
const seen = [];
parentPort.on('message', (order) => {
  if (order === 'cancel') return;
  seen.push(order.input);
  if (order.input === 'die') process.exit(3);
  if (order.input === 'spin') while (Atomics.load(workerData.cancelFlag, 0) === 0);
  parentPort.postMessage({ output: seen });
});`;

it('drops the tasks that nobody waits for, and tells the running one to stop', async () => {
  const lanes = lanesOf('recorder.mjs', RECORDER);
  const gone = new AbortController();
  setMaxListeners(0, gone.signal);
  const abandoned = ['spin', ...Array(22).fill('unwanted')].map((input) =>
    lanes.run('map', 'analyse', () => input, { signal: gone.signal }).catch(({ code }) => code),
  );
  const wanted = lanes.run('map', 'analyse', () => 'wanted');
  gone.abort();
  expect(await wanted).toEqual(['spin', 'wanted']);
  expect((await Promise.all(abandoned)).slice(1)).toEqual(Array(22).fill('cancelled'));
});

it('refuses a task past its limit, while another lane still answers', async () => {
  const lanes = lanesOf('recorder.mjs', RECORDER);
  const gone = new AbortController();
  setMaxListeners(0, gone.signal);
  const held = Array.from({ length: 201 }, () =>
    lanes.run('station', 'analyse', () => 'spin', { signal: gone.signal }),
  );
  await expect(lanes.run('station', 'analyse', () => 'one more')).rejects.toMatchObject({ code: 'busy' });
  expect(await lanes.run('catalog', 'analyse', () => 'page')).toEqual(['page']);
  gone.abort();
  await Promise.allSettled(held);
});

it.each([
  ['throws as it loads', 'throws.mjs', 'throw new Error("No such addon.");', /No such addon/],
  ['ends as it loads', 'ends.mjs', 'process.exit(1);', /ended with code 1/],
  ['is not there', 'absent.mjs', null, /Cannot find module/],
])('fails every task of a worker that %s', async (_, name, source, cause) => {
  const lanes = lanesOf(name, source);
  const tasks = [lanes.wake(), ...[1, 2].map(() => lanes.run('import', 'fillSimulated', () => undefined))];
  await Promise.all(tasks.map((task) => expect(task).rejects.toThrow(cause)));
});

it('gives the next task a new thread when one dies at work', async () => {
  const lanes = lanesOf('recorder.mjs', RECORDER);
  const [dying, next] = ['die', 'next'].map((input) => lanes.run('map', 'analyse', () => input));
  await expect(dying).rejects.toThrow('code 3');
  expect(await next).toEqual(['next']);
});
