/**
 * Text that the font of `next/og` can draw, or nothing. Given any other character, the renderer would send the text
 * to a font service.
 */
export function drawable(text: string): string {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').replace(/[−–]/g, '-').replaceAll('σ', ' sigma');
  return /^[ -~°±·]*$/.test(plain) ? plain : '';
}

import type { ReactElement } from 'react';
import { layOut } from '@/components/ui/charts/layout';
import { marksOf } from '@/components/ui/charts/marks';
import { ACCENT, CAUTION, CAUTION_WASH, INK, INK_SOFT, RULE } from '@/components/ui/figure/theme';
import { SIMULATED } from '@/components/ui/language/vocabulary';
import { seriesSpec } from './series-figures';
import type { StationResult } from './station-result';
import { placeText, stationFinding } from './station-text';

export const PREVIEW_SIZE = { width: 800, height: 420 };
const PLOT = { width: 728, height: 256, fontSize: 16, language: 'en' } as const;

/** The renderer takes no text inside an SVG, so the labels lie over it. */
function Series({ result }: { result: StationResult }): ReactElement {
  const spec = seriesSpec(result);
  const layout = layOut({ ...spec, y: {} }, PLOT);
  const { plot, x, y } = layout;
  const label = { position: 'absolute', display: 'flex', fontSize: PLOT.fontSize, color: INK_SOFT } as const;
  return (
    <div style={{ display: 'flex', position: 'absolute', left: 36, top: 152, width: PLOT.width, height: PLOT.height }}>
      <svg width={PLOT.width} height={PLOT.height} viewBox={`0 0 ${PLOT.width} ${PLOT.height}`}>
        <path
          d={y.ticks.map(({ value }) => `M${plot.left} ${y.toPixel(value)}H${plot.right}`).join('')}
          stroke={RULE}
        />
        {marksOf(spec, layout, 1)
          .flat()
          .map(({ d, stroke, strokeWidth = 1 }, i) => (
            <path key={i} d={d} fill="none" stroke={stroke} strokeWidth={strokeWidth * 1.4} strokeLinejoin="round" />
          ))}
      </svg>
      {y.ticks.map((tick) => (
        <div key={tick.value} style={{ ...label, right: PLOT.width - plot.left + 8, top: y.toPixel(tick.value) - 10 }}>
          {drawable(tick.label)}
        </div>
      ))}
      {x.ticks.map((tick) => (
        <div
          key={tick.value}
          style={{
            ...label,
            left: x.toPixel(tick.value) - 40,
            top: plot.bottom + 6,
            width: 80,
            justifyContent: 'center',
          }}
        >
          {tick.label}
        </div>
      ))}
    </div>
  );
}

/** The picture of a station's link, for `next/og`. It is in English, which is all that the renderer's own font has. */
export function PreviewCard({ result }: { result: StationResult }): ReactElement {
  const { station } = result;
  const [name, id] = [drawable(station.name), drawable(station.id)];
  const title = name && id && name !== id ? `${name} (${id})` : name || id || 'Station';
  const row = { display: 'flex', justifyContent: 'space-between', alignItems: 'center' } as const;
  return (
    <div
      style={{
        display: 'flex',
        flexDirection: 'column',
        ...PREVIEW_SIZE,
        padding: '28px 36px',
        background: '#fff',
        color: INK,
      }}
    >
      <div style={row}>
        <div
          style={{ maxWidth: 530, overflow: 'hidden', whiteSpace: 'nowrap', textOverflow: 'ellipsis', fontSize: 40 }}
        >
          {title}
        </div>
        {result.simulated && (
          <div style={{ padding: '4px 14px', borderRadius: 6, background: CAUTION_WASH, color: CAUTION, fontSize: 22 }}>
            {SIMULATED.en}
          </div>
        )}
      </div>
      <div style={{ marginTop: 2, fontSize: 18, color: INK_SOFT }}>{drawable(placeText(station).en)}</div>
      <div style={{ marginTop: 10, fontSize: 22 }}>
        {station.hasData ? drawable(stationFinding(result).en) : 'No data for this station yet.'}
      </div>
      {result.summary.days > 0 && <Series result={result} />}
      <div style={{ ...row, position: 'absolute', left: 36, right: 36, bottom: 12, fontSize: 15 }}>
        <div style={{ color: ACCENT }}>Vapor Atlas</div>
        <div style={{ color: INK_SOFT }}>
          {drawable([result.dataset, ...result.credits].filter(drawable).join(' · '))}
        </div>
      </div>
    </div>
  );
}
