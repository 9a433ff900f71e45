/** The outputs that the runtime's own tests compare with, each under its test's conditions. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../paths';
import { inScratchFolder } from '../../process';
import type { Printed, ProgramOptions, RealOcaml } from '../real-ocaml';
import { runOnReference } from '../reference-run';
import type { Stored } from '../stored';

const SMALLEST_MINOR_HEAP: ProgramOptions = { env: { OCAMLRUNPARAM: 's=4k' } };
const WITH_BACKTRACES: ProgramOptions = { env: { OCAMLRUNPARAM: 'b' } };
const WITH_SLICES_LOGGED: ProgramOptions = { env: { OCAMLRUNPARAM: 'v=0x40,s=32k,w=3' } };
const WITH_MARKING_LOGGED: ProgramOptions = { env: { OCAMLRUNPARAM: 'v=0x248' } };
const WITH_INPUT: ProgramOptions = {
  args: ['one', 'é'],
  env: { GREETING: 'héllo' },
  stdin: 'first\nsecond',
};
const MUTATOR_SEEDS = 8;
const MUTATOR_OPERATIONS = 400;

const PLAIN_PROGRAMS: [name: string, options?: ProgramOptions][] = [
  ['collectors/ocaml-4/testing/finalisers'],
  ['collectors/reference-counting/testing/cycles'],
  ['collectors/reference-counting/testing/lifetimes'],
  ['machine/engine/testing/inlined'],
  ['machine/testing/backtraces'],
  ['machine/testing/instructions'],
  ['machine/testing/loading'],
  ['machine/testing/uncaught', WITH_BACKTRACES],
  ['machine/testing/uncaught-borrowed', WITH_BACKTRACES],
  ['primitives/bigarray/testing/bigarrays', SMALLEST_MINOR_HEAP],
  ['primitives/floats/math/testing/samples'],
  ['primitives/integers/testing/integers', SMALLEST_MINOR_HEAP],
  ['primitives/io/testing/channels', WITH_INPUT],
  ['primitives/io/testing/files', WITH_INPUT],
  ['primitives/io/testing/process', WITH_INPUT],
  ['machine/marshalled/testing/samples'],
  ['primitives/testing/strings', SMALLEST_MINOR_HEAP],
  ['primitives/testing/sums', SMALLEST_MINOR_HEAP],
  ['primitives/testing/usual-cases', SMALLEST_MINOR_HEAP],
  ['primitives/testing/structure/compare'],
  ['primitives/testing/structure/compare-deep'],
  ['primitives/testing/structure/hash'],
  ['primitives/testing/structure/marshal'],
  ['primitives/testing/structure/marshal-large'],
  ['primitives/testing/structure/reachable'],
];

const read = (file: string): string => readFileSync(join(ROOT, 'src', file), 'utf8');
const stored = (name: string, make: Stored['make']): Stored => ({
  path: `src/${name}.expected`,
  make,
});
const text = ({ stdout, stderr }: Printed): string => stdout + stderr;

async function mutatorDigests(ocaml: RealOcaml): Promise<string> {
  let digests = '';
  for (let seed = 1; seed <= MUTATOR_SEEDS; seed++) {
    const args = [String(seed), String(MUTATOR_OPERATIONS)];
    digests += text(
      await ocaml.runProgram(read('collectors/ocaml-4/testing/mutator.ml'), { args }),
    );
  }
  return digests;
}

const scannedTokens = (ocaml: RealOcaml): Promise<string> =>
  inScratchFolder(async (cwd) => {
    writeFileSync(join(cwd, 'main.mll'), read('primitives/testing/tokens.mll'));
    ocaml.mustSucceed('ocamllex', ['main.mll'], { cwd });
    const lexer = readFileSync(join(cwd, 'main.ml'), 'utf8');
    return text(await ocaml.runProgram(lexer, SMALLEST_MINOR_HEAP));
  });

export function runtimeOutputs(): Stored[] {
  return [
    ...PLAIN_PROGRAMS.map(([name, options]) =>
      stored(name, async (ocaml) => text(await ocaml.runProgram(read(`${name}.ml`), options))),
    ),
    stored('collectors/ocaml-4/testing/mutator', mutatorDigests),
    stored('primitives/testing/tokens', scannedTokens),
    stored('primitives/testing/structure/reachable-no-naked-pointers', () =>
      runOnReference(read('primitives/testing/structure/reachable.ml'), {
        nakedPointers: false,
      }).then(text),
    ),
    // The counters depend on where chunks are placed.
    stored('collectors/ocaml-4/testing/counters', () =>
      runOnReference(read('collectors/ocaml-4/testing/counters.ml')).then(text),
    ),
    stored('collectors/ocaml-4/testing/large-arrays', () =>
      runOnReference(
        `${read('collectors/ocaml-4/testing/large-arrays.ml')}let () = Gc.print_stat stdout`,
        WITH_SLICES_LOGGED,
      ).then(text),
    ),
    stored('collectors/ocaml-4/testing/overflow', () =>
      runOnReference(read('collectors/ocaml-4/testing/overflow.ml'), WITH_MARKING_LOGGED).then(
        text,
      ),
    ),
    // conda-forge's build gives some NaNs other bits than a build against today's glibc does.
    stored('primitives/floats/testing/floats', () =>
      runOnReference(read('primitives/floats/testing/floats.ml'), SMALLEST_MINOR_HEAP).then(text),
    ),
  ];
}
