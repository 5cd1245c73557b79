// Plain JavaScript with no dependencies, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
const inRoot = (...parts) => path.join(root, ...parts);

const COMMAND_SOURCES = ['package-lock.json', 'prisma/schema.prisma', 'scripts/bundle.js', 'lib'];
const PAGE_SOURCES = [
  ...COMMAND_SOURCES,
  'next.config.js',
  'scripts/land.ts',
  'scripts/fonts.ts',
  'scripts/notices.js',
  'app',
  'components',
];
const NOT_SOURCE = /\.test\.|^(generated|testing)$/;

/** Runs a program in the checkout, and ends this process if it fails. Standard output stays free for results. */
export function run(program, args, { env, stdout = 'inherit' } = {}) {
  const { status } = spawnSync(program, args, {
    cwd: root,
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1', CHECKPOINT_DISABLE: '1', ...env },
    stdio: ['inherit', stdout, 'inherit'],
    shell: program === 'npm' && process.platform === 'win32',
  });
  if (status === 0) return;
  console.error(`Failed: ${[path.basename(program), ...args].join(' ')}`);
  process.exit(status ?? 1);
}

/** The script behind an installed package's command. */
export function toolScript(packageName) {
  const { bin } = JSON.parse(readFileSync(inRoot('node_modules', packageName, 'package.json'), 'utf8'));
  return inRoot('node_modules', packageName, typeof bin === 'string' ? bin : Object.values(bin)[0]);
}

export const runTool = (packageName, args, options) =>
  run(process.execPath, [toolScript(packageName), ...args], options);

function checksum(sources) {
  const hash = createHash('sha1');
  const add = (name, isFile) => {
    if (isFile) return hash.update(name).update(existsSync(inRoot(name)) ? readFileSync(inRoot(name)) : '');
    for (const entry of readdirSync(inRoot(name), { withFileTypes: true })) {
      if (!NOT_SOURCE.test(entry.name)) add(`${name}/${entry.name}`, !entry.isDirectory());
    }
  };
  for (const name of sources) add(name, name.includes('.'));
  return hash.digest('hex').slice(0, 16);
}

/** Does a step unless its stamp says that it was done for these very sources. */
async function step(stamp, sources, message, job) {
  const isDone = (id) => existsSync(inRoot(stamp)) && readFileSync(inRoot(stamp), 'utf8') === id;
  const id = checksum(sources);
  if (isDone(id)) return;
  console.error(message);
  await job(id);
  mkdirSync(path.dirname(inRoot(stamp)), { recursive: true });
  writeFileSync(inRoot(stamp), id);
}

function lacksPackages() {
  const { packages } = JSON.parse(readFileSync(inRoot('package-lock.json'), 'utf8'));
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).some((name) => {
    const manifest = inRoot('node_modules', name, 'package.json');
    const wanted = packages[`node_modules/${name}`].version;
    return !existsSync(manifest) || JSON.parse(readFileSync(manifest, 'utf8')).version !== wanted;
  });
}

const quietly = { stdout: process.stderr };

/** Builds what is out of date: the command, and with `pages` the site too. */
export async function build({ pages }) {
  const schema = ['package-lock.json', 'prisma/schema.prisma'];
  await step('lib/store/generated/stamp', schema, 'Generating the database client.', () =>
    // Prisma would download its schema engine first, though generating does not use it.
    runTool('prisma', ['generate'], { ...quietly, env: { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath } }),
  );
  await step('dist/stamp', COMMAND_SOURCES, 'Building the command.', async (buildId) => {
    const [esbuild, { bundleOptions }] = await Promise.all([import('esbuild'), import('./bundle.js')]);
    rmSync(inRoot('dist'), { recursive: true, force: true });
    await esbuild.build(bundleOptions({ buildId }));
  });
  if (!pages) return;
  await step('.next/stamp', PAGE_SOURCES, 'Building the pages.', async () => {
    await (await import('./notices.js')).writeNotices();
    for (const script of ['scripts/land.ts', 'scripts/fonts.ts']) runTool('tsx', [script], quietly);
    runTool('next', ['build'], { ...quietly, env: { NODE_ENV: 'production' } });
  });
}

export async function install() {
  await step('node_modules/.vapor-atlas-stamp', ['package-lock.json'], 'Checking the installed packages.', () => {
    if (!lacksPackages()) return;
    console.error('Installing packages. Where SQLite has to be compiled, this takes a few minutes.');
    run('npm', ['ci', '--include=dev', '--no-audit', '--no-fund'], quietly);
  });
}

export async function ensureReady({ pages }) {
  await install();
  await build({ pages });
}
