import { test } from 'vitest';
import { expectSameAsOcamlrun } from './testing/expected';

test('a parser grows its stacks, recovers from errors and traces as on ocamlrun', () => {
  expectSameAsOcamlrun(new URL('testing/sums', import.meta.url));
});
