// Usage: node tools/bootstrap.js install | build
// Plain JavaScript that imports only Node's own modules: it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));

/** @param {string} message */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/**
 * Its output goes to standard error, which leaves standard output to `npm pack`.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
function run(command, args, options) {
  const result = spawnSync(command, args, { cwd: ROOT, stdio: [0, 2, 2], ...options });
  if (result.error) fail(`Cannot run ${command}: ${result.error.message}`);
  if (result.status !== 0) process.exit(result.status ?? 1);
}

function checkNode() {
  const oldest = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) < 0) {
    fail(`Camlscope needs Node ${oldest} or later, and this is Node ${process.versions.node}.`);
  }
}

/** Whether every package of the lock file is there, at its version. */
function isInstalled() {
  const { packages } = readJson('package-lock.json');
  return Object.entries(packages).every(([folder, { version, optional }]) => {
    if (folder === '' || optional) return true;
    const manifest = join(folder, 'package.json');
    return existsSync(join(ROOT, manifest)) && readJson(manifest).version === version;
  });
}

function install() {
  console.error('Installing dependencies');
  // Without its scripts, because this package's own `prepare` would bring us back here.
  const args = ['ci', '--include=dev', '--ignore-scripts', '--no-global', '--no-dry-run'];
  run('npm', args, { shell: process.platform === 'win32' });
}

/**
 * To install globally from a git URL, npm builds in a temporary clone. It links that clone into
 * the global folder on the way, unpacks the package through the link, and deletes the clone, which
 * leaves nothing. An empty folder in the link's place receives the package instead.
 */
function unlinkTemporaryClone() {
  const { npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;
  if (isGlobal !== 'true' || !prefix || !basename(ROOT).startsWith('git-clone')) return;
  const lib = process.platform === 'win32' ? '' : 'lib';
  const link = join(prefix, lib, 'node_modules', readJson('package.json').name);
  if (!existsSync(link) || !lstatSync(link).isSymbolicLink()) return;
  if (realpathSync(link) !== realpathSync(ROOT)) return;
  unlinkSync(link);
  mkdirSync(link);
}

const task = process.argv[2];
if (task !== 'install' && task !== 'build') fail('Usage: node tools/bootstrap.js install | build');
checkNode();
if (!isInstalled()) install();
if (task === 'build') run(process.execPath, ['--import', 'tsx', join('tools', 'build', 'main.ts')]);
unlinkTemporaryClone();
