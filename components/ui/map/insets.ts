import { latitudeText, longitudeText } from '@/components/ui/language/numbers';
import { range, sort } from 'd3-array';
import type { Place } from './scene';
import { type Frame, frameOf, latAt, lonAt, type Point, toScreen, toWorld, type Viewport } from './viewport';

const MOST_FAR_SHARE = 0.12;
/** Moving some stations out must shorten a side of the map by this share, and by three times their share of all. */
const LEAST_GAIN = 0.1;
const STATION_COST = 3;
/** The sea that parts them from the rest, as a share of the network's extent. */
const LEAST_GAP = 0.012;
/** Far stations further apart than this share of the main map get separate insets. */
const APART = 0.25;
const MOST_INSETS = 3;

const spanOf = ({ left, top, right, bottom }: Frame): number => Math.max(right - left, bottom - top);

/** The places that stay once the best cut along one side is made. Null if no cut is worth it. */
function trimmed<Own extends Place>(places: readonly Own[], whole: Frame, total: number): Own[] | null {
  let best: { score: number; kept: Own[] } | null = null;
  for (const axis of [0, 1]) {
    for (const sign of [1, -1]) {
      const along = (place: Place): number => sign * toWorld(place, whole)[axis];
      const ordered = sort(places, along);
      const extent = along(ordered.at(-1)!) - along(ordered[0]);
      const most = Math.floor(MOST_FAR_SHARE * total) - (total - places.length);
      for (let cut = 1; cut <= most; cut++) {
        if (along(ordered[cut]) - along(ordered[cut - 1]) < LEAST_GAP * spanOf(whole)) continue;
        const gain = (along(ordered[cut]) - along(ordered[0])) / extent;
        const score = gain - (STATION_COST * cut) / total;
        if (gain >= LEAST_GAIN && score > (best?.score ?? 0)) best = { score, kept: ordered.slice(cut) };
      }
    }
  }
  return best?.kept ?? null;
}

/** Parts a network into its main body and its far islands. Null if it has none. */
export function farIslands<Own extends Place>(places: readonly Own[]): { main: Own[]; groups: Own[][] } | null {
  const whole = frameOf(places);
  let main = [...places];
  while (main.length > 0) {
    const kept = trimmed(main, whole, places.length);
    if (!kept) break;
    main = kept;
  }
  if (main.length === places.length) return null;
  const stays = new Set(main);
  const groups = [places.filter((place) => !stays.has(place))];
  const leastGap = APART * spanOf(frameOf(main));
  while (groups.length < MOST_INSETS) {
    const cuts = groups.flatMap((group, at) =>
      [0, 1].flatMap((axis) => {
        const along = (place: Place): number => toWorld(place, whole)[axis];
        const ordered = sort(group, along);
        return range(1, group.length).map((i) => ({ at, ordered, i, gap: along(ordered[i]) - along(ordered[i - 1]) }));
      }),
    );
    const widest = sort(cuts, ({ gap }) => -gap)[0];
    if (!(widest?.gap > leastGap)) break;
    groups.splice(widest.at, 1, widest.ordered.slice(0, widest.i), widest.ordered.slice(widest.i));
  }
  return { main, groups: sort(groups, (group) => -group.length) };
}

export interface Inset {
  places: readonly Place[];
  left: number;
  top: number;
  view: Viewport;
  /** Where its middle is on the globe. */
  label: string;
}

const MOST_SIDE_SHARE = 0.36;
const PADDING_PX = 20;
const LEAST_WIDTH_PX = 68;
const GAP_PX = 6;
const TRIES = 24;

/** What covers the map along each edge. */
export type Covered = Record<'left' | 'top' | 'right' | 'bottom', number>;

/** Each has the map's scale if it can, and lies where it hides fewest stations, as far to the lower right as may be. */
export function placeInsets(
  groups: readonly (readonly Place[])[],
  main: readonly Place[],
  frame: Frame,
  host: Viewport,
  covered: Covered,
): Inset[] {
  const points = main.map((place) => toScreen(toWorld(place, frame), host));
  const insets: Inset[] = [];
  for (const places of groups) {
    const own = places.map((place) => toWorld(place, frame));
    const [[left, right], [top, bottom]] = [0, 1].map((axis) => {
      const along = sort(own.map((point) => point[axis]));
      return [along[0], along.at(-1)!];
    });
    const room = (px: number): number => Math.max(1, MOST_SIDE_SHARE * px - 2 * PADDING_PX);
    const scale = Math.min(2 ** host.zoom, room(host.width) / (right - left), room(host.height) / (bottom - top));
    const width = Math.round(Math.max(LEAST_WIDTH_PX, (right - left) * scale + 2 * PADDING_PX));
    const height = Math.round((bottom - top) * scale + 2 * PADDING_PX);
    const view = { width, height, x: (left + right) / 2, y: (top + bottom) / 2, zoom: Math.log2(scale), host };

    const tries = (low: number, high: number): number[] =>
      range(TRIES + 1).map((i) => Math.round(high - ((high - low) * i) / TRIES));
    const costOf = ([x, y]: Point): number => {
      const meets = (at: Point, wide = 0, high = 0): boolean =>
        at[0] + wide > x - GAP_PX &&
        at[0] < x + width + GAP_PX &&
        at[1] + high > y - GAP_PX &&
        at[1] < y + height + GAP_PX;
      const overlaps = insets.filter((other) => meets([other.left, other.top], other.view.width, other.view.height));
      const nearness = (x + 2 * y) / (host.width + 2 * host.height);
      return 1e6 * overlaps.length + points.filter((point) => meets(point)).length - nearness;
    };
    const corners = tries(covered.left, host.width - covered.right - width).flatMap((x) =>
      tries(covered.top, host.height - covered.bottom - height).map((y): Point => [x, y]),
    );
    const [x, y] = sort(corners, costOf)[0];
    const label = `${latitudeText(latAt(view.y), 0)} ${longitudeText(lonAt(view.x), 0)}`;
    insets.push({ places, left: x, top: y, view, label });
  }
  return insets;
}

/** Where a place is drawn: in its inset, if it has one. */
export function screenPointOf(place: Place, frame: Frame, view: Viewport, insets: readonly Inset[]): Point {
  const inset = insets.find(({ places }) => places.some(({ lon, lat }) => lon === place.lon && lat === place.lat));
  const [x, y] = toScreen(toWorld(place, frame), inset?.view ?? view);
  return [x + (inset?.left ?? 0), y + (inset?.top ?? 0)];
}

/** Such an inset needs a scale bar of its own. */
export const isShrunk = ({ zoom, host }: Viewport): boolean => zoom < (host?.zoom ?? zoom) - 0.01;
