import type { IndexRecord } from '@/lib/formats/core/records';
import { dayOf, DAYS_PER_YEAR, SECONDS_PER_DAY } from '@/lib/numeric/days';
import { networkOfRecords } from './datasets';

export const PLANTED_START = dayOf(2000, 1, 1);
const plantedId = (station: number) => `S${String(station).padStart(4, '0')}`;

interface Plan {
  stations: number;
  years: number;
  /** Added to a mean and an annual wave of ZTD. NaN leaves the day out. */
  anomalyMm(station: number, day: number): number;
  /** By month from January 2000. */
  indices?: Record<string, number[]>;
}

/** Daily delays from 2000 on, at stations along a meridian. */
export function plantedNetwork({ stations, years, anomalyMm, indices = {} }: Plan) {
  const ids = Array.from({ length: stations }, (_, i) => plantedId(i));
  const [stationIndex, timeS, ztdMm]: number[][] = [[], [], []];
  for (let station = 0; station < stations; station++) {
    for (let day = PLANTED_START; day < dayOf(2000 + years, 1, 1); day++) {
      const anomaly = anomalyMm(station, day);
      if (Number.isNaN(anomaly)) continue;
      stationIndex.push(station);
      timeS.push(day * SECONDS_PER_DAY);
      ztdMm.push(2400 + 60 * Math.sin((2 * Math.PI * day) / DAYS_PER_YEAR + station) + anomaly);
    }
  }
  return networkOfRecords({
    stations: ids.map((id, i) => ({ id, kind: 'gnss', lat: 30 + (10 * i) / stations, lon: 138, altitudeM: 0 })),
    delays: [{ stations: ids, stationIndex, timeS, ztdMm, daily: true }],
    indices: Object.entries(indices).flatMap(([index, values]) =>
      values.map((value, i): IndexRecord => ({ index, year: 2000 + Math.floor(i / 12), month: (i % 12) + 1, value })),
    ),
  });
}
