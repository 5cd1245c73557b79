import type { Epochs, Network } from '@/lib/network/network';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { zhdScaleMmPerHpa } from './conversion';
import { columnSteps } from './network-steps';
import { correctionOn, NO_STEPS } from './steps';
import type { FieldChoice } from './variable-field';
import { VariableReader, type VariableSource } from './variable-reader';
import { type Air, standInColumnOf, type Variable, VARIABLES } from './variables';

/** Daily means stand at noon, with straight lines between them. */
function atTimes(daily: ArrayLike<number>, firstDay: number, timeS: Float64Array): Float64Array {
  return timeS.map((time) => {
    const position = time / SECONDS_PER_DAY - firstDay;
    const day = Math.floor(position);
    const fromNoon = position - day - 0.5;
    const change = daily[day + (fromNoon < 0 ? -1 : 1)] - daily[day];
    return daily[day] + Math.abs(fromNoon) * (change || 0);
  });
}

type Derived = Pick<Epochs, 'pressureHpa' | 'temperatureC' | 'pwvMm'> & {
  values: Float64Array;
  correctedZtdMm: Float64Array;
  source: VariableSource | null;
};

/** Each variable comes from the source that its daily series has, and loses the same steps. */
export function epochValues(network: Network, row: number, epochs: Epochs, params: FieldChoice): Derived {
  const { timeS } = epochs;
  const { firstDay, dayCount } = network.axis;
  const reader = new VariableReader(network, params.method);
  const steps = columnSteps(network, 'ztdMm', params)[row];
  const correctionsMm = timeS.map((time) => correctionOn(steps, Math.floor(time / SECONDS_PER_DAY)));
  const correctedZtdMm = epochs.ztdMm.map((mm, i) => mm + correctionsMm[i]);
  const sourceOf = (variable: Variable): VariableSource | null =>
    reader.read(row, variable, NO_STEPS, new Float32Array(dayCount));
  const airOf = (source: VariableSource): Air => {
    if (source !== 'interpolated' && source !== 'reanalysis') return epochs;
    const { pressureHpa, temperatureC } = reader.air(source, row);
    return { pressureHpa: atTimes(pressureHpa, firstDay, timeS), temperatureC: atTimes(temperatureC, firstDay, timeS) };
  };
  const valuesOf = (variable: Variable): Float64Array => {
    const source = sourceOf(variable);
    const { derive, stepEffect } = VARIABLES[variable];
    const standIn = source === 'file' && standInColumnOf(variable);
    if (standIn) return epochs[standIn].map((value, i) => value + stepEffect * correctionsMm[i]);
    const values = new Float64Array(timeS.length).fill(NaN);
    if (source)
      derive(
        values,
        { ...airOf(source), ztdMm: correctedZtdMm },
        zhdScaleMmPerHpa(network.stations[row], params.method),
      );
    return values;
  };
  return {
    values: valuesOf(params.variable),
    correctedZtdMm,
    pressureHpa: valuesOf('pressure'),
    temperatureC: valuesOf('temperature'),
    pwvMm: valuesOf('pwv'),
    source: sourceOf(params.variable),
  };
}
