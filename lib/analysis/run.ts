import { UserError } from '@/lib/messages/errors';
import type { Network } from '@/lib/network/network';
import type { Analysis, Result } from './core/analysis';
import { ANALYSES } from './registry';

export type Query = Record<string, string>;
export type Params = Record<string, unknown>;

export function findAnalysis(name: string): Analysis {
  if (Object.hasOwn(ANALYSES, name)) return (ANALYSES as unknown as Record<string, Analysis>)[name];
  const known = Object.keys(ANALYSES).join(', ');
  throw new UserError('unknown-analysis', `There is no analysis "${name}". There are: ${known}.`, 404);
}

export interface Rejection {
  name: string;
  value: string;
  message: string;
}

/** The given values that the analysis's schema refuses. Keys that it does not know are passed over. */
export function rejectionsOf({ params }: Analysis, query: Query): Rejection[] {
  const given = Object.entries(query).filter(([name]) => Object.hasOwn(params.shape, name));
  const rejections = given.flatMap(([name, value]) => {
    // Coercion would make a blank number zero.
    const message =
      value.trim() === '' ? 'expected a value' : params.shape[name].safeParse(value).error?.issues[0].message;
    return message ? [{ name, value, message: message.replace(/^Invalid \w+: /, '') }] : [];
  });
  const { from, to } = Object.fromEntries(given.filter(([name]) => !rejections.some((bad) => bad.name === name)));
  if (from && to && from > to)
    rejections.push({ name: 'to', value: to, message: `expected a date on or after ${from}` });
  return rejections;
}

/** The one check of a request's parameters. Equal requests give equal objects, so their JSON is the cache key. */
export function parseParams(analysis: Analysis, query: Query): Params {
  const names = Object.keys(analysis.params.shape);
  const refuse = (message: string): never => {
    throw new UserError('bad-parameter', message);
  };
  const unknown = Object.keys(query).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    refuse(`There is no parameter "${unknown.slice(0, 80)}" here. There are: ${names.join(', ') || 'none'}.`);
  }
  const [bad] = rejectionsOf(analysis, query);
  if (bad) refuse(`${bad.name} cannot be "${bad.value.slice(0, 80)}": ${bad.message}.`);
  const { data, error } = analysis.params.safeParse(query);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  return refuse(path.length > 0 && !(path[0] in query) ? `The parameter ${String(path[0])} is required.` : message);
}

export function runAnalysis(network: Network, name: string, params: Params): Result {
  const analysis = findAnalysis(name);
  const { excluded, warnings, ...outcome } = analysis.run(network, params);
  const used = network.provenance.filter(({ ofIndex }) => !ofIndex || analysis.usesIndices);
  return {
    dataset: network.name,
    analysis: name,
    simulated: network.simulated,
    ...outcome,
    excluded: excluded.map(({ id, code, reason }) => ({ id, code, reason: reason.en, reasonJa: reason.ja })),
    warnings: warnings.map(({ en }) => en),
    warningsJa: warnings.map(({ ja }) => ja),
    credits: [...new Set(used.flatMap(({ credit }) => credit ?? []))].sort(),
  };
}
