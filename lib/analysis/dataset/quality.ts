import { z } from 'zod';
import { type Flag, FLAG_IDS } from '@/lib/messages/flags';
import { rowOn } from '@/lib/network/window';
import { isoDate } from '@/lib/numeric/days';
import { offeredVariables } from '@/lib/variables/offered-variables';
import { prepared } from '@/lib/variables/screening';
import { variableField } from '@/lib/variables/variable-field';
import { VariableReader, type VariableSource } from '@/lib/variables/variable-reader';
import { defineAnalysis, type MapStation, type Outcome } from '../core/analysis';
import { fieldParams, mapParams, paramAs } from '../core/parameters';
import { selectStations } from '../core/selection';

const schema = z.object({ ...fieldParams, minCoverage: paramAs.anyCoverage, ...mapParams });

export interface QualityStation extends MapStation {
  days: number;
  source: VariableSource | null;
  /** The dates on which its ZTD, its pressure or the variable was screened out. */
  screenedDays: string[];
}

export interface QualityOutcome extends Outcome {
  params: z.output<typeof schema> & { from: string; to: string };
  stations: QualityStation[];
  summary: { stations: number; flagged: number; byFlag: Record<Flag, number>; days: number; screenedDays: number };
}

export const quality = defineAnalysis({
  description: "each station's flags, and the days that screening leaves out",
  params: schema,
  lane: 'map',
  run(network, asked): QualityOutcome {
    // A dataset without weather still has delays to judge.
    const variable = asked.variable === 'pwv' && !offeredVariables(network).includes('pwv') ? 'ztd' : asked.variable;
    const candidates = variableField(network, { ...asked, variable, sites: 'gnss' });
    const { window, axis, rows, days, excluded, warnings, heading, read } = selectStations(candidates, asked);
    const { unscreened = network } = network;
    const columns = (['ztdMm', 'pressureHpa'] as const).filter((column) => network.has(column));
    const reader = new VariableReader(prepared(unscreened, { ...asked, screen: 'none' }), asked.method);
    const whole = new Float32Array(network.axis.dayCount);
    const stations = rows.map((row, k): QualityStation => {
      const source = candidates.sources[row];
      reader.readFrom(source!, row, variable, candidates.steps[row], whole);
      const pairs = [
        [whole.subarray(axis.firstDay - network.axis.firstDay), read(row)],
        ...columns.map((column) => [unscreened, network].map((own) => rowOn(own.daily(column), row, axis))),
      ];
      const screened = new Set<number>();
      for (const [before, after] of pairs) {
        for (let i = 0; i < after.length; i++)
          if (after[i] !== after[i] && before[i] === before[i]) screened.add(axis.firstDay + i);
      }
      return { ...heading(row), days: days[k], source, screenedDays: [...screened].sort((a, b) => a - b).map(isoDate) };
    });
    const total = (count: (station: QualityStation) => number): number =>
      stations.reduce((sum, station) => sum + count(station), 0);
    return {
      params: { ...asked, variable, from: window.from, to: window.to },
      unit: 'days',
      stations,
      excluded,
      summary: {
        stations: stations.length,
        flagged: total(({ flags }) => Number(flags.length > 0)),
        byFlag: Object.fromEntries(
          FLAG_IDS.map((flag) => [flag, total(({ flags }) => Number(flags.includes(flag)))]),
        ) as Record<Flag, number>,
        days: total((station) => station.days),
        screenedDays: total(({ screenedDays }) => screenedDays.length),
      },
      warnings,
    };
  },
  table: ({ stations }) => [
    ['id', 'name', 'firstDay', 'lastDay', 'days', 'flags', 'screenedDays'],
    ...stations.map(({ id, name, firstDay, lastDay, days, flags, screenedDays }) => [
      id,
      name,
      firstDay,
      lastDay,
      days,
      flags.join(' '),
      screenedDays.join(' '),
    ]),
  ],
});
