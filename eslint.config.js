import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.{ts,tsx}', '**/testing.ts', '**/testing/**'];

/** Matches a relative import that climbs out of its folder into one of `names`. */
const rooms = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})(/|$)`,
  message:
    'Imports run one way: views → app → worker protocol; worker → replay, toolchain → runtime.',
});
const workerInternals = {
  regex: '^\\.\\.?/(\\.\\./)*worker($|/(?!protocol))',
  message: 'The page knows the worker only through src/worker/protocol.',
};
const node = { regex: '^node:', message: 'This code also runs in the browser.' };
const react = {
  regex: '^(react|react-dom|zustand|d3)(/|$)',
  message: 'This code also runs without a page.',
};

const PAGE = ['app', 'views', 'shell', 'lessons'];
const ENGINE = ['runtime', 'toolchain', 'replay', 'cli'];

const forbid = (files, patterns, ignores = []) => ({
  files,
  ignores: [...TESTS, ...ignores],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  globalIgnores(['dist', 'dist-*', '.cache', 'test-results', 'playwright-report']),
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/prefer-literal-enum-member': ['error', { allowBitwiseExpressions: true }],
    },
  },
  {
    files: ['src/{app,views,shell,lessons}/**', 'src/main.tsx'],
    ...reactHooks.configs.flat.recommended,
  },

  forbid(['src/runtime/**'], [rooms(...PAGE, 'worker', 'replay', 'toolchain', 'cli'), node, react]),
  forbid(
    ['src/toolchain/**'],
    [rooms(...PAGE, 'worker', 'replay', 'cli'), node, react],
    ['src/toolchain/library/**'],
  ),
  forbid(['src/toolchain/library/**'], [rooms(...PAGE, 'worker', 'replay', 'cli'), react]),
  forbid(['src/replay/**'], [rooms(...PAGE, 'toolchain', 'cli'), workerInternals, node, react]),
  forbid(['src/worker/**'], [rooms(...PAGE, 'cli'), node, react]),
  forbid(['src/cli/**'], [rooms(...PAGE, 'worker'), react]),
  forbid(['src/app/**'], [rooms(...ENGINE, 'views', 'shell'), workerInternals, node]),
  // An opened file is decoded as the command line decodes it, by a module that imports nothing.
  forbid(
    ['src/app/sharing/files.ts'],
    [
      rooms('runtime', 'toolchain/(?!source$).*', 'replay', 'cli', 'views', 'shell'),
      workerInternals,
      node,
    ],
  ),
  // So is a transcript, by a module that imports nothing of the compiler.
  forbid(
    ['src/app/phrases.ts'],
    [
      rooms('runtime', 'toolchain/(?!toplevel/transcript$).*', 'replay', 'cli', 'views', 'shell'),
      workerInternals,
      node,
    ],
  ),
  forbid(['src/{views,lessons}/**'], [rooms(...ENGINE, 'shell'), workerInternals, node]),
  forbid(['src/shell/**'], [rooms(...ENGINE), workerInternals, node]),
  forbid(
    ['src/main.tsx'],
    [{ ...rooms(), regex: `^\\./(${ENGINE.join('|')})(/|$)` }, workerInternals, node],
  ),
  // The page loads the protocol, so the protocol may borrow only types from the engine.
  forbid(
    ['src/protocol/**'],
    [rooms(...PAGE), { ...rooms(...ENGINE), allowTypeImports: true }, node, react],
  ),
);
