import { message } from '@/lib/messages/message';
import { positionOfXyz, rinexIdOf } from '../core/positions';
import { FormatError, type Records, type StationRecord } from '../core/records';
import { checkedName } from '../core/station-names';
import { checkLastRowIsWhole, type TextFile, type TextFormat, wordsOf } from '../core/text-file';

const HEADING = /^[ \t]*ID\s+E_NAME\s+cluster\s+X/im;

function read(file: TextFile): Records {
  checkLastRowIsWhole(file);
  const lines = [...file.lines()];
  const stations = lines
    .slice(lines.findIndex(([text]) => HEADING.test(text)) + 1)
    .map(([text, line]): StationRecord => {
      const words = wordsOf(text);
      if (words.length < 6) throw new FormatError(message('cluster-row-short'), line);
      const id = checkedName(words[0], line);
      const name = checkedName(words.slice(1, -4).join(' '), line);
      return { id, kind: 'gnss', ...positionOfXyz(words.slice(-3), line), name, aliases: rinexIdOf(id) };
    });
  return { stations, provenance: { credit: 'GSI' } };
}

export const gsiClusters: TextFormat = { id: 'gsi-clusters', recognises: ({ head }) => HEADING.test(head), read };
