import { existsSync } from 'node:fs';
import path from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

const onPath = () =>
  NAMES.flatMap((name) => (process.env.PATH ?? '').split(path.delimiter).map((folder) => path.join(folder, name))).find(
    existsSync,
  );

/** Chromium from the setting, from PATH, or else Playwright's own. WebGL runs in software, and nothing phones home. */
export const chromiumOptions = {
  executablePath: process.env.VAPOR_ATLAS_CHROMIUM ?? onPath(),
  args: [
    '--use-angle=swiftshader',
    '--enable-unsafe-swiftshader',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-quic',
  ],
};
