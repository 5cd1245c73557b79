'use client';
import Link from 'next/link';
import type { ReactElement } from 'react';
import { useHref } from '@/components/address/use-href';
import { useText } from '@/components/language/use-text';
import { useDataset } from '@/components/shell/dataset';
import { Note } from '@/components/view/Note';

/** For a view that works without an index, and would show more with it. */
export function MissingIndex({ label }: { label: string }): ReactElement {
  const t = useText();
  const href = useHref();
  const { name } = useDataset();
  return (
    <Note>
      <p>
        {t({ en: `To compare with ${label}, `, ja: `${label} と比べるには、` })}
        <Link href={`${href('data')}#import`} prefetch={false}>
          {t({ en: 'add the index', ja: '指数を追加' })}
        </Link>
        {t({ en: ' or run ', ja: 'するか、次を実行してください：' })}
        <code>vapor-atlas fetch indices --dataset {name}</code>
      </p>
    </Note>
  );
}
