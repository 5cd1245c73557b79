import { UserError } from '@/lib/messages/errors';
import { message } from '@/lib/messages/message';

const DEFAULT_BASE_URLS = {
  ngl: 'https://geodesy.unr.edu',
  ncei: 'https://www.ncei.noaa.gov',
  cpc: 'https://www.cpc.ncep.noaa.gov',
  tcc: 'https://ds.data.jma.go.jp',
  jma: 'https://www.jma.go.jp',
  proj: 'https://cdn.proj.org',
};

export type Service = keyof typeof DEFAULT_BASE_URLS;
/** Stand-ins for the services, one by one or for `all`. */
export type BaseUrls = Partial<Record<Service | 'all', string>>;

export interface Address {
  service: Service;
  path: string;
}

const IGRA = 'data/integrated-global-radiosonde-archive';

export const ADDRESSES = {
  nglStations: { service: 'ngl', path: 'NGLStationPages/DataHoldings.txt' },
  nglSteps: { service: 'ngl', path: 'NGLStationPages/steps.txt' },
  pdo: { service: 'ncei', path: 'pub/data/cmb/ersst/v5/index/ersst.v5.pdo.dat' },
  nino3: { service: 'tcc', path: 'tcc/tcc/products/elnino/index/sstindex/base_period_9120/Nino_3/anomaly' },
  ao: { service: 'cpc', path: 'products/precip/CWlink/daily_ao_index/monthly.ao.index.b50.current.ascii' },
  gsigeo2011: { service: 'proj', path: 'jp_gsi_gsigeo2011.tif' },
  jpgeo2024: { service: 'proj', path: 'jp_gsi_jpgeo2024.tif' },
  gsodStations: { service: 'ncei', path: 'pub/data/noaa/isd-history.csv' },
  ssodStations: { service: 'ncei', path: 'oa/global-historical-climatology-network/hourly/doc/ghcnh-station-list.csv' },
  igraStations: { service: 'ncei', path: `${IGRA}/doc/igra2-station-list.txt` },
  jmaStations: { service: 'jma', path: 'bosai/amedas/const/amedastable.json' },
} satisfies Record<string, Address>;

export const nglYearAddress = (id: string, year: number): Address => ({
  service: 'ngl',
  path: `gps_timeseries/IGS20/trop/${id}/${id}.${year}.trop.zip`,
});

export const gsodYearAddress = (id: string, year: number): Address => ({
  service: 'ncei',
  path: `data/global-summary-of-the-day/access/${year}/${id}.csv`,
});

export const ssodYearAddress = (id: string, year: number): Address => ({
  service: 'ncei',
  path: `oa/synoptic-summary-of-the-day/v2/access/by-year/${year}/csv/SSOD_${id}_${year}.csv`,
});

/** A station's whole record, or what it has since a recent year began. */
export const igraAddress = (id: string, sinceYear?: number): Address => ({
  service: 'ncei',
  path: `${IGRA}/access/${sinceYear ? `data-y2d/${id}-data-beg${sinceYear}` : `data-por/${id}-data`}.txt.zip`,
});

/** The caller's word comes first, then the environment's, then the real service. */
export function urlOf({ service, path }: Address, baseUrls: BaseUrls = {}): URL {
  const { env } = process;
  const base =
    baseUrls[service] ??
    baseUrls.all ??
    (env[`VAPOR_ATLAS_BASE_URL_${service.toUpperCase()}`] || env.VAPOR_ATLAS_BASE_URL || DEFAULT_BASE_URLS[service]);
  if (!/^https?:\/\//i.test(base) || !URL.canParse(base)) {
    throw new UserError('bad-base-url', message('bad-base-url', base));
  }
  return new URL(path, base.replace(/\/?$/, '/'));
}
