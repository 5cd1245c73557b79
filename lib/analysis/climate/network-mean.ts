const MAX_SWEEPS = 50;

/**
 * The series that the stations share. Each station's anomalies are about the mean of its own years, so a plain average
 * would jump as stations come and go. Each gets an offset, found together with the series by least squares.
 * A time at which under a quarter of the stations report is NaN.
 */
export function networkMean(rows: readonly Float64Array[], length: number): Float64Array {
  const counts = new Float64Array(length);
  for (const row of rows) for (let i = 0; i < length; i++) counts[i] += +!Number.isNaN(row[i]);
  let shared = new Float64Array(length);
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const next = new Float64Array(length);
    for (const row of rows) {
      let sum = 0;
      let count = 0;
      for (let i = 0; i < length; i++) {
        if (Number.isNaN(row[i])) continue;
        sum += row[i] - shared[i];
        count++;
      }
      const offset = sum / count;
      for (let i = 0; i < length; i++) if (!Number.isNaN(row[i])) next[i] += (row[i] - offset) / counts[i];
    }
    const change = next.reduce((most, value, i) => Math.max(most, Math.abs(value - shared[i])), 0);
    shared = next;
    if (change < 1e-5) break;
  }
  return shared.map((value, i) => (counts[i] > 0 && counts[i] >= rows.length / 4 ? value : NaN));
}
