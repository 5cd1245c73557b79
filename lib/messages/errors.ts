import type { Text } from './text';

/** Something the user can mend. Shown as it is; any other error is a bug. */
export class UserError extends Error {
  readonly messageJa?: string;

  constructor(
    readonly code: string,
    message: string | Text,
    readonly status: number = 400,
  ) {
    super(typeof message === 'string' ? message : message.en);
    if (typeof message !== 'string') this.messageJa = message.ja;
  }
}

/** The dataset lacks what an analysis needs. The message says how to add it. */
export function missingInput(input: 'delays' | 'weather' | 'gradients' | 'index' | 'stations', text: Text): UserError {
  return new UserError(`missing-${input}`, text, 422);
}

export interface ErrorBody {
  error: { code: string; message: string; messageJa?: string };
}

/** Asks for a refusal with status 200. A browser logs every 4xx as an error, and "no weather data" is none. */
export const QUIET_REFUSALS_HEADER = 'x-vapor-atlas-quiet';

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
