import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startServer, temporaryFolder } from '@/lib/testing/command';
import { inDatabase, integrityOf } from '@/lib/testing/contents';
import { differences, getJson } from '@/lib/testing/questions';
import { fieldsOf, recordedAnswers, recordedReleases, unpackDatabase } from '@/lib/testing/releases';

/** Station 000901 has too few epochs to have given a day in b5e411b. These answers held that lack, and now hold its days. */
const WITH_SPARSE_DAYS = /^datasets\/samples\/(coverage|gradient|(epochs|station)\?station=000901)/;

describe.each(recordedReleases())('a database written by %s', (release) => {
  const folder = temporaryFolder();
  const recorded = Object.entries(recordedAnswers(release));
  const answers = new Map();

  beforeAll(async () => {
    unpackDatabase(release, folder.at('atlas.db'));
    const server = await startServer(['--db', folder.at('atlas.db')], { env: { VAPOR_ATLAS_TOKEN: '' } });
    try {
      for (const [path] of recorded) answers.set(path, await getJson(server.url, path));
    } finally {
      await server.stop();
    }
  });
  afterAll(folder.remove);

  it('opens whole', async () => {
    expect(await inDatabase(folder.at('atlas.db'), integrityOf)).toEqual(['ok']);
  });

  it('gives the same series, epochs, stations, events, geoid and history', () => {
    const stored = recorded.filter(([path, { body }]) => body && !WITH_SPARSE_DAYS.test(path));
    expect(stored.length).toBeGreaterThan(25);
    const found = stored.flatMap(([path, { body }]) =>
      differences(body, answers.get(path).body, { mayGrow: true }, path),
    );
    // Those days also lengthen their dataset's span. A series' mean is computed, and now weighs its months alike.
    const isExpected = (line: string) =>
      /^datasets\/(samples\/series\S+\.params\.(from|to)|\w+\/series\S+\.summary\.mean):/.test(line);
    expect(found.filter((line) => !isExpected(line))).toEqual([]);
  });

  it('gives days where its epochs were sparse', () => {
    expect(answers.get('datasets/samples/coverage').body.stations[0]).toMatchObject({
      id: '000901',
      from: '2020-02-13',
      days: 2,
    });
  });

  it('keeps every field of every answer, with its type', () => {
    const answered = recorded.filter(([, { status }]) => status === 200);
    expect(answered.length).toBeGreaterThan(200);
    const lost = answered.flatMap(([path, { fields }]) => {
      const now = fieldsOf(answers.get(path).body);
      // A list of warnings, or of left-out stations, may have become empty.
      const { body } = answers.get(path);
      const isOfLack = (field: string) =>
        body[/^\.(warnings|warningsJa|zwdWarnings|excluded)\[/.exec(field)?.[1]]?.length === 0 ||
        (WITH_SPARSE_DAYS.test(path) && field.startsWith('.lacks'));
      return fields.filter((field) => !now.includes(field) && !isOfLack(field)).map((field) => `${path} ${field}`);
    });
    expect(lost).toEqual([]);
  });

  it('keeps the status and code of what is still refused', () => {
    const refused = recorded.filter(([path, { status }]) => status !== 200 && answers.get(path).status !== 200);
    expect(refused.length).toBeGreaterThan(20);
    expect(refused.map(([path]) => [path, answers.get(path).status, answers.get(path).body.error.code])).toEqual(
      refused.map(([path, { status, code }]) => [path, status, code]),
    );
  });
});
