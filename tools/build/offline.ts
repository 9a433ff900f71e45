import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { buildSync } from 'esbuild';
import type { Plugin } from 'vite';
import { COMMON, REVISION_DIGITS, type Site, type SiteFile } from '../../src/offline/protocol.ts';
import { driverPath, FIRST_EXAMPLE_PATH, toolchainPath } from '../../src/toolchain/paths.ts';
import type { CollectorFiles } from './collectors.ts';

export const revisionOf = (content: Buffer | string): string =>
  createHash('sha256').update(content).digest('hex').slice(0, REVISION_DIGITS);

/** By the name under which the page asks for each to be kept. A release has its own collector. */
function partsOf(collectorFiles: CollectorFiles): Record<string, string[]> {
  const { 'ocaml-4': ocaml4, 'ocaml-5': ocaml5, ...textbook } = collectorFiles;
  return {
    '4.14': [toolchainPath('4.14'), driverPath('4.14'), FIRST_EXAMPLE_PATH, ...ocaml4],
    '5.3': [toolchainPath('5.3'), driverPath('5.3'), ...ocaml5],
    ...textbook,
  };
}

function filesIn(folder: string): SiteFile[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    .sort()
    .map((path) => {
      const content = readFileSync(join(folder, path));
      const revision = path.startsWith('assets/') ? undefined : revisionOf(content);
      return { path, sizeBytes: content.length, revision };
    });
}

function siteIn(folder: string, entry: string, parts: Record<string, string[]>): Site {
  const files = filesIn(folder);
  const optional = new Set(Object.values(parts).flat());
  const common = files.map(({ path }) => path).filter((path) => !optional.has(path));
  const version = revisionOf(JSON.stringify(files));
  return { version, entry, files, parts: { [COMMON]: common, ...parts } };
}

/**
 * Once the site is written, adds a service worker that knows every file in it. Its modules are
 * added to `bundledModules`, for their licences.
 */
export function offline(collectorFiles: CollectorFiles, bundledModules: Set<string>): Plugin {
  let root = '';
  let folder = '';
  let script = '';
  return {
    name: 'offline',
    apply: 'build',
    config(config) {
      const archives = filesIn(resolve(config.root ?? '', 'public/toolchain'))
        .filter(({ path }) => path.endsWith('.zip'))
        .map(({ path, revision }) => [path, revision]);
      return { define: { ARCHIVE_REVISIONS: JSON.stringify(Object.fromEntries(archives)) } };
    },
    configResolved(config) {
      root = config.root;
      folder = resolve(root, config.build.outDir);
    },
    buildStart() {
      const { outputFiles, metafile } = buildSync({
        absWorkingDir: root,
        entryPoints: ['src/offline/service-worker/main.ts'],
        bundle: true,
        minify: true,
        write: false,
        metafile: true,
        define: { 'process.env.NODE_ENV': '"production"' },
      });
      script = outputFiles[0].text;
      for (const path of Object.keys(metafile.inputs)) bundledModules.add(resolve(root, path));
    },
    writeBundle(_options, bundle) {
      const entry = Object.values(bundle).find((each) => each.type === 'chunk' && each.isEntry)!;
      const site = siteIn(folder, entry.fileName, partsOf(collectorFiles));
      const text = `const SITE = ${JSON.stringify(site)};\n${script}`;
      writeFileSync(join(folder, 'service-worker.js'), text);
    },
  };
}
