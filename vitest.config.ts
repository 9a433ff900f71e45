import { availableParallelism } from 'node:os';
import { configDefaults, defineConfig } from 'vitest/config';

/** These build the package from nothing, which takes minutes: `npm run test:install`. */
const INSTALL_TESTS = 'tools/install.test.ts';

export default defineConfig(({ mode }) => ({
  test: {
    include: mode === 'install' ? [INSTALL_TESTS] : ['{src,tools}/**/*.test.{ts,tsx}'],
    exclude: [...configDefaults.exclude, ...(mode === 'install' ? [] : [INSTALL_TESTS])],
    // The default leaves a core idle, which of two is half.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Many tests compile an OCaml program the first time they run.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
