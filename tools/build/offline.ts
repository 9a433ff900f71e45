import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { buildSync } from 'esbuild';
import type { Plugin } from 'vite';
import type { CollectorFiles } from './collectors.ts';

/** The page opens under this collector, so it is part of the site. */
const DEFAULT_FOLDER = 'ocaml-4';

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
      const { [DEFAULT_FOLDER]: needed, ...optional } = collectorFiles;
      const waiting = new Set(Object.values(optional).flat());
      const files = paths
        .map((path) => relative(site, path).replaceAll(sep, '/'))
        .filter((file) => needed.includes(file) || !waiting.has(file));
      buildSync({
        entryPoints: [join(root, 'src/offline/service-worker.ts')],
        outfile: join(site, 'service-worker.js'),
        bundle: true,
        minify: true,
        define: {
          SITE_FILES: JSON.stringify(files),
          COLLECTOR_FILES: JSON.stringify(optional),
          SITE_VERSION: JSON.stringify(hash.digest('hex').slice(0, 16)),
        },
      });
    },
  };
}
