const PAGE_BYTES = 65_536;
const SLOT_BYTES = 64 * 8;
const OVERRUN_BYTES = 64;

/** One instance of the loops in a kernel.wat, with a memory of its own. That is made on first use, and only grows. */
export class Kernel<Functions> {
  private made?: { memory: WebAssembly.Memory; functions: Functions };
  /** Views of the whole memory, from the slots on. `reserve` renews them. */
  doubles = new Float64Array();
  floats = new Float32Array();
  integers = new Int32Array();
  bytes = new Uint8Array();

  constructor(private readonly base64: string) {}

  /** Makes room for so many bytes from `Kernel.START` on. What the memory held stays. */
  reserve(bytes: number): Functions {
    if (!this.made) {
      const memory = new WebAssembly.Memory({ initial: 1 });
      const module = new WebAssembly.Module(Buffer.from(this.base64, 'base64'));
      const { exports } = new WebAssembly.Instance(module, { host: { memory } });
      this.made = { memory, functions: exports as unknown as Functions };
    }
    const { memory, functions } = this.made;
    const needed = Kernel.START + bytes + OVERRUN_BYTES;
    if (needed > this.floats.byteLength) {
      memory.grow(Math.max(0, Math.ceil((needed - memory.buffer.byteLength) / PAGE_BYTES)));
      this.doubles = new Float64Array(memory.buffer);
      this.floats = new Float32Array(memory.buffer);
      this.bytes = new Uint8Array(memory.buffer);
      this.integers = new Int32Array(memory.buffer);
    }
    return functions;
  }

  static readonly START = SLOT_BYTES;
}
