import { createRoot } from 'react-dom/client';
import type { BodySize } from '@/components/ui/figure/figure';
import { FIGURE_FONT, LABEL_PX } from '@/components/ui/figure/theme';
import { layOut } from './layout';
import { Plot } from './Plot';
import type { ChartSpec, Range } from './spec';

// The largest file has three pixels to one of the layout.
const GRAIN = 1 / 3;
const PATIENCE_FRAMES = 600;
const RECHARTS_LEFTOVERS = ['class', 'tabindex', 'style', 'orientation', 'type', 'scale', 'radius'];

/** Recharts draws over several frames and does not say when it is done, so this waits until it has come to rest. */
async function settled(host: HTMLElement): Promise<SVGSVGElement> {
  let [before, restingFrames] = ['', 0];
  for (let frame = 0; frame < PATIENCE_FRAMES; frame++) {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const svg = host.querySelector('svg');
    const drawn = svg?.querySelector('.chart-marks') && svg.querySelector('.recharts-cartesian-axis-line');
    restingFrames = drawn && host.innerHTML === before ? restingFrames + 1 : 0;
    if (svg && restingFrames === 2) return svg;
    before = host.innerHTML;
  }
  throw new Error('The chart was not drawn in time.');
}

/** Without empty layers, and with ids that are the same at every export. */
function standalone(drawn: SVGSVGElement): string {
  const svg = drawn.cloneNode(true) as SVGSVGElement;
  for (const element of [svg, ...svg.querySelectorAll('*')].reverse()) {
    for (const name of RECHARTS_LEFTOVERS) element.removeAttribute(name);
    if (!element.hasChildNodes() && /^(g|title|desc|text)$/.test(element.tagName)) element.remove();
  }
  svg.querySelectorAll('[id]').forEach((element, i) => {
    const users = svg.querySelectorAll(`[clip-path="url(#${element.id})"]`);
    element.id = `plot-${i}`;
    users.forEach((user) => user.setAttribute('clip-path', `url(#${element.id})`));
  });
  svg.setAttribute('font-family', FIGURE_FONT);
  return new XMLSerializer().serializeToString(svg);
}

/** The plot drawn anew, out of sight, at the size of a figure. */
export async function plotSvg(spec: ChartSpec, size: BodySize, zoom?: Range | null): Promise<string> {
  const host = document.createElement('div');
  const root = createRoot(host);
  try {
    root.render(<Plot spec={spec} layout={layOut(spec, { ...size, fontSize: LABEL_PX, zoom })} grain={GRAIN} />);
    return standalone(await settled(host));
  } finally {
    root.unmount();
  }
}
