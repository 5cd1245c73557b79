import { describe, expect, it } from 'vitest';
import { Random } from '@/lib/numeric/random';
import { arrowField, arrowStyle, referenceKey } from './arrow-field';
import { arrowText } from './arrow-text';

const random = new Random(4);
const stations = Array.from({ length: 400 }, () => ({
  lon: random.uniform(0, 20),
  lat: random.uniform(0, 20),
  northMm: 0.3,
  eastMm: -0.4,
}));
const scaleAt = (zoom) => ({ zoom, project: ({ lon, lat }): [number, number] => [lon * 2 ** zoom, -lat * 2 ** zoom] });
const fieldOf = (choices) => {
  const field = arrowField(stations, [{ arrow: (station) => station, color: 'black' }], arrowStyle(stations, choices));
  return (zoom) => field(scaleAt(zoom)).flatMap((mark) => (mark.kind === 'arrows' ? mark.arrows : []));
};

describe('a field of arrows', () => {
  it('has the scale of its reference arrow', () => {
    expect(referenceKey(arrowStyle(stations, { scale: 2, thin: true }), 'black')).toMatchObject({
      label: '0.5 mm',
      lengthPx: 60,
    });
    expect(fieldOf({ scale: 2, thin: true })(3)[0]).toMatchObject({ northPx: 36, eastPx: -48 });
  });

  it('is thinned evenly, and only gains arrows as the map zooms in', () => {
    const at = fieldOf({ scale: 1, thin: true });
    const [far, near] = [at(2), at(3)];
    const gapPx = (from, others) =>
      Math.min(...others.map(({ lon, lat }) => 4 * Math.hypot(lon - from.lon, lat - from.lat)));
    const least = Math.min(
      ...far.map((arrow) =>
        gapPx(
          arrow,
          far.filter((other) => other !== arrow),
        ),
      ),
    );
    expect(least).toBeGreaterThan(10);
    expect(Math.max(...stations.map((station) => gapPx(station, far)))).toBeLessThanOrEqual(least);
    expect(near.length).toBeGreaterThan(2 * far.length);
    expect(near).toEqual(expect.arrayContaining(far));
    expect(at(13)).toHaveLength(400);
    expect(fieldOf({ scale: 1, thin: false })(0)).toHaveLength(400);
  });

  it('is put in words by the compass', () => {
    expect(arrowText({ northMm: -0.3, eastMm: -0.4 })).toEqual({
      en: '0.50 mm to the south-west',
      ja: '南西向き 0.50 mm',
    });
    expect(arrowText({ northMm: 0.01, eastMm: 0.05 }).en).toBe('0.051 mm to the east');
  });
});
