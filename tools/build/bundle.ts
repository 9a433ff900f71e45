import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { writeWhole } from '../../src/toolchain/library/cache';
import { ROOT } from '../paths';

/**
 * Bundles a program for Node into one file: CommonJS if its name ends in `.cjs`. Returns the
 * paths of the modules in it.
 *
 * Whatever runs much OCaml is bundled first. A loader that keeps modules apart turns each imported
 * constant into a property lookup.
 */
export function bundle(entry: string, output: string): string[] {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: output.endsWith('.cjs') ? 'cjs' : 'esm',
    // This is what has esbuild inline constants.
    minifySyntax: true,
    write: false,
    metafile: true,
    logLevel: 'silent',
  });
  writeWhole(output, outputFiles[0].contents, 0o755);
  return Object.keys(metafile.inputs).map((path) => join(ROOT, path));
}
