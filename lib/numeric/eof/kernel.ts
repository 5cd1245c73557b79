import { KERNEL_BASE64 } from './kernel.generated';

/** The panel layout that kernel.wat assumes. */
export const PANEL_DAYS = 1024;
export const PANEL_ROW_BYTES = 4160;

const PAGE_BYTES = 65_536;
const MAX_PAGES = 65_536;

/** See kernel.wat. */
export interface KernelFunctions {
  maskRow(row: number, bits: number): void;
  sharedBits(a: number, b: number, length: number): number;
  addScaled(out: number, scale: number, row: number, count: number): void;
  addTile(a: number, b: number, out: number, outStride: number): void;
  addTileInDoubles(a: number, b: number, out: number, outStride: number): void;
}

export interface Kernel {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  functions: KernelFunctions;
}

let compiled: WebAssembly.Module | undefined;
// Held weakly: an idle thread gives the memory back, and a busy one reuses what has not been collected yet.
let latest: WeakRef<Kernel> | undefined;

function newKernel(): Kernel {
  const module = (compiled ??= new WebAssembly.Module(Buffer.from(KERNEL_BASE64, 'base64')));
  const memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: true });
  const functions = new WebAssembly.Instance(module, { host: { memory } }).exports as unknown as KernelFunctions;
  const kernel = { module, memory, functions };
  latest = new WeakRef(kernel);
  return kernel;
}

/** The kernel, with at least so much memory. It holds whatever its last user left. */
export function kernelWithMemory(bytes: number): Kernel {
  const kernel = latest?.deref() ?? newKernel();
  const lacking = bytes - kernel.memory.buffer.byteLength;
  if (lacking > 0) kernel.memory.grow(Math.ceil(lacking / PAGE_BYTES));
  return kernel;
}

/** Copies one panel's days of a row to `at`, with zeros for gaps, and its bits to `bitsAt`. */
export function loadPanelRow(
  { memory, functions }: Kernel,
  row: Float32Array,
  panel: number,
  at: number,
  bitsAt: number,
): void {
  const days = row.subarray(panel * PANEL_DAYS, (panel + 1) * PANEL_DAYS);
  new Float32Array(memory.buffer, at, PANEL_DAYS).fill(NaN, days.length).set(days);
  functions.maskRow(at, bitsAt);
}
