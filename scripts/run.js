// Runs a TypeScript script, in a checkout where nothing may be installed or built yet.
import { ensureReady, runTool } from './setup.js';

const [script, ...args] = process.argv.slice(2);
await ensureReady({ pages: !script.endsWith('dev.ts') });
runTool('tsx', [script, ...args]);
