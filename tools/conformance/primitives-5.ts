/** `primitives.ml` under several seeds and sizes of minor heap: the whole log must be the same. */
import { readFileSync } from 'node:fs';
import { runOnBoth, type Settings } from './both';
import { runDifference } from './difference';
import { compileOnReference } from './reference';
import type { Check } from './suites';

const SEEDS = 24;
const MINOR_HEAPS = ['4k', '8k', '32k'];

export const primitiveChecks = (settings: Settings): Check[] =>
  Array.from({ length: SEEDS }, (_, index) => {
    const seed = index + 1;
    const name = `primitives-5/${seed}`;
    const run = async (): Promise<string | null> => {
      const source = `let seed = ${seed} ${readFileSync(new URL('primitives.ml', import.meta.url))}`;
      const executable = await compileOnReference('program.ml', source, '5.3');
      const parameters = `s=${MINOR_HEAPS[seed % MINOR_HEAPS.length]},v=0x6ff`;
      const trial = { executable, parameters, nakedPointers: false, release: '5.3' } as const;
      const { reference, ours, keep } = await runOnBoth(trial, settings);
      const problem =
        reference.status === 0
          ? runDifference(reference, ours)
          : `the reference ended with status ${reference.status}`;
      return problem && `${problem}\n${keep(name, source)}`;
    };
    return { name, run };
  });
