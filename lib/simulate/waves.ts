import type { LatLon } from '@/lib/numeric/geodesy';
import type { Random } from '@/lib/numeric/random';

const STEPS_PER_DAY = 8;
const SPIN_UP_STEPS = 200;
// Near 36°N. Elsewhere the patterns are stretched a little, which does no harm.
const KM_PER_DEGREE = { north: 111, east: 90 };
const DRIFT_KM_PER_DAY = { north: 120, east: 520 };

export interface Spectrum {
  waveCount: number;
  longestKm: number;
  shortestKm: number;
  /** A wave's amplitude goes with its length to this power. */
  steepness: number;
}

/** A field's value at one place, and its change per degree northward and eastward. */
export class Sample {
  value = NaN;
  perLat = NaN;
  perLon = NaN;
}

/** A smooth random field of unit variance: plane waves that drift east, and grow and fade at random. */
export class WaveField {
  /** Radians per degree of latitude and of longitude, in pairs. */
  private readonly wavenumbers: Float64Array;
  /** Each day's mean of each wave's complex amplitude: over the UTC day, and over the local day of the same date. */
  private readonly utcDays: Float64Array;
  private readonly localDays: Float64Array;

  constructor(spectrum: Spectrum, dayCount: number, utcOffsetH: number, random: Random) {
    const { waveCount, longestKm, shortestKm, steepness } = spectrum;
    const width = 2 * waveCount;
    this.wavenumbers = new Float64Array(width);
    this.utcDays = new Float64Array(dayCount * width);
    this.localDays = new Float64Array((dayCount + 1) * width);
    const lengthsKm = Array.from(
      { length: waveCount },
      (_, i) => longestKm * (shortestKm / longestKm) ** (i / (waveCount - 1)),
    );
    const norm = Math.hypot(...lengthsKm.map((km) => km ** steepness));
    const firstDirection = random.uniform(0, Math.PI);
    const localShift = (utcOffsetH * STEPS_PER_DAY) / 24;

    lengthsKm.forEach((lengthKm, wave) => {
      // Golden-ratio turns spread the directions evenly at every scale.
      const direction = firstDirection + wave * 0.618034 * Math.PI;
      const [north, east] = [Math.cos(direction), Math.sin(direction)].map((part) => (2 * Math.PI * part) / lengthKm);
      this.wavenumbers.set([north * KM_PER_DEGREE.north, east * KM_PER_DEGREE.east], 2 * wave);
      // Short waves are held back, or a day's mean would erase them.
      const drift = north * DRIFT_KM_PER_DAY.north + east * DRIFT_KM_PER_DAY.east;
      const turn = (-1.2 * Math.tanh(drift / 1.2)) / STEPS_PER_DAY;
      const memory = Math.exp(-1 / (STEPS_PER_DAY * (0.8 + lengthKm / 4000)));
      const [cos, sin] = [memory * Math.cos(turn), memory * Math.sin(turn)];
      // Two equal filters in a row make the amplitude smooth in time; this is the gain of the pair.
      const gain = Math.sqrt((1 + memory ** 2) / (1 - memory ** 2) ** 3);
      const kick = lengthKm ** steepness / norm / gain / STEPS_PER_DAY;
      let [pushRe, pushIm, re, im] = [0, 0, 0, 0];
      for (let step = -SPIN_UP_STEPS; step < dayCount * STEPS_PER_DAY; step++) {
        const nextPushRe = cos * pushRe - sin * pushIm + kick * random.normal();
        pushIm = sin * pushRe + cos * pushIm + kick * random.normal();
        pushRe = nextPushRe;
        const nextRe = cos * re - sin * im + pushRe;
        im = sin * re + cos * im + pushIm;
        re = nextRe;
        if (step < 0) continue;
        const utc = Math.floor(step / STEPS_PER_DAY) * width + 2 * wave;
        const local = Math.floor((step + localShift) / STEPS_PER_DAY) * width + 2 * wave;
        this.utcDays[utc] += re;
        this.utcDays[utc + 1] += im;
        this.localDays[local] += re;
        this.localDays[local + 1] += im;
      }
    });
  }

  /** The cosine and sine of each wave's phase at a place. */
  phasesAt({ lat, lon }: LatLon): Float64Array {
    const { wavenumbers } = this;
    return wavenumbers.map((_, i) => {
      const pair = i - (i % 2);
      const phase = wavenumbers[pair] * lat + wavenumbers[pair + 1] * lon;
      return i === pair ? Math.cos(phase) : Math.sin(phase);
    });
  }

  sample(phases: Float64Array, dayIndex: number, local: boolean, into: Sample): void {
    const { wavenumbers } = this;
    const amplitudes = local ? this.localDays : this.utcDays;
    const start = dayIndex * phases.length;
    let value = 0;
    let perLat = 0;
    let perLon = 0;
    for (let i = 0; i < phases.length; i += 2) {
      const re = amplitudes[start + i];
      const im = amplitudes[start + i + 1];
      const cos = phases[i];
      const sin = phases[i + 1];
      const quadrature = re * sin + im * cos;
      value += re * cos - im * sin;
      perLat -= wavenumbers[i] * quadrature;
      perLon -= wavenumbers[i + 1] * quadrature;
    }
    into.value = value;
    into.perLat = perLat;
    into.perLon = perLon;
  }
}
