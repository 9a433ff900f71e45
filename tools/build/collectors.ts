/** How the bundles are cut, so that a collector is downloaded only when it is used. */
import type { Plugin, Rolldown } from 'vite';

const ABOUT = /\/src\/collectors\/[^/]+\/about\.ts$/;
const ENGINE =
  /\/src\/(memory|machine|primitives|runtime|explain|replay|collectors\/(common|textbook|generational))\//;
/** What collectors share of the files that the page reads. */
const SHARED_WITH_PAGE =
  /\/collectors\/(textbook|generational)\/(about|details|glossary|lesson-words)\.ts$/;
const IN_THE_WORKER = '\0collector-in-the-worker';

/** The page reads each `about.ts`, but only the worker follows its `load`. */
export const pageWithoutEngine: Plugin = {
  name: 'page-without-engine',
  apply: 'build',
  enforce: 'pre',
  resolveId: (source, importer = '') =>
    ABOUT.test(importer) && /^\.(\/(index)?)?$/.test(source) ? IN_THE_WORKER : null,
  load: (id) =>
    id === IN_THE_WORKER ? 'throw new Error("Only the worker loads a collector.");' : null,
  renderChunk(_code, { moduleIds }) {
    const stray = moduleIds.find((id) => ENGINE.test(id) && !SHARED_WITH_PAGE.test(id));
    if (stray) this.error(`The page's bundle holds ${stray}, which belongs in the worker.`);
  },
};

/** By folder, the files that only a collector's `about.ts` leads to. Two may share some. */
export type CollectorFiles = Record<string, string[]>;

type Chunk = Rolldown.OutputChunk;

/** Whatever is named after a release, such as `runtime/ocaml-5.ts`, goes with its collector. */
const folderOf = ({ facadeModuleId }: Chunk): string | undefined =>
  (/\/src\/collectors\/([^/]+)\//.exec(facadeModuleId ?? '') ??
    /\/src\/(?:[^/]+\/)+(ocaml-\d+)[./]/.exec(facadeModuleId ?? ''))?.[1];

/** Adds to `files` what it finds in a bundle: the page's, or the worker's. */
export function noteCollectorFiles(files: CollectorFiles): Plugin {
  return {
    name: 'note-collector-files',
    generateBundle(_options, bundle) {
      const chunks = Object.values(bundle).filter((output) => output.type === 'chunk');
      const reached = (starts: Chunk[], folder?: string): Set<Chunk> => {
        const found = new Set(starts);
        for (const { imports, dynamicImports } of found) {
          for (const chunk of chunks) {
            const isLazy =
              dynamicImports.includes(chunk.fileName) &&
              [undefined, folder].includes(folderOf(chunk));
            if (isLazy || imports.includes(chunk.fileName)) found.add(chunk);
          }
        }
        return found;
      };
      const everyones = reached(chunks.filter(({ isEntry }) => isEntry));
      for (const chunk of chunks) {
        const folder = folderOf(chunk);
        if (folder === undefined || !chunk.isDynamicEntry) continue;
        const own = [...reached([chunk], folder)].filter((each) => !everyones.has(each));
        files[folder] = [
          ...new Set([...(files[folder] ?? []), ...own.map(({ fileName }) => fileName)]),
        ];
      }
    },
  };
}

/** A collector's files are named after it. */
export const chunkFileNames = ({ facadeModuleId }: Rolldown.PreRenderedChunk): string => {
  const [, folder, file] =
    /\/src\/collectors\/([^/]+)\/([\w-]+)\.ts$/.exec(facadeModuleId ?? '') ?? [];
  return folder ? `assets/${folder}.${file}-[hash].js` : 'assets/[name]-[hash].js';
};
