import type { ReactElement } from 'react';
import { Standalone } from '@/components/ui/shell/Standalone';
import { service } from '@/lib/server/service';

export default async function NotFound(): Promise<ReactElement> {
  const names = (await service().datasets()).map(({ name }) => name);
  return (
    <Standalone
      title={{ en: 'Page not found', ja: 'ページが見つかりません' }}
      lead={{
        en: `No dataset or page has this address.${names.length > 0 ? ' These datasets are here:' : ''}`,
        ja: `このアドレスに当たるデータセットやページはありません。${names.length > 0 ? '次のデータセットがあります。' : ''}`,
      }}
      datasetNames={names}
    />
  );
}
