import { message } from '@/lib/messages/message';
import { dayIn } from '../core/calendar';
import { positionOfXyz, shortIdOf } from '../core/positions';
import type { EventRecord, Records, StationRecord } from '../core/records';
import { checkedName } from '../core/station-names';
import { cutOff, TextFile, type TextFormat, wordsOf } from '../core/text-file';

interface Section {
  number: string;
  /** By label, without placeholders. */
  entries: Map<string, { text: string; line: number }>;
}

function sectionsOf(file: TextFile): Section[] {
  const sections: Section[] = [];
  for (const [whole, line] of file.lines()) {
    const number = /^ ?(\d\d?\.(?:[\dx.]*))\s/.exec(whole)?.[1];
    if (number) sections.push({ number, entries: new Map() });
    const colon = whole.indexOf(':');
    const label = whole.slice(number ? whole.indexOf(number) + number.length : 0, colon).trim();
    const text = whole.slice(colon + 1).trim();
    const entries = sections.at(-1)?.entries;
    if (colon > 0 && text && !text.startsWith('(') && !entries?.has(label)) entries?.set(label, { text, line });
  }
  return sections;
}

/** Each antenna after the first is an event, also where the same one was put back. */
function eventsOf(station: string, sections: Section[]): EventRecord[] {
  const antennas = sections.flatMap(({ number, entries }) => {
    const [type, installed] = ['Antenna Type', 'Date Installed'].map((label) => entries.get(label));
    if (!/^4\.\d+$/.test(number) || !(type ?? installed)) return [];
    const name = wordsOf(`${type?.text ?? '?'} ${entries.get('Serial Number')?.text ?? ''}`)
      .join(' ')
      .slice(0, 80);
    return [{ name, installed, line: (type ?? installed)!.line }];
  });
  return antennas.slice(1).map(({ name, installed, line }, i) => ({
    station,
    day: dayIn(installed?.text, installed?.line ?? line),
    description: `Antenna ${antennas[i].name} to ${name}`,
  }));
}

function read(file: TextFile): Records {
  const sections = sectionsOf(file);
  const entry = (number: string, label: string): { text: string; line: number } | undefined =>
    sections.find((section) => section.number === number)?.entries.get(label);
  const name = entry('1.', 'Nine Character ID') ?? entry('1.', 'Four Character ID');
  const id = checkedName(wordsOf(name?.text ?? '')[0].toUpperCase(), name?.line ?? 1);
  if (!sections.some(({ number }) => number.startsWith('4.')))
    throw cutOff(message('ends-before', '4. GNSS Antenna Information'), file.lastLineNumber);
  const xyz = ['X', 'Y', 'Z'].flatMap((axis) => entry('2.', `${axis} coordinate (m)`) ?? []);
  const stations: StationRecord[] =
    xyz.length < 3
      ? []
      : [
          {
            id,
            kind: 'gnss',
            aliases: shortIdOf(id),
            ...positionOfXyz(
              xyz.map(({ text }) => wordsOf(text)[0]),
              xyz[0].line,
            ),
          },
        ];
  return { stations, events: eventsOf(id, sections) };
}

export const igsSiteLog: TextFormat = {
  id: 'igs-site-log',
  recognises: (file) => /Site Information Form|^ ?1\. +Site Identification of the G/m.test(file.head),
  read,
};
