/** Usage: main.ts [library | toolchain | cli | site]… With no target, all that is out of date. */
import { join } from 'node:path';
import { MARK } from '../../src/cli/layout';
import { writeWhole } from '../../src/toolchain/library/cache';
import { CLI, CLI_ENTRY, CLI_FOLDER, MARK_ENTRY } from '../paths';
import { bundle } from './bundle';
import { LICENCES_FILE, licenceNotices } from './licences';

/** Loaded on demand, so that bundling the command line waits for nothing else. */
const TARGETS: Record<string, () => Promise<void>> = {
  library: async () => (await import('./library')).ensureLibrary(),
  toolchain: async () => (await import('./toolchain')).buildToolchain(),
  async cli() {
    const modules = [...bundle(CLI_ENTRY, CLI), ...bundle(MARK_ENTRY, join(CLI_FOLDER, MARK))];
    writeWhole(join(CLI_FOLDER, LICENCES_FILE), licenceNotices(modules));
  },
  site: async () => (await import('./site')).buildSite(),
};

const requested = process.argv.slice(2);
try {
  for (const name of requested.length > 0 ? requested : ['toolchain', 'cli', 'site']) {
    if (!Object.hasOwn(TARGETS, name)) throw new Error(`There is no target named ${name}.`);
    await TARGETS[name]();
  }
} catch (error) {
  const { BuildError } = await import('../../src/toolchain/library/job');
  console.error('The build failed.', error instanceof BuildError ? error.message : error);
  process.exitCode = 1;
}
