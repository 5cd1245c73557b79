export type Extra = Record<string, string | number | null | undefined>;

export function pageHref(dataset: string, path: string, query: Extra = {}): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value == null ? [] : [[name, String(value)]]));
  const search = String(new URLSearchParams(given)).replaceAll('%2C', ',');
  return `/${encodeURIComponent(dataset)}${path && `/${path}`}${search && `?${search}`}`;
}

/** Browsers fold the segments `.` and `..` away even when they are escaped. The station lookup trims the space. */
export function stationPath(id: string): string {
  return `stations/${encodeURIComponent(/^\.\.?$/.test(id) ? `${id} ` : id)}`;
}

/** A part of an address's path as text. One that was typed with a bare percent sign is taken as it is. */
export function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
