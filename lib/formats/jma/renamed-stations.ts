/** `smaster.index` keeps the older name, the AMeDAS table has the current one, and downloads write `つくば（館野）`. */
const RENAMED = [
  ['つくば', '館野'],
  ['奥日光', '日光'],
  ['南大東', '南大東島'],
];

export function jmaNames(name: string): { nameJa: string; aliases: string[] } {
  const [current, older] = RENAMED.find((names) => names.includes(name)) ?? [name];
  return { nameJa: current, aliases: older ? [`${current}（${older}）`] : [] };
}
