'use client';
import { useText } from '@/components/ui/language/use-text';
import { useHref } from '@/components/ui/url-state/use-address';
import type { Result } from '@/lib/analysis/core/analysis';
import Link from 'next/link';
import type { ReactElement } from 'react';
import { useDataset } from '../url-state/dataset';
import { AnyCoverageButton, ReasonCounts } from './LeftOut';
import { Message, WholeRecordButton } from './Problem';

const NEEDS_YEARS = ['trend', 'cubic', 'residual', 'eof', 'correlation'];

export function NoStations({ result }: { result: Result }): ReactElement {
  const t = useText();
  const href = useHref();
  const { hasDelays } = useDataset();
  const isShort = result.excluded.some(({ code }) => code === 'short-record');
  const actions = (
    <>
      <WholeRecordButton />
      {!isShort && <AnyCoverageButton excluded={result.excluded} />}
      {NEEDS_YEARS.includes(result.analysis) && (
        <>
          <Link href={href('mean')} prefetch={false}>
            {t({ en: 'The mean map works on short records', ja: '平均の地図は短い記録でも表示できます' })}
          </Link>
          {hasDelays && (
            <Link href={href('snapshot')} prefetch={false}>
              {t({ en: 'So do snapshots', ja: '時刻別の地図も使えます' })}
            </Link>
          )}
        </>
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
