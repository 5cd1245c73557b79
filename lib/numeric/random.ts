const TWO_TO_32 = 2 ** 32;

// The ziggurat of Marsaglia and Tsang (2000): 128 layers of equal area under the normal density.
const LAYERS = 128;
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;
const density = (x: number): number => Math.exp(-0.5 * x * x);
const layerWidth = new Float64Array(LAYERS + 1);
layerWidth[0] = LAYER_AREA / density(TAIL_START);
layerWidth[1] = TAIL_START;
for (let i = 2; i < LAYERS; i++) {
  layerWidth[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / layerWidth[i - 1] + density(layerWidth[i - 1])));
}

function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** A seeded generator (sfc32). Each list of whole numbers starts a stream of its own: `new Random(seed, station)`. */
export class Random {
  // A typed array keeps 32-bit words unboxed on every platform.
  private readonly state = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 1);

  constructor(...seeds: number[]) {
    const { state } = this;
    for (const seed of seeds) {
      state[0] = scramble(state[0] ^ seed);
      state[1] = scramble(state[1] + state[0] + Math.floor(seed / TWO_TO_32));
      state[2] = scramble(state[2] ^ state[1]);
    }
    for (let i = 0; i < 12; i++) this.word();
  }

  private word(): number {
    const { state } = this;
    const b = state[1];
    const c = state[2];
    const word = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + word;
    return word;
  }

  /** Strictly between the two limits. */
  uniform(low = 0, high = 1): number {
    return low + ((high - low) * ((this.word() >>> 0) + 0.5)) / TWO_TO_32;
  }

  /** A whole number from 0 to `count` − 1. */
  integer(count: number): number {
    return Math.floor(this.uniform(0, count));
  }

  /** Mean 0, standard deviation 1. */
  normal(): number {
    const word = this.word();
    const layer = word & (LAYERS - 1);
    const x = ((word >> 7) + 0.5) * 2 ** -24 * layerWidth[layer];
    return Math.abs(x) < layerWidth[layer + 1] ? x : this.normalAtEdge(layer, x);
  }

  /** What `count` calls of `normal` give, several times faster: the state stays in registers. */
  fillNormal(into: Float64Array, count: number): void {
    const { state } = this;
    for (let i = 0; i < count; i++) {
      let a = state[0];
      let b = state[1];
      let c = state[2];
      let counter = state[3];
      let layer = 0;
      for (; i < count; i++) {
        const word = (((a + b) | 0) + counter) | 0;
        counter = (counter + 1) | 0;
        a = b ^ (b >>> 9);
        b = (c + (c << 3)) | 0;
        c = (((c << 21) | (c >>> 11)) + word) | 0;
        layer = word & (LAYERS - 1);
        const x = ((word >> 7) + 0.5) * 2 ** -24 * layerWidth[layer];
        into[i] = x;
        if (Math.abs(x) >= layerWidth[layer + 1]) break;
      }
      state[0] = a;
      state[1] = b;
      state[2] = c;
      state[3] = counter;
      if (i < count) into[i] = this.normalAtEdge(layer, into[i]);
    }
  }

  private normalAtEdge(layer: number, x: number): number {
    if (layer > 0) {
      const height = this.uniform(density(layerWidth[layer]), density(layerWidth[layer + 1]));
      return height < density(x) ? x : this.normal();
    }
    for (;;) {
      const excess = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > excess * excess) return Math.sign(x) * (TAIL_START + excess);
    }
  }
}
