'use client';
import type { ReactElement } from 'react';
import { Button } from '@/components/ui/controls/Button';
import { ExportMenu } from '@/components/ui/export/ExportMenu';
import { Legend } from '@/components/ui/figure/Legend';
import { useLanguage, useText } from '@/components/ui/language/use-text';
import { mapFigure, panesBody } from '@/components/ui/map/map-figure';
import mapStyles from '@/components/ui/map/Map.module.css';
import { PaintedMap } from '@/components/ui/map/PaintedMap';
import type { MapSpec } from '@/components/ui/map/spec';
import { StationTable } from '@/components/ui/map/StationTable';
import { flag, KEY } from '@/components/ui/url-state/keys';
import { useAddress } from '@/components/ui/url-state/use-address';
import type { ResidualStation, ResidualYear } from '@/lib/analysis/climate/residual';
import type { Json } from '@/lib/analysis/core/analysis';
import { EVENT_COLORS } from './residual-figures';
import { PHASE_NAMES } from './residual-text';
import styles from './residual.module.css';

const KEYS = { table: flag(false), station: KEY.station };

interface Props {
  /** With a pane for each year. */
  spec: MapSpec<Json<ResidualStation>>;
  years: readonly Json<ResidualYear>[];
  onOpen(year: number): void;
}

/** Painted on plain canvases: a browser allows only about 16 WebGL contexts. */
export function SmallMaps({ spec, years, onOpen }: Props): ReactElement {
  const t = useText();
  const language = useLanguage();
  const [{ table, station }, set] = useAddress(KEYS);
  const { panes, stations } = spec;
  const columns = Math.min(6, Math.ceil(Math.sqrt(1.4 * panes.length)));
  const figure = { ...mapFigure(spec, language), body: panesBody(panes, stations, { columns }) };
  return (
    <>
      <ul className={styles.maps} aria-label={t(spec.title)}>
        {years.map(({ year, phase }, at) => (
          <li key={year}>
            <button type="button" onClick={() => onOpen(year)}>
              <span className={styles.year} aria-hidden>
                <b>{year}</b>
                {phase && phase !== 'neutral' && (
                  <span style={{ color: EVENT_COLORS[phase] }}>{t(PHASE_NAMES[phase])}</span>
                )}
              </span>
              <PaintedMap scene={panes[at].scene} fit={stations} label={panes[at].label ?? ''} />
            </button>
          </li>
        ))}
      </ul>
      <div className={mapStyles.bar}>
        <Legend items={spec.legend} />
        <div className={mapStyles.tools}>
          <Button aria-pressed={table} onClick={() => set({ table: !table })}>
            {t({ en: 'Table', ja: '表' })}
          </Button>
          <ExportMenu figure={figure} />
        </div>
      </div>
      {table && (
        <StationTable spec={spec} selectedId={station ?? undefined} onSelect={({ id }) => set({ station: id })} />
      )}
    </>
  );
}
