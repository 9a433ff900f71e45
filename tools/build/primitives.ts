import type { Plugin } from 'vite';

/** For the worker's bundle: see `src/primitives/further.ts`. */
export const primitivesOnDemand: Plugin = {
  name: 'primitives-on-demand',
  enforce: 'pre',
  resolveId: (source, importer = '') =>
    source === './further' && importer.endsWith('/src/primitives/index.ts')
      ? importer.replace(/index\.ts$/, 'further-on-demand.ts')
      : null,
};
