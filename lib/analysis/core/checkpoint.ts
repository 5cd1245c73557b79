const CARRY_ON = (): void => {};

/** A thread runs one analysis at a time, from start to end, so one slot serves. */
let stopIfUnwanted = CARRY_ON;

/** Call between stations. It throws once nobody waits for the result; what was memoised until then is kept. */
export const checkpoint = (): void => stopIfUnwanted();

export function withCheckpoint<T>(stop: (() => void) | undefined, analyse: () => T): T {
  stopIfUnwanted = stop ?? CARRY_ON;
  try {
    return analyse();
  } finally {
    stopIfUnwanted = CARRY_ON;
  }
}
