import type { Locator, Page } from '@playwright/test';
import { PNG } from 'pngjs';

import { expect, PIXELS, test } from '../support/test';

interface Place {
  lat: number;
  lon: number;
}

export const mapsOf = (page: Page) => page.locator('[aria-roledescription="map"], [aria-roledescription="地図"]');
export const mapOf = (page: Page) => mapsOf(page).first();

/** What the canvas shows, with the lettering and the buttons over it hidden. */
export async function pictureOf(map: Locator) {
  expect(test.info().tags, 'only a test with this tag has its maps drawn').toContain(PIXELS);
  await map.scrollIntoViewIfNeeded();
  const style = 'body * { visibility: hidden } canvas { visibility: visible !important }';
  const png = PNG.sync.read(await map.page().screenshot({ clip: (await map.boundingBox())!, style }));
  const at = (x: number, y: number) => {
    const offset = 4 * (Math.floor(y) * png.width + Math.floor(x));
    return [png.data[offset], png.data[offset + 1], png.data[offset + 2]];
  };
  return { width: png.width, height: png.height, at };
}

/** Sea, land, coast and graticule are all pale and nearly grey. */
export const isMark = (rgb: number[]) => Math.max(...rgb) - Math.min(...rgb) > 30 || Math.max(...rgb) < 130;

/** How many of the map's pixels belong to data marks. */
export async function markPixels(page: Page, map = mapOf(page)) {
  const { width, height, at } = await pictureOf(map);
  let count = 0;
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) count += Number(isMark(at(x, y)));
  return count;
}

/** Where Mercator puts a place on a map opened with `camera=lat,lon,zoom`. Worked out apart from the map's own code. */
export function pixelOf(place: Place, camera: Place & { zoom: number }, size: { width: number; height: number }) {
  const pxPerRadian = (512 * 2 ** camera.zoom) / (2 * Math.PI);
  const north = (lat: number) => Math.log(Math.tan(Math.PI / 4 + (lat * Math.PI) / 360));
  return {
    x: size.width / 2 + (pxPerRadian * (place.lon - camera.lon) * Math.PI) / 180,
    y: size.height / 2 - pxPerRadian * (north(place.lat) - north(camera.lat)),
  };
}

/** Makes the browser one that has no WebGL. */
export function withoutWebGl(page: Page) {
  return page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (this: HTMLCanvasElement, kind: string, ...rest: []) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
    } as typeof getContext;
  });
}
