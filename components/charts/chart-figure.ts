import type { Figure, Source } from '@/components/figure/figure';
import { settingsText } from '@/components/language/vocabulary';
import { dotted, say } from '@/components/language/words';
import type { Language } from '@/lib/common/text';
import { isoDate } from '@/lib/numeric/days';
import { legendOf } from './legend';
import type { ChartSpec, Range } from './spec';
import { tableOf } from './table';

export function chartFigure(spec: ChartSpec, source: Source, language: Language, zoom?: Range | null): Figure {
  const isTime = spec.x.scale === 'time';
  return {
    name: [...(spec.name ?? [say(spec.title, 'en')]), ...(zoom && isTime ? zoom.map(isoDate) : [])],
    title: spec.subject ? dotted(spec.subject, spec.title) : spec.title,
    subtitle: settingsText(source.params),
    source,
    legend: legendOf(spec, zoom),
    notes: [...(spec.caption ? [spec.caption] : []), ...(spec.notes ?? [])],
    body: {
      heightFor: (width) => Math.round(isTime ? 110 + width * 0.26 : 130 + width * 0.38),
      svg: async (size) => (await import('./plot-svg')).plotSvg(spec, size, zoom),
    },
    table: () => tableOf(spec, language, zoom),
  };
}
