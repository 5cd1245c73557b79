import { ZERO_CELSIUS_K } from '@/lib/atmosphere/delay';
import { message } from '@/lib/messages/message';
import { round } from '@/lib/numeric/statistics';
import { timeOfParts } from '../core/calendar';
import { EpochList } from '../core/epoch-list';
import { rowNumbers } from '../core/numbers';
import type { Records } from '../core/records';
import { checkLastRowIsWhole, TextFile, type TextFormat, wordsOf } from '../core/text-file';

const TITLE = /^\* *Estimated atmospheric values for (\w+)/;

function read(file: TextFile): Records {
  checkLastRowIsWhole(file);
  const epochs = new EpochList(['ztdMm', 'sigmaMm', 'pwvMm', 'pressureHpa', 'temperatureC']);
  const pressuresHpa = new Set<number>();
  let station = '';
  let hasGradients = false;
  for (const [text, line] of file.lines()) {
    // Daily files are often joined end to end.
    station = TITLE.exec(text)?.[1].toUpperCase() ?? station;
    if (text.startsWith('*')) continue;
    const numbers = rowNumbers(wordsOf(text), [12, 13, 17], line);
    const [ztdMm, , sigmaMm, pwvMm, , pressureHpa, temperatureK] = numbers.slice(5);
    const temperatureC = round(temperatureK - ZERO_CELSIUS_K, 4);
    epochs.add(
      station,
      timeOfParts(numbers.slice(0, 5), line),
      { ztdMm, sigmaMm, pwvMm, pressureHpa, temperatureC },
      line,
    );
    pressuresHpa.add(pressureHpa);
    hasGradients ||= numbers.slice(13).some((value) => value !== 0);
  }
  if (hasGradients) file.notes.push(message('gradient-unit-unknown', 'GAMIT metutil'));
  if (pressuresHpa.size === 1) file.notes.push(message('constant-pressure'));
  return epochs.records(file);
}

export const gamitMetutil: TextFormat = { id: 'gamit-metutil', recognises: (file) => TITLE.test(file.head), read };
