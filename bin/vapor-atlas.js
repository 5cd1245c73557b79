#!/usr/bin/env node
import { existsSync } from 'node:fs';

// A checkout brings itself up to date first. An installed package is built already, and has no scripts.
const setup = new URL('../scripts/setup.js', import.meta.url);
if (existsSync(setup)) await (await import(setup.href)).ensureReady({ pages: process.argv.includes('serve') });

await import('../dist/main.js');
