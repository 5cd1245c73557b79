import { extent } from 'd3-array';
import {
  arrowField,
  type ArrowChoices,
  arrowStyle,
  isKnown,
  referenceKey,
  THINNING_NOTE,
} from '@/components/arrows/arrow-field';
import type { Shown } from '@/components/arrows/shown';
import { ARROW_KINDS, arrowColumns, arrowText } from '@/components/arrows/words';
import { type Range, sequentialRamp, sequentialScale } from '@/components/figure/color-scale';
import { INK } from '@/components/figure/theme';
import { count, fixed } from '@/components/language/numbers';
import { settingsText } from '@/components/language/vocabulary';
import { dotted } from '@/components/language/words';
import type { StationColumn } from '@/components/map/spec';
import { stationDots } from '@/components/map/station-dots';
import type { StationHeading } from '@/lib/analysis/analysis';
import type { BudgetStation, PressureStation } from '@/lib/analysis/gradient-budget';
import type { Arrow } from '@/lib/analysis/gradients/arrow';
import type { Text } from '@/lib/common/text';
import { type Budget, scaleHeightText } from './budget';

/** A mean field as dots, under the part of the gradient that its slope gives. */
interface AirMap<Station> {
  variable: 'pressure' | 'zwd';
  part: 'dry' | 'wet';
  title: Text;
  unit: string;
  stations: Station[];
  value(station: Station): number;
  arrow(station: Station): Arrow;
  columns: StationColumn<Station>[];
  /** The budget's own are mostly about gradients. */
  warnings: Text[];
}

function airMap<Station extends StationHeading>(
  result: Budget,
  air: AirMap<Station>,
  choices: ArrowChoices,
  range: Range | null,
): Shown {
  const { variable, part, title, unit, value, arrow } = air;
  const stations = air.stations.filter((station) => Number.isFinite(value(station)));
  const scale = sequentialScale(stations.map(value), sequentialRamp(variable), range);
  const style = arrowStyle(stations.map(arrow), choices);
  const [low, high] = extent(stations, value).map((end) => fixed(end, variable === 'zwd' ? 0 : 1));
  const [{ label }, mean] = [ARROW_KINDS[part], arrowText(result.summary[part])];
  const gives = isKnown(result.summary[part]);
  const { params } = result;
  return {
    map: {
      name: ['mean', variable, params.season, params.from, params.to],
      title,
      subtitle: dotted(settingsText(params), scaleHeightText(result)),
      source: { ...result, warnings: air.warnings.map(({ en }) => en), warningsJa: air.warnings.map(({ ja }) => ja) },
      legend: [
        { kind: 'ramp', label: { en: `${title.en} (${unit})`, ja: `${title.ja}（${unit}）` }, scale },
        referenceKey(style, INK, { en: `${label.en} gradient`, ja: `勾配の${label.ja}` }),
      ],
      notes: [THINNING_NOTE],
      stations,
      columns: [{ label: title, unit, value, decimals: 1 }, ...air.columns, ...arrowColumns(arrow, label)],
      panes: [{ scene: arrowField(stations, [{ arrow, color: INK }], style, stationDots(stations, value, scale)) }],
    },
    finding: {
      en: `${title.en} runs from ${low} to ${high} ${unit}${gives ? `, and gives a ${part} gradient of ${mean.en} on average` : ''}.`,
      ja: `${title.ja}は ${low}〜${high} ${unit} です。${gives ? `勾配の${label.ja}は平均で${mean.ja} になります。` : ''}`,
    },
    facts: [{ label: { en: 'Stations', ja: '観測点数' }, value: count(stations.length) }],
    scale,
  };
}

export function pressureMap(result: Budget, choices: ArrowChoices, range: Range | null): Shown {
  const air: AirMap<PressureStation> = {
    variable: 'pressure',
    part: 'dry',
    title: { en: 'Mean sea-level pressure', ja: '平均海面気圧' },
    unit: 'hPa',
    stations: result.weatherStations,
    value: (station) => station.seaLevelPressureHpa,
    arrow: (station) => station.dry,
    columns: [],
    warnings: [],
  };
  return airMap(result, air, choices, range);
}

export function wetDelayMap(result: Budget, choices: ArrowChoices, range: Range | null): Shown {
  const air: AirMap<BudgetStation> = {
    variable: 'zwd',
    part: 'wet',
    title: { en: 'Mean ZWD at sea level', ja: '海面高度の平均天頂湿潤遅延' },
    unit: 'mm',
    stations: result.stations,
    value: (station) => station.seaLevelZwdMm,
    arrow: (station) => station.wet,
    warnings: result.zwdWarnings,
    columns: [
      {
        label: { en: 'At the station', ja: '観測点の高さでの値' },
        unit: 'mm',
        value: (station) => station.zwdMm,
        decimals: 1,
      },
    ],
  };
  return airMap(result, air, choices, range);
}
