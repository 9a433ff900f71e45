import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { buildSync } from 'esbuild';
import type { Plugin } from 'vite';
import { driverPath, FIRST_EXAMPLE_PATH, toolchainPath } from '../../src/toolchain/paths.ts';
import type { CollectorFiles } from './collectors.ts';

/** By the name under which the page asks for each to be kept. A release has its own collector. */
function partsOf(collectorFiles: CollectorFiles): Record<string, string[]> {
  const { 'ocaml-4': ocaml4, 'ocaml-5': ocaml5, ...textbook } = collectorFiles;
  return {
    '4.14': [toolchainPath('4.14'), driverPath('4.14'), FIRST_EXAMPLE_PATH, ...ocaml4],
    '5.3': [toolchainPath('5.3'), driverPath('5.3'), ...ocaml5],
    ...textbook,
  };
}

/** Once the site is written, adds a service worker that knows every file in it. */
export function offline(collectorFiles: CollectorFiles): Plugin {
  let root = '';
  let site = '';
  return {
    name: 'offline',
    apply: 'build',
    configResolved(config) {
      root = config.root;
      site = resolve(root, config.build.outDir);
    },
    writeBundle() {
      const paths = readdirSync(site, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => join(entry.parentPath, entry.name))
        .sort();
      const hash = createHash('sha256');
      for (const path of paths) hash.update(readFileSync(path));
      const parts = partsOf(collectorFiles);
      const waiting = new Set(Object.values(parts).flat());
      const files = paths
        .map((path) => relative(site, path).replaceAll(sep, '/'))
        .filter((file) => !waiting.has(file));
      buildSync({
        entryPoints: [join(root, 'src/offline/service-worker.ts')],
        outfile: join(site, 'service-worker.js'),
        bundle: true,
        minify: true,
        define: {
          SITE_FILES: JSON.stringify(files),
          PART_FILES: JSON.stringify(parts),
          SITE_VERSION: JSON.stringify(hash.digest('hex').slice(0, 16)),
        },
      });
    },
  };
}
