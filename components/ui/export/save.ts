import type { Figure } from '@/components/ui/figure/figure';
import type { Language } from '@/lib/messages/text';
import { csvText } from './csv';
import { fileName } from './file-name';
import type { Format } from './formats';
import { PICTURE_FILES } from './picture';

/** Safari reads the file only once the user has allowed the download. */
const KEEP_MS = 60_000;

export async function saveFigure(figure: Figure, format: Format, language: Language): Promise<void> {
  const link = location.href;
  const file =
    format.type === 'csv'
      ? new Blob([csvText(figure, language, link)], { type: 'text/csv;charset=utf-8' })
      : await PICTURE_FILES[format.type](figure, format, language, link);
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: fileName(figure, format, language) }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}

export { captionOf } from './credit';
