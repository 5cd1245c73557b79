const VARIABLES = ['pwv', 'ztd', 'zwd', 'zhd', 'temperature', 'pressure'];
const OF_A_VARIABLE = ['trend', 'mean', 'cubic', 'residual', 'eof', 'correlation', 'steps'];
const OF_GRADIENTS = ['gradient', 'gradient-budget', 'scale-height'];

/** Asks every analysis of format 1's release, with each of its parameters, also where the answer is a refusal. */
export function questionsAbout(stations: { id: string; kind: string; hasData: boolean }[]) {
  const firstOf = (kind: string, hasData: boolean) => stations.find((s) => s.kind === kind && s.hasData === hasData);
  const chosen = [firstOf('gnss', true), stations.findLast((s) => s.kind === 'gnss' && s.hasData)];
  const ids = [...chosen, firstOf('gnss', false), firstOf('weather', true)].flatMap((station) =>
    station ? encodeURIComponent(station.id) : [],
  );
  return [
    ...['contents', 'coverage', 'stations', 'geoid-grid', 'geoid-grid?geoidModel=egm96'],
    ...['geoid', 'geoid?season=JJA&geoidModel=egm96', 'weather-check', 'weather-check?method=classic&season=DJF'],
    ...['clausius-clapeyron', 'clausius-clapeyron?method=classic&minCoverage=0'],
    ...OF_A_VARIABLE.flatMap((name) => [
      ...VARIABLES.map((variable) => `${name}?variable=${variable}`),
      `${name}?variable=ztd&method=classic&minCoverage=0`,
      `${name}?variable=zwd&steps=detected&minCoverage=0`,
      `${name}?variable=ztd&steps=none&from=1997-03-01&to=2016-12-31&minCoverage=0.1`,
      `${name}?variable=ztd&from=2090-01-01&to=2090-01-31`,
    ]),
    ...['trend', 'mean', 'residual', 'eof', 'correlation'].flatMap((name) => [
      `${name}?variable=ztd&season=JJA&minCoverage=0`,
      `${name}?variable=temperature&sites=weather`,
      `${name}?variable=zhd&sites=weather`,
      `${name}?variable=pwv&sites=weather`,
    ]),
    ...['mean?variable=pressure&level=sea', 'mean?variable=pressure&level=sea&sites=weather'],
    ...['residual?variable=ztd&year=1998', 'eof?variable=ztd&modes=2', 'correlation?variable=ztd&index=NINO.3&lag=3'],
    ...OF_GRADIENTS.flatMap((name) => [
      name,
      `${name}?method=classic&season=DJF`,
      `${name}?steps=detected&minCoverage=0`,
    ]),
    ...['gradient?correction=geoid', 'gradient-budget?scaleHeightKm=5&geoidModel=egm96'],
    ...[...new Set(ids)].flatMap((id) => [
      ...['series', 'station', 'epochs'].flatMap((name) => VARIABLES.map((v) => `${name}?station=${id}&variable=${v}`)),
      `series?station=${id}&variable=ztd&steps=none`,
      `series?station=${id}&variable=pressure&level=sea`,
      `station?station=${id}&variable=ztd&method=classic&season=JJA&detail=brief`,
      `station-gradients?station=${id}`,
    ]),
  ];
}

export async function getJson(serverUrl: string, path: string) {
  const response = await fetch(`${serverUrl}/api/${path}`);
  return { status: response.status, body: await response.json() };
}

/** The places at which two JSON values differ. With `mayGrow`, fields that only `now` has are no difference. */
export function differences(before: unknown, now: unknown, { mayGrow = false } = {}, path = ''): string[] {
  if (typeof before !== 'object' || typeof now !== 'object' || before === null || now === null) {
    return before === now
      ? []
      : [`${path}: ${JSON.stringify(before)?.slice(0, 200)} is now ${JSON.stringify(now)?.slice(0, 200)}`];
  }
  const keys = new Set([...Object.keys(before), ...(mayGrow && !Array.isArray(now) ? [] : Object.keys(now))]);
  return [...keys].flatMap((key) =>
    differences(Reflect.get(before, key), Reflect.get(now, key), { mayGrow }, `${path}.${key}`),
  );
}
