'use client';
import { type ReactElement, useMemo } from 'react';
import { Chart } from '@/components/ui/charts/Chart';
import { MissingIndex } from '@/components/ui/climate/ClimateControls';
import { fixed } from '@/components/ui/language/numbers';
import { useText } from '@/components/ui/language/use-text';
import type { ResultOf } from '@/lib/analysis/registry';
import { degreeChart, REVERSED_PDO, turningChart } from './cubic-figures';

const NETWORK = { en: 'Network', ja: '観測網' };

export function CubicCharts({ result }: { result: ResultOf<'cubic'> }): ReactElement | null {
  const t = useText();
  const [degrees, turning] = useMemo(() => [degreeChart(result), turningChart(result)], [result]);
  const { network, reversedPdo } = result;
  if (!network) return null;
  const rows = [{ label: NETWORK, ...network }, ...(reversedPdo ? [{ label: REVERSED_PDO, ...reversedPdo }] : [])];
  return (
    <>
      <Chart compact spec={degrees} source={result} height={140} />
      <Chart compact spec={turning} source={result} height={160} />
      <table>
        <thead>
          <tr>
            <th scope="col">{t({ en: 'Turning points', ja: '極値の時期' })}</th>
            <th scope="col">{t({ en: 'Maximum', ja: '極大' })}</th>
            <th scope="col">{t({ en: 'Minimum', ja: '極小' })}</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ label, maximumYear, minimumYear }) => (
            <tr key={label.en}>
              <th scope="row">{t(label)}</th>
              <td>{fixed(maximumYear, 1)}</td>
              <td>{fixed(minimumYear, 1)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {!reversedPdo && <MissingIndex label="PDO" />}
    </>
  );
}
