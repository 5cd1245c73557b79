import { UserError } from '@/lib/messages/errors';
import { inEnglish, message, textOf } from '@/lib/messages/message';
import type { Network } from '@/lib/network/network';
import type { Analysis, Result } from './core/analysis';
import type { Params } from './core/query';
import { ANALYSES } from './registry';

export function findAnalysis(name: string): Analysis {
  if (Object.hasOwn(ANALYSES, name)) return (ANALYSES as unknown as Record<string, Analysis>)[name];
  const known = Object.keys(ANALYSES).join(', ');
  throw new UserError('unknown-analysis', message('unknown-analysis', name, known));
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
    excluded: excluded.map(({ id, code, reason }) => {
      const { en, ja } = textOf(reason);
      return { id, code, reason: en, reasonJa: ja };
    }),
    warnings: warnings.map(inEnglish),
    warningsJa: warnings.map((warning) => textOf(warning).ja),
    credits: [...new Set(used.flatMap(({ credit }) => credit ?? []))].sort(),
  };
}
