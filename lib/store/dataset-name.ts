import { UserError } from '@/lib/messages/errors';

/** The dataset that a first start fills. */
export const SIMULATED_DATASET = 'simulated';

// A dataset's name is the first part of its pages' addresses, where these are taken.
const RESERVED = ['api', 'land', 'favicon.ico', 'icon.svg', 'robots.txt'];

export function checkDatasetName(name: string): void {
  if (/^[\p{L}\p{N}][\p{L}\p{N}._-]{0,63}$/u.test(name) && !RESERVED.includes(name.toLowerCase())) return;
  const shown = JSON.stringify(name.slice(0, 80));
  throw new UserError('bad-dataset-name', {
    en: `${shown} cannot name a dataset. Use up to 64 letters, digits, ".", "_" or "-", starting with a letter or digit, and none of: ${RESERVED.join(', ')}.`,
    ja: `${shown} はデータセット名に使えません。文字か数字で始まる 64 字以内の文字・数字・「.」「_」「-」にしてください（${RESERVED.join('、')} は不可）。`,
  });
}
