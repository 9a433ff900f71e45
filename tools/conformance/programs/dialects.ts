/** What the one-domain random programs of each release have of their own. */
import type { ReleaseName } from '../../../src/machine/release';
import type { Random } from '../../random';

/** Some OCaml, and roughly how many words it allocates. */
export type Code = [text: string, words: number];

/** A field of `Gc.control`, with its letter in OCAMLRUNPARAM and the values to try. */
type Parameter = [field: string, letter: string, values: number[]];

export interface Dialect {
  prelude: string;
  /** Of blocks, in words. */
  sizes: number[];
  /** Lengths of the structure that fills the mark stack. */
  combs: number[];
  parameters: Parameter[];
  /** Those that `Gc.set` is not given. */
  startParameters(random: Random, seed: number): string[];
  values(random: Random, inner: Code): Code[];
  actions(fresh: Code): Code[];
  interlude(random: Random): string;
}

const MINOR_HEAP: Parameter = ['minor_heap_size', 's', [4096, 4096, 5000, 8192, 32_768, 262_144]];
const OVERHEAD: Parameter = ['space_overhead', 'o', [1, 20, 40, 80, 120, 300]];
const CUSTOM_AND_STACK: Parameter[] = [
  ['custom_major_ratio', 'M', [5, 44, 200]],
  ['custom_minor_ratio', 'm', [10, 100, 400]],
  ['custom_minor_max_size', 'n', [100, 8192, 100_000]],
  ['stack_limit', 'l', [200_000, 1_048_576]],
];

const OCAML_4: Dialect = {
  prelude: 'mutator-4',
  // Either side of the small free lists' limit (16) and of the largest young block (256).
  sizes: [3, 8, 20, 20, 60, 300, 300, 700, 5000],
  combs: [500, 8000],
  parameters: [
    MINOR_HEAP,
    ['major_heap_increment', 'i', [5, 15, 100, 1001, 200_000]],
    OVERHEAD,
    ['max_overhead', 'O', [0, 30, 150, 500, 1_000_000]],
    ['window_size', 'w', [1, 2, 7, 50]],
    ...CUSTOM_AND_STACK,
  ],
  // Any six seeds in a row cover the three policies in both pointer modes.
  startParameters: (random, seed) => [
    `a=${seed % 3}`,
    ...(random.chance(0.5) ? [`h=${random.pick([1, 100_000, 500_000])}`] : []),
  ],
  values: () => [],
  actions: () => [],
  interlude: (random) => `Gc.set { (Gc.get ()) with allocation_policy = ${random.between(0, 2)} }`,
};

const OCAML_5: Dialect = {
  prelude: 'mutator-5',
  // Either side of the largest size class (128) and of the largest young block (256).
  sizes: [3, 8, 20, 20, 60, 160, 300, 700, 5000],
  combs: [200, 500, 8000],
  parameters: [MINOR_HEAP, OVERHEAD, ...CUSTOM_AND_STACK],
  startParameters: (random) => (random.chance(0.2) ? ['b'] : []),
  values(random, [inner, words]) {
    const depth = random.pick([0, 0, 3, 3, 40, 300]);
    const stackWords = 40 + depth * 8;
    return [
      [`swapped ${depth} (${inner})`, words + stackWords],
      [`parked 0 ${depth} (${inner})`, words + stackWords],
      [`parked ${random.between(1, 3)} ${depth} (${inner})`, words + 2 * stackWords],
      [`generated ${random.between(0, 5)} (${inner})`, words + 100],
      [`Pair (unhandled (), ${inner})`, words + 10],
    ];
  },
  actions: ([fresh, words]) => [
    ['resume_any ()', 30],
    ['resume_any ()', 30],
    [`swap_atomic (${fresh})`, words],
    [`swap_local (${fresh})`, words],
  ],
  interlude: (random) =>
    random.pick(['discard_profile ()', 'toggle_sampling 2e-3 3', 'clear 60; Gc.compact ()']),
};

export const DIALECTS: Record<ReleaseName, Dialect> = { '4.14': OCAML_4, '5.3': OCAML_5 };
