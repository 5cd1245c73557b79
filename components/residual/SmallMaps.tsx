'use client';
import { useMemo, type ReactElement } from 'react';
import type { ColorScale } from '@/components/figure/color-scale';
import { ExportMenu } from '@/components/figure/ExportMenu';
import { Legend } from '@/components/figure/Legend';
import { useLanguage, useText } from '@/components/language/use-text';
import { PaintedMap } from '@/components/map/PaintedMap';
import type { ResultOf } from '@/lib/analysis/table';
import { allYearsFigure, EVENT_COLORS, yearScene } from './figures';
import styles from './residual.module.css';
import { PHASE_NAMES, seasonOfYearText } from './words';

interface Props {
  result: ResultOf<'residual'>;
  scale: ColorScale;
  onOpen(year: number): void;
}

/** Painted on plain canvases: a browser allows only about 16 WebGL contexts. */
export function SmallMaps({ result, scale, onOpen }: Props): ReactElement {
  const t = useText();
  const language = useLanguage();
  const scenes = useMemo(() => result.years.map((_, at) => yearScene(result, at, scale)), [result, scale]);
  const figure = useMemo(() => allYearsFigure(result, scale, language), [result, scale, language]);
  return (
    <section className={styles.sheet} aria-label={t(figure.title)}>
      <div className={styles.sheetHead}>
        <Legend items={figure.legend} />
        <ExportMenu figure={figure} />
      </div>
      <ul className={styles.maps}>
        {result.years.map(({ year, phase }, at) => (
          <li key={year}>
            <button type="button" onClick={() => onOpen(year)}>
              <span className={styles.year}>
                <b>{year}</b>
                {phase && phase !== 'neutral' && (
                  <span style={{ color: EVENT_COLORS[phase] }}>{t(PHASE_NAMES[phase])}</span>
                )}
              </span>
              <PaintedMap
                scene={scenes[at]}
                fit={result.stations}
                label={seasonOfYearText(result.params.season, year)}
              />
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
