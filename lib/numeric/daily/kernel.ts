import { KERNEL_BASE64 } from './kernel.generated';

/** See kernel.wat. */
interface Functions {
  plainSums(values: number, weights: number, terms: number, start: number, end: number): number;
  waveSums(terms: number, end: number, waves: number): void;
  crossSums(terms: number, end: number, waves: number): void;
  subtractModel(values: number, end: number, waves: number, isCurved: number): void;
  sumStretches(values: number, bounds: number, boundsEnd: number, out: number): void;
  countSeen(values: number, end: number): number;
  sumNext(values: number, end: number, wanted: number): number;
  blend(out: number, from: number, to: number, terms: number, termsEnd: number): void;
}

const PAGE_BYTES = 65_536;
const SLOT_BYTES = 64 * 8;
const OVERRUN_BYTES = 64;

/** One instance of the loops in kernel.wat, with a memory of its own. That is made on first use, and only grows. */
export class Kernel {
  private made?: { memory: WebAssembly.Memory; functions: Functions };
  /** Views of the whole memory, from the slots on. `reserve` renews them. */
  doubles = new Float64Array();
  floats = new Float32Array();
  integers = new Int32Array();

  /** Makes room for so many bytes from `Kernel.START` on. What the memory held stays. */
  reserve(bytes: number): Functions {
    if (!this.made) {
      const memory = new WebAssembly.Memory({ initial: 1 });
      const module = new WebAssembly.Module(Buffer.from(KERNEL_BASE64, 'base64'));
      const { exports } = new WebAssembly.Instance(module, { host: { memory } });
      this.made = { memory, functions: exports as unknown as Functions };
    }
    const { memory, functions } = this.made;
    const needed = Kernel.START + bytes + OVERRUN_BYTES;
    if (needed > this.floats.byteLength) {
      memory.grow(Math.max(0, Math.ceil((needed - memory.buffer.byteLength) / PAGE_BYTES)));
      this.doubles = new Float64Array(memory.buffer);
      this.floats = new Float32Array(memory.buffer);
      this.integers = new Int32Array(memory.buffer);
    }
    return functions;
  }

  static readonly START = SLOT_BYTES;
}
