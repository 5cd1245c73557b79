import { tmpdir } from 'node:os';
import path from 'node:path';
import { defineConfig } from '@playwright/test';
import { chromiumOptions } from './scripts/browser.js';

/** A server that is already running with the datasets of e2e/support/datasets.ts, such as `npm run dev`. */
const runningAt = process.env.VAPOR_ATLAS_E2E_URL;
process.env.VAPOR_ATLAS_E2E_DB ??= path.join(tmpdir(), `vapor-atlas-e2e-${process.pid}`, 'atlas.db');

export default defineConfig({
  testDir: 'e2e',
  // Only guards against hangs: WebGL in software is slow, and speed is the benchmark's business.
  timeout: 240_000,
  expect: { timeout: 60_000 },
  workers: runningAt ? 1 : 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: runningAt,
    viewport: { width: 1440, height: 900 },
    locale: 'en-GB',
    launchOptions: chromiumOptions(),
  },
  ...(!runningAt && {
    globalSetup: './e2e/support/datasets.ts',
    webServer: {
      command: 'node bin/vapor-atlas.js serve --port 0',
      // Downloads go to the stand-in that a test starts on this port.
      env: {
        VAPOR_ATLAS_DB: process.env.VAPOR_ATLAS_E2E_DB,
        VAPOR_ATLAS_TOKEN: '',
        no_proxy: '*',
        VAPOR_ATLAS_BASE_URL: 'http://127.0.0.1:3198',
      },
      wait: { stdout: /is at (?<playwright_test_base_url>\S+)/ },
      timeout: 900_000,
    },
  }),
});
