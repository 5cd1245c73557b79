import { message, type Message } from '@/lib/messages/message';
import { ADDRESSES } from './addresses';
import type { Download } from './downloader';
import { fetchNgl } from './ngl';
import type { FetchRequest, NglRequest } from './request';
import { type FetchOptions, type FetchResult, Transfer } from './transfer';

export type { FetchOptions, FetchResult };

/** One place for the command and the server, so that either resumes the other's download. */
export function downloadFolder(databaseFile: string): string {
  return `${databaseFile}.downloads`;
}

function planOf(
  request: Exclude<FetchRequest, NglRequest>,
  transfer: Transfer,
): { size: Message; downloads: Download[] } {
  switch (request.source) {
    case 'indices':
      return {
        size: message('indices-plan'),
        downloads: [
          transfer.single(ADDRESSES.pdo, 'climate-index'),
          // Only the address says which index this is, so the file's name must.
          transfer.single(ADDRESSES.nino3, 'climate-index', 'jma_nino3_anomaly.txt'),
          transfer.single(ADDRESSES.ao, 'climate-index'),
        ],
      };
    case 'geoid': {
      const { model = 'gsigeo2011' } = request;
      return {
        size: message('geoid-plan', model.toUpperCase(), model === 'gsigeo2011'),
        downloads: [{ ...transfer.single(ADDRESSES[model], 'geotiff-geoid'), keepIfAfterMs: 0 }],
      };
    }
    case 'jma-stations':
      return {
        size: message('jma-stations-plan'),
        downloads: [transfer.single(ADDRESSES.jmaStations, 'jma-amedas')],
      };
  }
}

/** States the size, downloads, and gives the files to import. Throws a `UserError` if it gets nothing at all. */
export async function fetchFiles(request: FetchRequest, options: FetchOptions): Promise<FetchResult> {
  const transfer = new Transfer(options);
  if (request.source === 'ngl') return fetchNgl(request, transfer);
  const { size, downloads } = planOf(request, transfer);
  options.onMessage?.(size);
  if (options.dryRun) return { paths: [], failures: [], notes: [] };
  const got = await transfer.getAll(downloads);
  if (got.length === 0) throw transfer.failure();
  return { paths: got.map(({ file }) => file), failures: transfer.failures, notes: [] };
}
