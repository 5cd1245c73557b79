import { count } from '@/components/language/numbers';
import type { Text } from '@/lib/common/text';

/** `1 file`, `2 files`. */
export const counted = (amount: number, noun: string): string => `${count(amount)} ${noun}${amount === 1 ? '' : 's'}`;

export const stationCount = (amount: number): Text => ({ en: counted(amount, 'station'), ja: `${count(amount)} 点` });
