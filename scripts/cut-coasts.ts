// Cuts Japan's coastlines out of Natural Earth, so that the simulator need not load the whole world.
// Run: npx tsx scripts/cut-coasts.ts
import { readFileSync, writeFileSync } from 'node:fs';
import { geoArea } from 'd3-geo';
import { feature } from 'topojson-client';

const JAPAN = '392';
const SMALLEST_ISLAND_KM2 = 10;
const KM2_PER_STERADIAN = 6371 ** 2;

const source = new URL(import.meta.resolve('world-atlas/countries-10m.json'));
const topology: Parameters<typeof feature>[0] = JSON.parse(readFileSync(source, 'utf8'));
const all = topology.objects.countries;
const japan = all.type === 'GeometryCollection' ? all.geometries.find(({ id }) => id === JAPAN) : undefined;
if (japan?.type !== 'MultiPolygon') throw new Error('Japan is missing from world-atlas.');

const coasts = feature(topology, japan)
  .geometry.coordinates.map(([coast]) => coast)
  .filter((coast) => geoArea({ type: 'Polygon', coordinates: [coast] }) * KM2_PER_STERADIAN >= SMALLEST_ISLAND_KM2)
  .map((coast) => coast.map((corner) => corner.map((degrees) => Math.round(degrees * 1000))))
  .map((coast) => coast.flatMap((corner, i) => corner.map((value, axis) => value - (coast[i - 1]?.[axis] ?? 0))));

writeFileSync(
  new URL('../lib/simulate/coasts.generated.ts', import.meta.url),
  `// Made by scripts/cut-coasts.ts from Natural Earth (public domain).
/** For each island, the steps from corner to corner in longitude and latitude, in thousandths of a degree. */
export const COAST_STEPS: string[] = [
${coasts.map((steps) => `  '${steps.join(' ')}',`).join('\n')}
];
`,
);
