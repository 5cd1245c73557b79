import { Standalone } from '@/components/ui/shell/Standalone';
import { service } from '@/lib/server/service';
import type { ReactElement } from 'react';
import { type PageProps, redirectToFirstView } from './page-support';

export default async function Page({ searchParams }: Pick<PageProps, 'searchParams'>): Promise<ReactElement> {
  const [newest] = await service().datasets();
  if (newest) return redirectToFirstView(newest.name, searchParams);
  return (
    <Standalone
      title={{ en: 'No dataset yet', ja: 'データセットがまだありません' }}
      lead={{
        en: 'Import your own delay files, or download open data for Japan. Then load this page again.',
        ja: 'お手元の遅延量ファイルを取り込むか、日本の公開データをダウンロードしてから、このページを再読み込みしてください。',
      }}
    >
      <pre>vapor-atlas import FOLDER --dataset NAME</pre>
      <pre>vapor-atlas fetch all --region japan --dataset japan</pre>
    </Standalone>
  );
}
