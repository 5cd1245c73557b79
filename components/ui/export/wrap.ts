const JAPANESE = /[\u3000-\u30ff\u3400-\u9fff\uf900-\ufaff\uff00-\uffef]/;
// The rules of Japanese line breaking (kinsoku), and the signs that belong to a number.
const NEVER_FIRST = /^[、。，．・：；？！）」』】〕％ー々〜ぁぃぅぇぉっゃゅょァィゥェォッャュョ)\],.:;!?%·±=/]/;
const NEVER_LAST = /[（「『【〔〜([±=/]\s*$/;
const NUMBER_LAST = /\d\s*$/;
const UNIT_FIRST = /^(?:(?:mm|km|m|hPa|K|°C)\b|[年月日点局個件度次倍])/;
// A particle or a verb's ending stays with its word.
const HIRAGANA_FIRST = /^[\u3041-\u309f]/;

function mayBreak(before: string, after: string): boolean {
  if (/^\s/.test(after) || NEVER_FIRST.test(after) || NEVER_LAST.test(before)) return false;
  if (NUMBER_LAST.test(before) && UNIT_FIRST.test(after)) return false;
  if (/[\s、。]$/.test(before)) return true;
  return JAPANESE.test(before.slice(-1) + after[0]) && !HIRAGANA_FIRST.test(after);
}

/** The runs of text between the places where a line may end, each with the space that follows it. */
function phrasesOf(text: string): string[] {
  const phrases: string[] = [];
  for (const { segment } of new Intl.Segmenter('ja', { granularity: 'word' }).segment(text)) {
    const last = phrases.length - 1;
    if (last < 0 || mayBreak(phrases[last], segment)) phrases.push(segment);
    else phrases[last] += segment;
  }
  return phrases;
}

const charactersOf = (text: string): string[] => Array.from(new Intl.Segmenter().segment(text), (part) => part.segment);

/** Lines no wider than `width`, in English, Japanese or a mixture. Only a word that no line can hold is cut. */
export function wrap(text: string, width: number, widthOf: (text: string) => number): string[] {
  const fits = (line: string): boolean => widthOf(line.trimEnd()) <= width;
  const lines: string[] = [];
  // The dotted parts of a subtitle move to the next line whole, where they can.
  const pieces = text
    .replace(/[ \t\r\n]+/g, ' ')
    .trim()
    .split(/(?<= · )/)
    .flatMap((part) => (fits(part) ? [part] : phrasesOf(part)))
    .flatMap((phrase) => (fits(phrase) ? [phrase] : charactersOf(phrase)));
  for (const piece of pieces) {
    const last = lines.length - 1;
    if (last >= 0 && fits(lines[last] + piece)) lines[last] += piece;
    else if (piece.trim()) lines.push(piece);
  }
  return lines.map((line) => line.replace(/( ·)? *$/, ''));
}
