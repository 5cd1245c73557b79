'use client';
import Link from 'next/link';
import type { ReactElement } from 'react';
import { WINDOW_KEYS } from '@/components/address/keys';
import { useAddress } from '@/components/address/use-address';
import { useHref } from '@/components/address/use-href';
import { Button } from '@/components/controls/Button';
import { useText } from '@/components/language/use-text';
import type { Result } from '@/lib/analysis/analysis';
import { ReasonCounts } from './LeftOut';
import { Message, WholeRecordButton } from './Problem';

const NEEDS_YEARS = ['trend', 'cubic', 'residual', 'eof', 'correlation'];

export function NoStations({ result }: { result: Result }): ReactElement {
  const t = useText();
  const href = useHref();
  const [{ minCoverage }, set] = useAddress(WINDOW_KEYS);
  const lacksCoverage = minCoverage > 0 && result.excluded.some(({ code }) => code.includes('coverage'));
  const actions = (
    <>
      <WholeRecordButton />
      {lacksCoverage && (
        <Button onClick={() => set({ minCoverage: 0 })}>
          {t({ en: 'Accept any coverage', ja: '取得率を問わない' })}
        </Button>
      )}
      {NEEDS_YEARS.includes(result.analysis) && (
        <Link href={href('mean')} prefetch={false}>
          {t({ en: 'The mean map works on short records', ja: '平均の地図は短い記録でも表示できます' })}
        </Link>
      )}
      <Link href={href('data')} prefetch={false}>
        {t({ en: 'See what the dataset holds', ja: 'データセットの内容を見る' })}
      </Link>
    </>
  );
  return (
    <Message
      heading={{ en: 'No station has enough data for this view', ja: '条件を満たす観測点がありません' }}
      actions={actions}
    >
      <ReasonCounts excluded={result.excluded} />
    </Message>
  );
}
