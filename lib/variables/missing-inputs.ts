import { WEATHER_REACH_KM } from '@/lib/atmosphere/kriging';
import { missingInput, type UserError } from '@/lib/messages/errors';
import type { Exclusion, Reason } from '@/lib/messages/exclusions';
import type { Text } from '@/lib/messages/text';
import type { Network, Station } from '@/lib/network/network';
import type { Variable } from './variables';

const NAMES: Record<Variable, Text> = {
  pwv: { en: 'PWV', ja: '可降水量' },
  ztd: { en: 'ZTD', ja: '天頂大気遅延' },
  zwd: { en: 'ZWD', ja: '天頂湿潤遅延' },
  zhd: { en: 'ZHD', ja: '天頂静水圧遅延' },
  temperature: { en: 'Temperature', ja: '気温' },
  pressure: { en: 'Pressure', ja: '気圧' },
};

const ADD_WEATHER: Text = {
  en: 'Import daily temperature and sea-level pressure (a JMA download, or a weather table) with the positions of their stations.',
  ja: '日平均の気温と海面気圧（気象庁のダウンロード CSV または気象表）を、観測所の位置とともに取り込んでください。',
};

export function missingDelays(network: Network): UserError {
  const unplaced = network.unplaced.filter(({ kind }) => kind === 'gnss').length;
  if (unplaced > 0) {
    return missingInput('stations', {
      en: `Station positions are missing: none of the ${unplaced} stations with delays has one. Import a station table, a CRD file or GSI's .pos files.`,
      ja: `遅延データのある ${unplaced} 点の位置がわかりません。観測点表、CRD ファイル、または国土地理院の .pos ファイルを取り込んでください。`,
    });
  }
  const hasWeather = network.weatherStations.length > 0;
  return missingInput('delays', {
    en: `Delay data is missing. Import Bernese TRP files, SINEX_TRO files or a table of delays.${hasWeather ? ' Temperature and pressure can be analysed without.' : ''}`,
    ja: `遅延データがありません。Bernese TRP、SINEX_TRO、または遅延の表を取り込んでください。${hasWeather ? '気温と気圧は遅延データなしでも解析できます。' : ''}`,
  });
}

function whyNoWeather(network: Network): Text {
  if (network.weatherStations.length > 0) {
    return {
      en: ` No weather station within ${WEATHER_REACH_KM} km reports it on a day that has delays.`,
      ja: `遅延データのある日に必要な値を観測した気象観測所が ${WEATHER_REACH_KM} km 以内にありません。`,
    };
  }
  const unplaced = network.unplaced.filter(({ kind }) => kind === 'weather').length;
  if (unplaced === 0) return { en: '', ja: '' };
  return {
    en: ` Weather stations that were imported have no position yet (${unplaced}).`,
    ja: `取り込み済みの気象観測所（${unplaced} 点）は位置が不明です。`,
  };
}

export function missingWeather(network: Network, variable: Variable): UserError {
  const [name, why] = [NAMES[variable], whyNoWeather(network)];
  return missingInput('weather', {
    en: `${name.en} cannot be given: weather data is missing.${why.en} ${ADD_WEATHER.en} ZTD needs no weather.`,
    ja: `気象データがないため、${name.ja}を求められません。${why.ja}${ADD_WEATHER.ja}天頂大気遅延は気象データなしでも解析できます。`,
  });
}

export function missingWeatherStations(network: Network): UserError {
  const why = network.weatherStations.length > 0 ? { en: '', ja: '' } : whyNoWeather(network);
  return missingInput('weather', {
    en: `For this, weather data is missing.${why.en} ${ADD_WEATHER.en}`,
    ja: `必要な気象データがありません。${why.ja}${ADD_WEATHER.ja}`,
  });
}

export function noDelaysAtWeatherStations(variable: Variable): UserError {
  return missingInput('delays', {
    en: `${NAMES[variable].en} needs delays, which a weather station does not have. Choose temperature, pressure or zhd.`,
    ja: `${NAMES[variable].ja}には遅延データが必要で、気象観測所では求められません。気温、気圧、天頂静水圧遅延から選んでください。`,
  });
}

const NO_DELAYS: Reason = { code: 'no-delays', reason: { en: 'no delays', ja: '遅延データがありません' } };

export const NOT_REPORTED: Reason = {
  code: 'not-reported',
  reason: { en: 'the station does not report this quantity', ja: 'この要素の観測値がありません' },
};

const NO_NEARBY_WEATHER: Reason = {
  code: 'no-weather',
  reason: {
    en: `no weather data within ${WEATHER_REACH_KM} km on its days`,
    ja: `${WEATHER_REACH_KM} km 以内に同じ日の気象データがありません`,
  },
};

const NO_HEIGHT: Reason = {
  code: 'no-height',
  reason: {
    en: 'its height is unknown: import a station table that has it',
    ja: '高さが不明です（高さのある観測点表が必要）',
  },
};

export const whyNoSource = ({ altitudeM }: Station): Reason =>
  Number.isNaN(altitudeM) ? NO_HEIGHT : NO_NEARBY_WEATHER;

/** The stations that have no row in a field. Weather stations without data are left unsaid: a national list has a thousand. */
export function absentStations(network: Network, kind: 'gnss' | 'weather'): Exclusion[] {
  const unplaced = network.unplaced
    .filter((station) => station.kind === kind)
    .map(({ name, reason }) => ({
      id: name,
      code: 'no-position',
      reason: { en: reason, ja: '位置が不明、または同名の観測点が複数あります' },
    }));
  return kind === 'gnss' ? [...network.idleStations.map(({ id }) => ({ id, ...NO_DELAYS })), ...unplaced] : unplaced;
}
