import { inverse, Matrix } from 'ml-matrix';
import { expect, it } from 'vitest';
import { Random } from './random';
import { fitLinear, fitSeasonal, fitWithSteps, residualsOf } from './seasonal-fit';

const firstDay = -700;
const random = new Random(5);
const values = Float32Array.from({ length: 2000 }, (_, i) =>
  i < 40 || random.uniform() < 0.2 ? NaN : 2400 + 60 * Math.sin(i / 58) + i / 100 + 20 * random.normal(),
);
const weights = values.map(() => random.uniform(0.1, 2));
const present = [...values.keys()].filter((i) => !Number.isNaN(values[i]));

function denseFit(centreDay, degree, stepDays = []) {
  const design = present.map((i) => {
    const day = firstDay + i;
    const powers = Array.from({ length: degree + 1 }, (_, k) => ((day - centreDay) / 365.25) ** k);
    const waves = [2, 4].flatMap((k) => [Math.sin, Math.cos].map((wave) => wave((k * Math.PI * day) / 365.25)));
    return [...powers, ...waves, ...stepDays.map((step) => (day < step ? -1 : 0))].map(
      (x) => x * Math.sqrt(weights[i]),
    );
  });
  const [x, y] = [new Matrix(design), Matrix.columnVector(present.map((i) => values[i] * Math.sqrt(weights[i])))];
  const cofactors = inverse(x.transpose().mmul(x));
  const solution = cofactors.mmul(x.transpose().mmul(y));
  const unitVariance = Matrix.sub(y, x.mmul(solution)).norm() ** 2 / (x.rows - x.columns);
  return { coefficients: solution.to1DArray(), variances: cofactors.diag().map((entry) => entry * unitVariance) };
}

const closeTo = (numbers) => numbers.map((value) => expect.closeTo(value, 5));

it.each([0, 1, 2, 3, 4, 5])('equals a dense weighted solution at degree %i', (degree) => {
  const fit = fitSeasonal(values, firstDay, { degree, weights });
  const { coefficients, variances } = denseFit(fit.centreDay, degree);
  expect([...fit.polynomial, ...fit.harmonics]).toEqual(closeTo(coefficients));
  expect(fit.whiteNoiseSigma ** 2).toBeCloseTo(variances[degree], 6);
  const residuals = residualsOf(fit, values, firstDay);
  const sum = (term) => present.reduce((total, i) => total + weights[i] * term(i), 0);
  expect(Math.sqrt(sum((i) => residuals[i] ** 2) / sum(() => 1))).toBeCloseTo(fit.rms, 4);
});

it('fits steps with the trend', () => {
  const stepDays = [-100, 600];
  const fit = fitWithSteps(values, firstDay, { stepDays, weights });
  const { coefficients, variances } = denseFit(fit.centreDay, 1, stepDays);
  expect([...fit.polynomial, ...fit.harmonics, ...fit.stepSizes]).toEqual(closeTo(coefficients));
  expect(fit.stepCovariance.map((row, i) => row[i])).toEqual(closeTo(variances.slice(-2)));
});

it('knows what a step does to the trend', () => {
  const fit = fitLinear(values, firstDay, { stepDays: [300] });
  const stepped = values.map((value, i) => value + (firstDay + i >= 300 ? 8 : 0));
  const change = fitSeasonal(stepped, firstDay, { degree: 1 }).polynomial[1] - fit.polynomial[1];
  expect(8 * fit.trendPerStep[0]).toBeCloseTo(change, 4);
});

it('refuses days that cannot determine the model', () => {
  expect(fitSeasonal(new Float32Array(100).fill(NaN), 0, { degree: 1 })).toBeNull();
  expect(fitSeasonal(Float32Array.of(1, 2, 3), 0, { degree: 1 })).toBeNull();
});
