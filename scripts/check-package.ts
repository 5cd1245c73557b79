// Installs the package both ways in folders outside the checkout, and uses each as a newcomer would.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { packageRoot } from '@/lib/package-root';
import { startProgram, startServer, temporaryFolder } from '@/lib/testing/command';
import { sharedData, sharedDataIsAbsent } from '@/lib/testing/shared-data';
import { chromiumOptions, ensureBrowser } from './browser.js';

const scratch = temporaryFolder();

async function run(program: string, args: string[], cwd: string, env?: NodeJS.ProcessEnv): Promise<string> {
  const { status, stdout, stderr } = await startProgram(program, args, { cwd, env }).ended;
  assert.equal(status, 0, `${program} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

async function packed(): Promise<string> {
  const listing = await run('npm', ['pack', '--pack-destination', scratch.at()], packageRoot());
  return scratch.at(listing.trim().split('\n').at(-1) ?? '');
}

/** The working tree as a repository of its own, so that what is not yet committed is checked too. */
async function repository(): Promise<string> {
  const listing = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], packageRoot());
  for (const name of listing.split('\0').filter((name) => name && existsSync(name)))
    cpSync(name, scratch.at('repository', name));
  const author = ['-c', 'user.name=check', '-c', 'user.email=check@localhost', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Check']])
    await run('git', args, scratch.at('repository'));
  return `git+${pathToFileURL(scratch.at('repository'))}`;
}

function fingerprint(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).map(
    (name) => `${name} ${statSync(path.join(folder, name)).mtimeMs}`,
  );
}

async function expectTrendMap(url: string, station: string): Promise<void> {
  const browser = await chromium.launch(chromiumOptions());
  try {
    const page = await browser.newPage();
    const faults: string[] = [];
    page.setDefaultTimeout(120_000);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'response',
      (response) => response.status() >= 400 && faults.push(`${response.status()} ${response.url()}`),
    );
    await page.goto(`${url}/?minCoverage=0`);
    assert.equal(new URL(page.url()).pathname, '/checked/trend');
    await page
      .getByText(/\b10 stations/)
      .first()
      .waitFor();
    await page.waitForFunction(() => document.querySelector('canvas') && !document.querySelector('[aria-busy=true]'));
    await page.goto(`${url}/checked/stations/${station}`);
    const picture = await page.locator('meta[property="og:image"]').getAttribute('content');
    assert.equal((await fetch(picture ?? '')).headers.get('content-type'), 'image/png');
    assert.deepEqual(faults, []);
  } finally {
    await browser.close();
  }
}

async function check(name: string, source: string): Promise<void> {
  console.log(`Installing ${source}`);
  const [project, home] = ['project', 'home'].map((part) => scratch.at(name, part));
  for (const folder of [project, home]) mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(project, 'package.json'), '{ "private": true }');
  await run('npm', ['install', '--no-audit', '--no-fund', source], project);

  const installed = path.join(project, 'node_modules', 'vapor-atlas');
  assert.ok(existsSync(path.join(installed, 'LICENSE')));
  const notices = readFileSync(path.join(installed, 'public', 'third-party-notices.txt'), 'utf8');
  // One from the command, and one that only the pages load, late.
  for (const library of ['commander', 'recharts']) assert.match(notices, new RegExp(`^${library} \\d`, 'm'));
  const before = new Set(fingerprint(installed));
  const command = path.join(project, 'node_modules', '.bin', 'vapor-atlas');
  const env = { ...process.env, HOME: home, XDG_DATA_HOME: '', VAPOR_ATLAS_DB: '' };
  const data = sharedDataIsAbsent ? scratch.at(name, 'simulated') : sharedData('china');
  if (sharedDataIsAbsent)
    await run(command, ['simulate', '--out', data, '--stations', '10', '--years', '6'], project, env);
  await run(command, ['import', data, '--dataset', 'checked'], project, env);
  const { stations } = JSON.parse(
    await run(
      command,
      ['analyze', 'trend', '--dataset', 'checked', '--variable', 'ztd', '--min-coverage', '0'],
      project,
      env,
    ),
  );
  assert.equal(stations.length, 10);

  const server = await startServer([], { cwd: project, env }, [command]);
  await expectTrendMap(server.url, stations[0].id).finally(server.stop);
  assert.ok(
    fingerprint(home).some((line) => line.includes('vapor-atlas.db ')),
    "The database is not in the user's data folder.",
  );
  const written = fingerprint(installed).filter((line) => !before.has(line));
  assert.equal(written.length, 0, `Written into the package: ${written.join(', ')}`);
  console.log(`The ${name} install imports, and shows its trend map.`);
}

await ensureBrowser();
const SOURCES = { packed, git: repository };
try {
  const chosen = Object.entries(SOURCES).filter(([name]) => process.argv.length <= 2 || process.argv.includes(name));
  assert.ok(chosen.length > 0, 'Usage: npm run check-package -- [packed] [git]');
  for (const [name, source] of chosen) await check(name, await source());
} finally {
  scratch.remove();
}
