import { ensureReady, runTool } from './setup.js';

await ensureReady({ pages: true });

const checks = [
  ['Format', 'prettier', '--check', '.'],
  ['Lint', 'eslint', '--max-warnings', '0', '.'],
  ['Layers', 'dependency-cruiser', 'app', 'components', 'lib'],
  ['Types', 'typescript', '--noEmit'],
  ['Unit tests', 'vitest', 'run'],
  ['Browser tests', '@playwright/test', 'test'],
];
for (const [title, tool, ...args] of checks) {
  console.log(`\n== ${title}`);
  runTool(tool, args);
}
