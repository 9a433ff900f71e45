import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runOcaml } from '../testing';

const manual = readFileSync(new URL('../../../docs/modules.md', import.meta.url), 'utf8');
const examples = [...manual.matchAll(/```ocaml\n([^`]*)```\n\n```text\n([^`]*)```/g)];

test('every example in the manual shows its output', () => {
  expect(examples.length).toBeGreaterThan(0);
  expect(examples).toHaveLength(manual.split('```ocaml').length - 1);
});

test.each(examples)('example %# prints what the manual says', (_whole, source, output) => {
  expect(runOcaml(source)).toMatchObject({ stdout: output, stderr: '' });
});
