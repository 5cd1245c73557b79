import type { Text } from '@/lib/messages/text';
import { HOURS_PER_DAY } from '@/lib/numeric/days';

export const SOLAR_HOUR: Text = { en: 'Local solar time', ja: '地方平均太陽時' };

/** `15:40`, to ten minutes. */
export function clockText(hour: number): string {
  const tens = Math.round(6 * hour) % (6 * HOURS_PER_DAY);
  return `${String(Math.floor(tens / 6)).padStart(2, '0')}:${tens % 6}0`;
}
