import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runOcaml } from '../toolchain/testing';
import { parseRunParameters } from './control';

const parse = (OCAMLRUNPARAM) => parseRunParameters({ OCAMLRUNPARAM });

it('reads OCAMLRUNPARAM as the manual describes it', () => {
  expect(parse('s=32k,i=1M,,v=0x400,b,h=3,zzz=9,o=80junk')).toMatchObject({
    control: { minorHeapWords: 32768, heapIncrement: 1048576, verbose: 1024, spaceOverhead: 80 },
    backtrace: 1,
    initialHeapWords: 3,
  });
  expect(parseRunParameters({ CAMLRUNPARAM: 'a=1' }).control).toEqual({ policy: 1 });
});

it('any OCAMLRUNPARAM gives a run, or says that memory is short', () => {
  const amounts = fc.oneof(fc.integer(), fc.constantFrom('', '0', '0x', '9G', '4M', '-', '1e9'));
  const items = fc.tuple(fc.constantFrom(...'abhHilMmnoOpstwW?'), amounts);
  fc.assert(
    fc.property(fc.array(items, { maxLength: 5 }), (list) => {
      const env = { OCAMLRUNPARAM: list.map((item) => item.join('=')).join() };
      const { outcome, stdout } = runOcaml(
        'let () = print_int (List.length (List.init 9999 ref))',
        {
          env,
          memoryLimitBytes: 2 ** 26,
        },
      );
      if (outcome.kind === 'exit') expect(stdout).toBe('9999');
      else expect(outcome.limit ?? outcome.message).toMatch(/limited to 64 MB|Stack_overflow/);
    }),
    { seed: 414, numRuns: 60 },
  );
});
