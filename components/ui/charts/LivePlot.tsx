import { type ComponentProps, type ReactElement, useMemo } from 'react';
import { Cursor } from './Cursor';
import { layOut, type Viewport } from './layout';
import { Plot } from './Plot';

type LivePlotProps = Viewport & Omit<ComponentProps<typeof Cursor>, 'layout'>;

/** The part of a chart that is loaded on demand. */
export default function LivePlot({ width, height, fontSize, language, zoom, ...cursor }: LivePlotProps): ReactElement {
  const { spec } = cursor;
  const [from, to] = zoom ?? [];
  const layout = useMemo(
    () =>
      layOut(spec, {
        width,
        height,
        fontSize,
        language,
        zoom: from === undefined || to === undefined ? null : [from, to],
      }),
    [spec, width, height, fontSize, language, from, to],
  );
  return (
    <>
      <div aria-hidden>
        <Plot spec={spec} layout={layout} grain={1 / window.devicePixelRatio} />
      </div>
      <Cursor {...cursor} layout={layout} />
    </>
  );
}
