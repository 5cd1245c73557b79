import type { Language } from '@/lib/common/text';
import type { Figure } from '../figure';
import type { Format } from '../formats';
export async function saveFigure(figure: Figure, format: Format, language: Language): Promise<void> {
  throw new Error(`Not built yet: ${figure.name} ${format} ${language}`);
}
