import { type DayAxis, type Field, type Network, emptyField, rowOf } from '../../network/network';
import { clipAxis, rowOn } from '../../network/window';
import { copyValues } from '../../numeric/daily/copy';
import { SECONDS_PER_DAY, SECONDS_PER_HOUR } from '../../numeric/days';
import { median } from '../../numeric/statistics';
import { epochsWithoutSteps, screenedEpochs } from '../../variables/epoch-values';
import { byComponent, levelledGradients } from '../../variables/levelled-gradients';
import { columnSteps } from '../../variables/network-steps';
import { NO_STEPS } from '../../variables/steps';
import type { FieldChoice, VariableField } from '../../variables/variable-field';
import { VariableReader } from '../../variables/variable-reader';
import type { Air } from '../../variables/variables';
import { checkpoint } from '../core/checkpoint';
import { choiceKey } from './normals';

/** An epoch stands for a time within half its station's sampling interval, held between these. */
const REACH_S = [1800, 5400] as const;

/** A run of maps: each array holds, frame after frame, a value for every row. */
export interface Frames {
  values: Float32Array;
  northMm: Float32Array;
  eastMm: Float32Array;
  /** From the frame's time to the epoch that was taken. */
  offsetsMinutes: Float32Array;
  /** By row. */
  hasDailyWeather: boolean[];
}

function emptyFrames(rowCount: number, count: number): Frames {
  const [values, northMm, eastMm, offsetsMinutes] = [0, 1, 2, 3].map(() =>
    new Float32Array(rowCount * count).fill(NaN),
  );
  return { values, northMm, eastMm, offsetsMinutes, hasDailyWeather: new Array<boolean>(rowCount).fill(false) };
}

const hasGradients = (network: Network): boolean => network.has('northMm') && network.has('eastMm');

export function dailyFrames(network: Network, { field }: VariableField, choice: FieldChoice, days: DayAxis): Frames {
  const { rowCount } = field;
  const frames = emptyFrames(rowCount, days.dayCount);
  const axis = clipAxis(field, { fromDay: days.firstDay, toDay: days.firstDay + days.dayCount - 1 });
  const readGradients = hasGradients(network) ? levelledGradients(network, choice).reader(axis) : null;
  for (let row = 0; row < rowCount; row++) {
    const own = { values: rowOn(field, row, axis), ...readGradients?.(row) };
    for (const [name, values] of Object.entries(own)) {
      const into = frames[name as keyof typeof own];
      for (let i = 0; i < values.length; i++) into[(axis.firstDay - days.firstDay + i) * rowCount + row] = values[i];
    }
  }
  return frames;
}

/** The usual time from one epoch to the next; NaN with fewer than two. */
export const samplingS = (timeS: Float64Array): number =>
  median(timeS.subarray(1, 200).map((time, i) => time - timeS[i]));

/** Interpolating the weather takes as long as a new map, so it is done once and not for each month. */
function airFields(network: Network, { sources }: VariableField, choice: FieldChoice): Record<keyof Air, Field> {
  return network.memo(`air of ${choiceKey(choice)}`, () => {
    const reader = new VariableReader(network, choice.method);
    const [pressureHpa, temperatureC] = [0, 1].map(() => emptyField(sources.length, network.axis));
    sources.forEach((source, row) => {
      checkpoint();
      if (!source || source === 'file') return;
      const air = reader.air(source, row);
      copyValues(air.pressureHpa as Float32Array, rowOf(pressureHpa, row));
      copyValues(air.temperatureC as Float32Array, rowOf(temperatureC, row));
    });
    return { pressureHpa, temperatureC };
  });
}

/** `count` frames an hour apart. Each station gives its nearest epoch, and nothing is interpolated in time. */
export function hourlyFrames(
  network: Network,
  variable: VariableField,
  choice: FieldChoice,
  firstS: number,
  count: number,
): Frames {
  const { rowCount } = variable.field;
  const frames = emptyFrames(rowCount, count);
  const [fromDay, toDay] = [firstS - REACH_S[1], firstS + (count - 1) * SECONDS_PER_HOUR + REACH_S[1]].map((time) =>
    Math.floor(time / SECONDS_PER_DAY),
  );
  const gradients = hasGradients(network) ? byComponent((component) => columnSteps(network, component, choice)) : null;
  let air: Record<keyof Air, Field> | undefined;
  variable.sources.forEach((source, row) => {
    checkpoint();
    const epochs = source && network.epochs(row, fromDay, toDay);
    if (!epochs || epochs.timeS.length === 0) return;
    const { timeS } = epochs;
    const dailyAir = (): Air => {
      air ??= airFields(network, variable, choice);
      return { pressureHpa: rowOf(air.pressureHpa, row), temperatureC: rowOf(air.temperatureC, row) };
    };
    const { values, hasDailyWeather } = screenedEpochs(network, epochs, {
      ...choice,
      row,
      source,
      steps: variable.steps[row],
      dailyAir,
    });
    const arrows = byComponent((component) =>
      epochsWithoutSteps(epochs[component], timeS, gradients?.[component][row] ?? NO_STEPS),
    );
    const reachS = Math.max(REACH_S[0], Math.min(REACH_S[1], samplingS(timeS) / 2 || 0));
    frames.hasDailyWeather[row] = hasDailyWeather;
    for (let i = 0; i < timeS.length; i++) {
      if (Number.isNaN(values[i])) continue;
      const sinceS = timeS[i] - firstS;
      const last = Math.min(count - 1, Math.floor((sinceS + reachS) / SECONDS_PER_HOUR));
      for (let frame = Math.max(0, Math.ceil((sinceS - reachS) / SECONDS_PER_HOUR)); frame <= last; frame++) {
        const at = frame * rowCount + row;
        const minutes = (sinceS - frame * SECONDS_PER_HOUR) / 60;
        if (Math.abs(frames.offsetsMinutes[at]) <= Math.abs(minutes)) continue;
        frames.offsetsMinutes[at] = minutes;
        frames.values[at] = values[i];
        frames.northMm[at] = arrows.northMm[i];
        frames.eastMm[at] = arrows.eastMm[i];
      }
    }
  });
  return frames;
}
