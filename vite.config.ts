import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin, type Rolldown } from 'vite';
import {
  chunkFileNames,
  noteCollectorFiles,
  pageWithoutEngine,
  type CollectorFiles,
} from './tools/build/collectors.ts';
import { LICENCES_FILE, licenceNotices } from './tools/build/licences.ts';
import { offline } from './tools/build/offline.ts';
import { primitivesOnDemand } from './tools/build/primitives.ts';

/** The development server injects inline scripts and styles, which the page's policy forbids. */
const withoutSecurityPolicy: Plugin = {
  name: 'without-security-policy',
  apply: 'serve',
  transformIndexHtml: (html) =>
    html.replace(/<meta\s+http-equiv="Content-Security-Policy"[^>]*>/, ''),
};

/** The worker is bundled first, on its own, so its modules are known by the time the page is done. */
const bundledModules = new Set<string>();
const noteModules: Plugin = {
  name: 'note-modules',
  renderChunk: (_code, { moduleIds }) => moduleIds.forEach((id) => bundledModules.add(id)),
};
const licences: Plugin = {
  name: 'licences',
  generateBundle() {
    this.emitFile({
      type: 'asset',
      fileName: LICENCES_FILE,
      source: licenceNotices(bundledModules),
    });
  },
};

/**
 * Vite strips types a file at a time, which leaves every enum an object to look things up in. The
 * bundler sees all the files, and puts in the numbers: the engine is then smaller and faster.
 */
const withInlinedEnums: Plugin = {
  name: 'with-inlined-enums',
  apply: 'build',
  config: () => ({ oxc: { exclude: /\.[jt]s$/ } }),
};

const collectorFiles: CollectorFiles = {};

/**
 * A collector imports the engine. If that were the worker's own script, a browser that keeps the
 * script out of its map of modules would run it a second time.
 */
const engine: Rolldown.CodeSplittingGroup = {
  name: 'engine',
  tags: ['$initial'],
  test: (id) => !id.endsWith('/worker/main.ts'),
};

export default defineConfig({
  base: './',
  plugins: [
    // Only these, or it would undo `withInlinedEnums`.
    react({ include: /\.tsx$/ }),
    withoutSecurityPolicy,
    withInlinedEnums,
    pageWithoutEngine,
    noteModules,
    noteCollectorFiles(collectorFiles),
    licences,
    offline(collectorFiles, bundledModules),
  ],
  worker: {
    format: 'es',
    plugins: () => [primitivesOnDemand, noteModules, noteCollectorFiles(collectorFiles)],
    rolldownOptions: { output: { chunkFileNames, codeSplitting: { groups: [engine] } } },
  },
  build: {
    outDir: process.env.CAMLSCOPE_SITE ?? 'dist/site',
    emptyOutDir: true,
    target: 'es2023',
    rolldownOptions: { output: { chunkFileNames } },
    // The first screen is one file on purpose.
    chunkSizeWarningLimit: 600,
    // The content security policy allows no data: scripts or fonts.
    assetsInlineLimit: 0,
  },
});
