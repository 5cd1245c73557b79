import { count, fixed, latitudeText, longitudeText, withError } from '@/components/language/numbers';
import { SEASON_NAMES, stationName, unitText, VARIABLE_SYMBOLS, windowText } from '@/components/language/vocabulary';
import { dotted, inBoth } from '@/components/language/words';
import type { StationHeading } from '@/lib/analysis/analysis';
import type { Source } from '@/lib/analysis/vapour/reader';
import type { Text } from '@/lib/common/text';
import { UNITS, type Variable } from '@/lib/common/vocabulary';
import type { StationResult } from './types';

export const SOURCE_NAMES: Record<Source, Text> = {
  delays: { en: 'The delay files', ja: '遅延量ファイル' },
  sensor: { en: 'A sensor at the station', ja: '観測点の気象センサー' },
  interpolated: { en: 'Interpolated from weather stations', ja: '気象観測所から内挿' },
  file: { en: 'None: PWV as the delay files give it', ja: 'なし（遅延量ファイルの可降水量）' },
  'weather-station': { en: 'The station’s own reports', ja: '観測所の観測値' },
};

/** A variable at the start of a title or on an axis. */
export function symbolOf(variable: Variable): Text {
  return inBoth((t) => t(VARIABLE_SYMBOLS[variable]).replace(/^./, (first) => first.toUpperCase()));
}

/** The unit of a change in the variable. */
export function changeUnit(variable: Variable): string {
  return variable === 'temperature' ? 'K' : UNITS[variable];
}

export function fullName(station: Pick<StationHeading, 'id' | 'name' | 'nameJa'>): Text {
  return inBoth((t) => {
    const name = t(stationName(station));
    return name === station.id ? name : `${name} (${station.id})`;
  });
}

/** What a station is called besides the name in its heading. */
export function otherNames(station: StationHeading & { aliases?: readonly string[] }): Text {
  const { id, name, nameJa, aliases = [] } = station;
  return inBoth((t) => {
    const others = new Set(
      [name, nameJa, id, ...aliases].filter((other) => other && other !== t(stationName(station))),
    );
    return [...others].join(' · ');
  });
}

export function placeText({ lat, lon, altitudeM }: StationHeading & { altitudeM?: number | null }): Text {
  const height = Number.isFinite(altitudeM) && fixed(altitudeM, 0);
  return dotted(
    `${latitudeText(lat, 3)}\u00a0${longitudeText(lon, 3)}`,
    height && { en: `${height} m above sea level`, ja: `標高 ${height} m` },
  );
}

export function recordText({ params: { season }, summary: { firstDate, lastDate } }: StationResult): Text | null {
  return firstDate && lastDate
    ? dotted(season !== 'all' && SEASON_NAMES[season], windowText(firstDate, lastDate))
    : null;
}

export function stationFinding(result: StationResult): Text {
  const { trend, params, summary } = result;
  const [symbol, record] = [symbolOf(params.variable), recordText(result)];
  if (!record)
    return { en: `${symbol.en} has no data in this window.`, ja: `この期間に${symbol.ja}のデータはありません。` };
  if (!trend) {
    return {
      en: `${symbol.en} on ${count(summary.days)} ${summary.days === 1 ? 'day' : 'days'}, ${record.en}: too little for a trend.`,
      ja: `${symbol.ja}は ${count(summary.days)} 日分（${record.ja}）で、トレンドを求めるには足りません。`,
    };
  }
  const [rate, unit] = [withError(trend.trendPerYear, trend.sigma), unitText(`${changeUnit(params.variable)}/yr`)];
  return {
    en: `${symbol.en} trend ${rate} ${unit.en} (1σ), ${record.en}.`,
    ja: `${symbol.ja}のトレンドは ${rate} ${unit.ja}（1σ、${record.ja}）です。`,
  };
}

export function shownInstead(variable: Variable, why: Text): Text {
  const symbol = symbolOf(variable);
  return { en: `${symbol.en} is shown instead. ${why.en}`, ja: `代わりに${symbol.ja}を表示しています。${why.ja}` };
}
