import { test } from 'vitest';
import { expectSameAsOcamlrun } from './testing/expected';

test('the short paths and the general ones give the results and allocations of ocamlrun', () => {
  expectSameAsOcamlrun(new URL('testing/usual-cases', import.meta.url));
});
