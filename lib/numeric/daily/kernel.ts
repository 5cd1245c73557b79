import { Kernel } from '../kernel';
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

export const newKernel = (): Kernel<Functions> => new Kernel(KERNEL_BASE64);
