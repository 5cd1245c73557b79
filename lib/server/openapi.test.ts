import { readFileSync } from 'node:fs';
import { Validator } from '@seriousme/openapi-schema-validator';
import { describe, expect, it } from 'vitest';
import { param } from '@/lib/analysis/core/parameters';
import { ANALYSES } from '@/lib/analysis/registry';
import { QUIET_REFUSALS_HEADER } from '@/lib/messages/error-body';
import { ERROR_STATUS, UserError } from '@/lib/messages/errors';
import { simulateRecords } from '@/lib/simulate/simulate';
import { dailyDelays, gridStations } from '@/lib/testing/daily-network';
import { analyzed, networkOfFiles, networkOfRecords } from '@/lib/testing/datasets';
import { questionsAbout } from '@/lib/testing/questions';
import { SAMPLES } from '@/lib/testing/sample-files';
import { breachesOfType } from '@/lib/testing/schemas';
import { REAL_DATASETS, sharedData, sharedDataIsAbsent } from '@/lib/testing/shared-data';
import { networkOfTexts } from '@/lib/testing/texts';
import { describeResponses } from '@/scripts/describe-responses';
import { openApiOf } from './openapi';
import RESPONSES from './responses.generated.json';
import { ROUTE_TABLE } from './routes';

const api = JSON.parse(JSON.stringify(openApiOf(ROUTE_TABLE)));

describe('the OpenAPI description', () => {
  it('is valid', async () => {
    expect(await new Validator().validate(api)).toEqual({ valid: true });
  });

  it('has the types of today: if not, run `npm run describe-responses`', () => {
    expect(RESPONSES).toEqual(describeResponses());
  });

  it('gives each parameter its type, limits and default', () => {
    const parametersOf = (name) => api.paths[`/api/datasets/{dataset}/${name}`].get.parameters;
    expect(parametersOf('correlation').find(({ name }) => name === 'lag')).toMatchObject({
      required: false,
      description: expect.stringContaining('leads'),
      schema: { type: 'integer', minimum: -24, maximum: 24, default: 0 },
    });
    expect(parametersOf('steps').find(({ name }) => name === 'minCoverage').schema.default).toBe(0);
    expect(parametersOf('series').find(({ name }) => name === 'station').required).toBe(true);
  });
});

it('the manual names every route, analysis, parameter and error code', () => {
  const manual = readFileSync('docs/api.md', 'utf8');
  const routes = Object.keys(ROUTE_TABLE);
  const names = [
    ...routes,
    ...Object.keys(ANALYSES),
    ...Object.keys(param),
    ...Object.keys(ERROR_STATUS),
    QUIET_REFUSALS_HEADER,
  ];
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

/** Every question's answer, held against its type. */
function breachesIn(network) {
  const breaches = questionsAbout(analyzed(network, 'stations').stations).flatMap((question) => {
    const [name, search] = question.split('?');
    try {
      return breachesOfType(
        `GET /api/datasets/{dataset}/${name}`,
        analyzed(network, name, Object.fromEntries(new URLSearchParams(search))),
      );
    } catch (error) {
      if (error instanceof UserError) return [];
      throw error;
    }
  });
  return [...new Set(breaches)];
}

describe('a result has null only where its type says so', () => {
  const simulated = (options) => networkOfRecords(simulateRecords({ epochsPerDay: 0, ...options }));
  const withoutHeight = gridStations(3).map((station) => ({ ...station, altitudeM: undefined }));

  it.each([
    ['a network with gaps and late starts', () => simulated({ stations: 14, years: 4, gapShare: 0.3, lateShare: 0.6 })],
    ['one station for one year', () => simulated({ stations: 1, years: 1, weatherStations: 1, epochsPerDay: 4 })],
    ['air that never changes', () => simulated({ stations: 6, years: 4, weather: 0, modes: 0, noise: 0, trend: 0 })],
    ['constant delays at no known height', () => networkOfRecords(dailyDelays(withoutHeight, 1200, () => 2400))],
    ['a single day', () => networkOfRecords(dailyDelays(gridStations(2), 1, () => 2400))],
    ['a few rows of every format', () => networkOfTexts(SAMPLES)],
  ])('for %s', async (_, make) => {
    expect(breachesIn(await make())).toEqual([]);
  });

  it.skipIf(sharedDataIsAbsent).each(['china', 'hungary', 'arizona'])('for %s', async (name) => {
    expect(breachesIn(await networkOfFiles(REAL_DATASETS[name].map((part) => sharedData(part))))).toEqual([]);
  });
});
