import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noCircleAcrossFolders } from './tools/lint/import-circles.js';

const TESTS = ['**/*.test.{ts,tsx}', '**/testing.ts', '**/testing/**'];

/** A folder may import those before it in this list, and none after it. */
const ENGINE = ['memory', 'machine', 'primitives', 'runtime', 'explain', 'replay', 'worker'];
const PAGE = ['app', 'views', 'lessons', 'shell'];
const after = (folder) => [...ENGINE.slice(ENGINE.indexOf(folder) + 1), ...PAGE, 'cli'];

/** Matches a relative import that climbs out of its folder into one of `names`. */
const folders = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})(/|$)`,
  message: 'Imports run one way: see docs/architecture.md.',
});
/** Matches an import from `collectors/` of anything but these. */
const collectorsBut = (...allowed) => ({
  regex: `^\\.\\.?/(\\.\\./)*collectors/(?!(${allowed.join('|')})(/|$))`,
  message: 'A collector is known only through its contracts and the registry.',
});
const node = { regex: '^node:', message: 'This code also runs in the browser.' };
const react = {
  regex: '^(react|react-dom|zustand|d3)(/|$)',
  message: 'This code also runs without a page.',
};
/** The page may read the list of collectors, which loads none of them. */
const engine = [folders(...ENGINE, 'toolchain', 'cli'), collectorsBut('choice'), node];

const forbid = (files, patterns, ignores = []) => ({
  files,
  ignores: [...TESTS, ...ignores],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});
const inEngine = (folder, ...patterns) =>
  forbid([`src/${folder}/**`], [folders(...after(folder)), ...patterns, node, react]);

const COLLECTORS = readdirSync(new URL('src/collectors', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && entry.name !== 'testing')
  .map(({ name }) => name);

/** No collector knows another, and only its view knows how it is shown. */
function inCollector(name) {
  const shared = name === 'common' ? [] : ['common', 'textbook', 'generational'];
  const others = COLLECTORS.filter((other) => other !== name && !shared.includes(other));
  const never = [
    folders(...others, ...after('replay'), 'replay', 'runtime', 'primitives', 'toolchain'),
    node,
    react,
  ];
  return [
    forbid([`src/collectors/${name}/**`], [...never, folders('explain')]),
    forbid([`src/collectors/${name}/{view/**,index.ts,about.ts}`], never),
  ];
}

/** A file of the page's that may import one module of the toolchain, which imports no compiler. */
const withToolchainModule = (file, module) =>
  forbid(
    [file],
    [
      folders(...ENGINE, `toolchain/(?!${module}$).*`, 'cli', 'views', 'shell'),
      collectorsBut('choice'),
      node,
    ],
  );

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

  {
    files: ['{src,tools,e2e}/**/*.{ts,tsx}'],
    plugins: { camlscope: { rules: { 'no-circle-across-folders': noCircleAcrossFolders } } },
    rules: { 'camlscope/no-circle-across-folders': 'error' },
  },

  ...['memory', 'machine', 'primitives'].map((folder) =>
    inEngine(folder, folders('collectors', 'protocol', 'toolchain')),
  ),
  inEngine('runtime', collectorsBut('common'), folders('protocol', 'toolchain')),
  inEngine('explain', collectorsBut('common'), folders('toolchain')),
  inEngine('replay', collectorsBut('common', 'choice'), folders('toolchain')),
  inEngine('worker', collectorsBut('choice', 'load')),
  ...COLLECTORS.flatMap(inCollector),
  forbid(
    ['src/protocol/**'],
    [{ regex: '^[^.]|^\\.\\./', message: 'The protocol imports nothing.' }],
  ),

  // The compiler runs on OCaml's own collector.
  forbid(
    ['src/toolchain/**'],
    [folders(...after('runtime')), collectorsBut('ocaml-4/collector'), node, react],
  ),
  forbid(
    ['src/toolchain/library/**'],
    [folders(...after('runtime')), collectorsBut('ocaml-[45]/collector'), react],
  ),
  forbid(
    ['src/cli/**'],
    [folders(...PAGE, 'worker'), collectorsBut('choice', 'load', 'common'), react],
  ),

  forbid(['src/app/**'], [...engine, folders('views', 'shell')]),
  withToolchainModule('src/app/sharing/files.ts', 'source'),
  withToolchainModule('src/app/phrases.ts', 'toplevel/transcript'),
  forbid(['src/{views,lessons}/**'], [...engine, folders('shell')]),
  forbid(['src/{practice,sandbox}/**'], [...engine, folders('views', 'shell')]),
  // The command line marks exercises too.
  forbid(['src/practice/{core,kinds,lecturer}/**'], [...engine, folders(...PAGE), react]),
  forbid(['src/hunts/**'], [...engine, folders('views', 'shell')]),
  forbid(['src/shell/**'], engine),
  forbid(
    ['src/main.tsx'],
    [
      {
        ...folders(),
        regex: `^\\./(${[...ENGINE, 'toolchain', 'cli', 'collectors'].join('|')})(/|$)`,
      },
      node,
    ],
  ),
);
