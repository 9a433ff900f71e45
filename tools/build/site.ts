import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { contentHash, writeWhole } from '../../src/toolchain/library/cache';
import { CACHE, ROOT, SITE_FOLDER } from '../paths';

const SOURCE_FOLDERS = ['src', 'public', 'tools'];
const SOURCE_FILES = ['index.html', 'vite.config.ts', 'package.json', 'tsconfig.json'];

function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesUnder(join(folder, entry.name)) : [join(folder, entry.name)],
  );
}

function hashOf(paths: string[]): string {
  return contentHash(...paths.sort().flatMap((path) => [path, readFileSync(path)]));
}

/** Runs Vite, unless the site that is there was built from these very sources. */
export async function buildSite(): Promise<void> {
  const sources = hashOf([
    ...SOURCE_FOLDERS.flatMap((folder) => filesUnder(join(ROOT, folder))),
    ...SOURCE_FILES.map((file) => join(ROOT, file)),
    join(ROOT, 'node_modules', '.package-lock.json'),
  ]);
  const stamp = (): string =>
    join(CACHE, 'sites', contentHash(sources, hashOf(filesUnder(SITE_FOLDER))));
  if (existsSync(SITE_FOLDER) && existsSync(stamp())) return;

  const vite = await import('vite');
  await vite.build({ root: ROOT });
  writeWhole(stamp(), '');
}
