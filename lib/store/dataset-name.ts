import { UserError } from '@/lib/messages/errors';
import { message } from '@/lib/messages/message';

/** The dataset that a first start fills. */
export const SIMULATED_DATASET = 'simulated';

// A dataset's name is the first part of its pages' addresses, where these are taken.
const RESERVED = ['api', 'land', 'favicon.ico', 'icon.svg', 'robots.txt'];

export function checkDatasetName(name: string): void {
  if (/^[\p{L}\p{N}][\p{L}\p{N}._-]{0,63}$/u.test(name) && !RESERVED.includes(name.toLowerCase())) return;
  const shown = JSON.stringify(name.slice(0, 80));
  throw new UserError('bad-dataset-name', message('bad-dataset-name', shown, RESERVED.join(', ')));
}
