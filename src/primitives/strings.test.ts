import { expect, test } from 'vitest';
import { runOcaml } from '../toolchain/testing';
import { expectSameAsOcamlrun } from './testing/expected';

test('strings and bytes give the results and allocations of ocamlrun', () => {
  expectSameAsOcamlrun(new URL('testing/strings', import.meta.url));
});

test.each([
  'Bytes.unsafe_blit b 0 b 1 max_int',
  'Bytes.unsafe_blit b 0 b 0 (-1)',
  'Bytes.unsafe_blit b min_int b 0 4',
  "Bytes.unsafe_fill b (1 lsl 40) 1 'x'",
])('%s ends the run with a message', (call) => {
  const { outcome } = runOcaml(`let b = Bytes.create 8 let () = ${call}`);
  expect(outcome.kind).toBe('crash');
  expect(outcome.message).toContain("outside the program's memory");
});
