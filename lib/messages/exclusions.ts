import type { Text } from './text';

export interface Reason {
  /** Groups the reasons when they are counted. */
  code: string;
  reason: Text;
}

export interface Exclusion extends Reason {
  id: string;
}
