import { UserError } from '@/lib/messages/errors';
import { inEnglish, message, textOf } from '@/lib/messages/message';
import type { Network } from '@/lib/network/network';
import { boxTest } from '@/lib/numeric/box';
import type { Independent } from '@/lib/variables/independent-references';
import { prepared } from '@/lib/variables/screening';
import type { Analysis, Result } from './core/analysis';
import { paramAs } from './core/parameters';
import type { Params } from './core/query';
import { ANALYSES } from './registry';

export function findAnalysis(name: string): Analysis {
  if (Object.hasOwn(ANALYSES, name)) return (ANALYSES as unknown as Record<string, Analysis>)[name];
  const known = Object.keys(ANALYSES).join(', ');
  throw new UserError('unknown-analysis', message('unknown-analysis', name, known));
}

export const runAnalysis = (network: Network, name: string, params: Params, other?: Network): Result =>
  resultOf(network, name, findAnalysis(name), params, other);

export function resultOf(network: Network, name: string, analysis: Analysis, params: Params, other?: Network): Result {
  // In a comparison, `reference` says what to show and leaves the steps as every other page has them.
  const isForSteps = analysis.params.shape.reference === paramAs.stepReference;
  const ready = prepared(network, {
    ...params,
    stepReference: isForSteps ? (params.reference as Independent) : undefined,
  });
  const { excluded, warnings, ...outcome } = analysis.run(
    other ? { ...ready, other: prepared(other, params) } : ready,
    params,
  );
  // A station outside the box is no more left out than one in another country.
  const isInBox = boxTest(params.box as string | undefined);
  const placed = params.box
    ? [...network.stations, ...network.idleStations, ...network.weatherStations, ...network.sondes]
    : [];
  const outside = new Set(placed.flatMap((station) => (isInBox(station) ? [] : station.id)));
  const used = [...network.provenance, ...(other?.provenance ?? [])].filter(
    ({ ofIndex }) => !ofIndex || analysis.usesIndices,
  );
  return {
    dataset: network.name,
    analysis: name,
    simulated: network.simulated || Boolean(other?.simulated),
    windowChosen: warnings.some(({ code }) => code === 'window-chosen'),
    ...outcome,
    excluded: excluded
      .filter(({ id }) => !outside.has(id))
      .map(({ id, code, reason }) => {
        const { en, ja } = textOf(reason);
        return { id, code, reason: en, reasonJa: ja };
      }),
    warnings: warnings.map(inEnglish),
    warningsJa: warnings.map((warning) => textOf(warning).ja),
    credits: [...new Set(used.flatMap(({ credit }) => credit ?? []))].sort(),
  };
}
