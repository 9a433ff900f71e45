import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,tools}/**/*.test.{ts,tsx}'],
    // Many tests compile an OCaml program the first time they run.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
