import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { buildSync } from 'esbuild';
import type { Plugin } from 'vite';

/** Once the site is written, adds a service worker that knows every file in it. */
export function offline(): Plugin {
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
      buildSync({
        entryPoints: [join(root, 'src/offline/service-worker.ts')],
        outfile: join(site, 'service-worker.js'),
        bundle: true,
        minify: true,
        define: {
          SITE_FILES: JSON.stringify(
            paths.map((path) => relative(site, path).replaceAll(sep, '/')),
          ),
          SITE_VERSION: JSON.stringify(hash.digest('hex').slice(0, 16)),
        },
      });
    },
  };
}
