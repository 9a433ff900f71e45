import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import {
  chunkFileNames,
  noteCollectorFiles,
  pageWithoutEngine,
  type CollectorFiles,
} from './tools/build/collectors.ts';
import { LICENCES_FILE, licenceNotices } from './tools/build/licences.ts';
import { offline } from './tools/build/offline.ts';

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

const collectorFiles: CollectorFiles = {};
const rolldownOptions = { output: { chunkFileNames } };

export default defineConfig({
  base: './',
  plugins: [
    react(),
    withoutSecurityPolicy,
    pageWithoutEngine,
    noteModules,
    noteCollectorFiles(collectorFiles),
    licences,
    offline(collectorFiles),
  ],
  worker: {
    format: 'es',
    plugins: () => [noteModules, noteCollectorFiles(collectorFiles)],
    rolldownOptions,
  },
  build: {
    outDir: process.env.CAMLSCOPE_SITE ?? 'dist/site',
    emptyOutDir: true,
    target: 'es2023',
    rolldownOptions,
    // The content security policy allows no data: scripts or fonts.
    assetsInlineLimit: 0,
  },
});
