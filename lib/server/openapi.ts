import { describeParameter } from '@/lib/analysis/core/query';
import { ANALYSES } from '@/lib/analysis/registry';
import { QUIET_REFUSALS_HEADER } from '@/lib/messages/error-body';
import { ERROR_STATUS } from '@/lib/messages/errors';
import { packageVersion } from '@/lib/package-root';
import { z } from 'zod';
import RESPONSES from './responses.generated.json';
import type { Route, RouteTable } from './route';

const json = (schema: object): object => ({ 'application/json': { schema } });

const FILES = {
  'multipart/form-data': {
    schema: {
      type: 'object',
      required: ['file'],
      properties: {
        file: { type: 'array', items: { type: 'string', contentMediaType: 'application/octet-stream' } },
        mappings: { type: 'string', description: 'JSON: a list of { files, map, station, stationFromName }' },
      },
    },
  },
};

const ERROR = {
  type: 'object',
  required: ['error'],
  properties: {
    error: {
      type: 'object',
      required: ['code', 'message', 'messageJa'],
      properties: {
        code: { enum: Object.keys(ERROR_STATUS) },
        message: { type: 'string' },
        messageJa: { type: 'string' },
      },
    },
  },
};

const QUIET = {
  name: QUIET_REFUSALS_HEADER,
  in: 'header',
  description: 'With any value, a refusal comes with status 200 in place of its 4xx, and the same body.',
  schema: { type: 'string' },
};

type Described = Omit<Route, 'handle'>;

function withEachAnalysis(routes: RouteTable): [string, Described][] {
  return Object.entries(routes).flatMap(([name, route]): [string, Described][] =>
    name.endsWith('{analysis}')
      ? Object.entries(ANALYSES).map(([analysis, { description, params }]) => [
          name.replace('{analysis}', analysis),
          { summary: description, query: params },
        ])
      : [[name, route]],
  );
}

function operationOf(name: string, { summary, query, body, takesFiles, givesFile, status }: Described): object {
  const inPath = Array.from(name.matchAll(/\{(\w+)\}/g), ([, part]) => ({
    name: part,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
  const inQuery = Object.entries(query?.shape ?? {}).map(([key, given]) => {
    const { description, ...schema } = describeParameter(given);
    return { name: key, in: 'query', required: !z.safeParse(given, undefined).success, description, schema };
  });
  const content = takesFiles ? FILES : body && json(z.toJSONSchema(body, { io: 'input' }));
  const output = (RESPONSES.routes as Record<string, object>)[name];
  return {
    operationId: name
      .toLowerCase()
      .replace('/api', '')
      .replace(/\W+(\w?)/g, (_, letter: string) => letter.toUpperCase()),
    summary,
    parameters: [...inPath, ...inQuery, { $ref: '#/components/parameters/quiet' }],
    requestBody: content && { required: true, content },
    // On loopback no token is needed, unless one is set.
    security: name.startsWith('GET') ? [] : [{}, { token: [] }],
    responses: {
      [status ?? 200]: {
        description: status ? 'Started. Ask for the job until it has ended.' : 'Done',
        content: givesFile ? Object.fromEntries(givesFile.map((type) => [type, {}])) : json(output),
      },
      default: { description: 'Refused, or failed', content: json({ $ref: '#/components/schemas/Error' }) },
    },
  };
}

export function openApiOf(routes: RouteTable): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [name, route] of withEachAnalysis(routes)) {
    const [method, template] = name.split(' ');
    (paths[template] ??= {})[method.toLowerCase()] = operationOf(name, route);
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Vapor Atlas', version: packageVersion(), license: { name: 'MIT', identifier: 'MIT' } },
    paths,
    components: {
      schemas: { ...RESPONSES.schemas, Error: ERROR },
      parameters: { quiet: QUIET },
      securitySchemes: { token: { type: 'http', scheme: 'bearer', description: 'The value of VAPOR_ATLAS_TOKEN' } },
    },
  };
}
