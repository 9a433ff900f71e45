import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, it } from 'vitest';
import { inScratchFolder } from '../process';
import { noCircleAcrossFolders } from './import-circles.js';

const complaints = (files) =>
  inScratchFolder(async (cwd) => {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), text);
    }
    const overrideConfig = {
      files: ['**/*.ts'],
      languageOptions: { parser: typescript.parser },
      plugins: { own: { rules: { circle: noCircleAcrossFolders } } },
      rules: { 'own/circle': 'error' },
    };
    const results = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles(
      '.',
    );
    return results.flatMap(({ messages }) => messages.map(({ message }) => message));
  });

it.each([
  "import '../a/one';",
  "import type { T } from '../a/one';",
  "export * from '../a/one';",
  "void import('../a/one');",
])('finds a circle that is closed by %s', async (back) => {
  const found = await complaints({
    'a/one.ts': "import './two';",
    'a/two.ts': "import '../b';",
    'b/index.ts': back,
  });
  expect(found).toContain(
    'This import leaves the folder and leads back: b/index.ts → a/one.ts → a/two.ts.',
  );
});

it('allows a circle within one folder', async () => {
  expect(
    await complaints({
      'a/one.ts': "import './two';",
      'a/two.ts': "import './one'; import '../b';",
      'b/index.ts': '',
    }),
  ).toEqual([]);
});
