'use client';
import { useMemo, type ReactElement } from 'react';
import { Chart } from '@/components/charts/Chart';
import { MissingIndex } from '@/components/climate/MissingIndex';
import { fixed } from '@/components/language/numbers';
import { useText } from '@/components/language/use-text';
import type { ResultOf } from '@/lib/analysis/table';
import { degreeChart, REVERSED_PDO, turningChart } from './charts';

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
