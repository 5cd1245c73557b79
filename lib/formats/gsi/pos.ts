import { countOf } from '@/lib/messages/counts';
import { message } from '@/lib/messages/message';
import { dayIn } from '../core/calendar';
import { type Position, positionOfXyz, rinexIdOf } from '../core/positions';
import { FormatError, type Records } from '../core/records';
import { checkedName } from '../core/station-names';
import { cutOff, type TextFile, type TextFormat, wordsOf } from '../core/text-file';

const WORDS_IN_ROW = 10;

function read(file: TextFile): Records {
  const site = new Map<string, string>();
  let latest: (Position & { asOfDay: number }) | undefined;
  let block = '';
  let isWhole = false;
  for (const [text, line] of file.lines()) {
    const words = wordsOf(text);
    if (/^[-+][A-Z]/.test(words[0])) {
      block = words[0];
      isWhole = block === '-DATA';
    } else if (block === '+SITE/INF' && words.length > 1) {
      site.set(words[0], checkedName(text.trim().slice(words[0].length).trim(), line));
    } else if (block === '+DATA' && !text.startsWith('*')) {
      if (words.length !== WORDS_IN_ROW) throw new FormatError(message('pos-row'), line);
      const position = { ...positionOfXyz(words.slice(4), line), asOfDay: dayIn(words.slice(0, 3).join('-'), line) };
      if (!latest || position.asOfDay >= latest.asOfDay) latest = position;
    }
  }
  if (!isWhole) throw cutOff(message('no-end-marker', '-DATA'), file.lastLineNumber);
  const id = site.get('ID');
  if (!id) throw new FormatError(message('pos-no-id'), 1);
  if (!latest) return { stations: [], dropped: countOf(message('stations-without-position'), 1) };
  const rinexId = site.get('RINEX');
  const names = { name: site.get('E_NAME'), nameJa: site.get('J_NAME'), aliases: rinexId ? [rinexId] : rinexIdOf(id) };
  return { stations: [{ id, kind: 'gnss', ...latest, ...names }], provenance: { credit: 'GSI' } };
}

export const gsiPos: TextFormat = { id: 'gsi-pos', recognises: ({ head }) => /^\+SITE\/INF/m.test(head), read };
