// Assembles lib/numeric/eof/kernel.wat into the module that the analyses load. With --check, only compares.
import { readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';

const source = new URL('../lib/numeric/eof/kernel.wat', import.meta.url);
const target = new URL('../lib/numeric/eof/kernel.generated.ts', import.meta.url);

const features = { threads: true };
const parsed = (await loadWabt()).parseWat('kernel.wat', readFileSync(source, 'utf8'), features);
// The typings lack this argument.
(parsed.validate as (enabled: typeof features) => void)(features);
const base64 = Buffer.from(parsed.toBinary({}).buffer).toString('base64');
const lines = base64.match(/.{1,100}/g)!.map((line) => `  '${line}',\n`);
const text = `// Made from kernel.wat by scripts/assemble-kernel.ts. Do not edit.
export const KERNEL_BASE64 = [\n${lines.join('')}].join('');
`;

if (!process.argv.includes('--check')) {
  writeFileSync(target, text);
} else if (readFileSync(target, 'utf8').replaceAll('\r\n', '\n') !== text) {
  console.error('kernel.generated.ts is out of date. Run: npx tsx scripts/assemble-kernel.ts');
  process.exitCode = 1;
}
