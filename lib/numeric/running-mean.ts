/** The centred mean of `width` values; NaN where the window passes an end or holds fewer than `minCount`. */
export function runningMean(values: Float64Array, width: number, minCount: number = width / 2): Float64Array {
  const means = new Float64Array(values.length).fill(NaN);
  const ahead = Math.floor((width - 1) / 2);
  let [sum, count] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) {
      sum += values[i];
      count++;
    }
    if (i >= width && !Number.isNaN(values[i - width])) {
      sum -= values[i - width];
      count--;
    }
    if (i >= width - 1 && count >= minCount) means[i - ahead] = sum / count;
  }
  return means;
}
