/** Seeded random programs over `mutator.ml`, each with the parameters to run it under. */
import { readFileSync } from 'node:fs';
import { Random } from '../random';

export interface RandomProgram {
  source: string;
  /** For OCAMLRUNPARAM, without `v`. */
  parameters: string;
  nakedPointers: boolean;
}

const PRELUDE = readFileSync(new URL('mutator.ml', import.meta.url), 'utf8');
const WORDS_PER_PHASE = 400_000;
const MOST_TURNS = 6000;

/** Some OCaml, and roughly how many words it allocates. */
type Code = [text: string, words: number];

/** Either side of the small free lists' limit (16) and of the largest young block (256). */
const SIZES = [3, 8, 20, 20, 60, 300, 300, 700, 5000];

function leaf(random: Random): Code {
  const size = random.pick(SIZES);
  const depth = random.between(1, 7);
  return random.pick<Code>([
    ['Nothing', 0],
    ['any ()', 0],
    ['any ()', 0],
    [`row ${size}`, size / 2],
    [`row ${size}`, size / 2],
    [`text ${size}`, size / 2],
    [`floats ${size}`, size / 2],
    [`filled_row ${size}`, size * 2],
    [`chain ${size}`, size * 4],
    [`tree ${depth}`, 3 << depth],
    [`unmarshalled (tree ${depth})`, 7 << depth],
    [`outside ${size * 40}`, size],
    ['Number (float (below 99) /. 7.)', 8],
    ['Wide (Int64.of_int (below 99))', 5],
    ['copy (any ())', 100],
  ]);
}

function value(random: Random, depth: number): Code {
  if (depth === 0 || random.chance(0.35)) return leaf(random);
  const [a, aWords] = value(random, depth - 1);
  const [b, bWords] = value(random, depth - 1);
  return random.pick<Code>([
    [`Pair (${a}, ${b})`, aWords + bWords + 3],
    [`Cell { left = ${a}; right = ${b} }`, aWords + bWords + 3],
    [`Row [| ${a}; Nothing; ${b}; any () |]`, aWords + bWords + 7],
    [`(let held = ${a} in Closure (fun () -> held))`, aWords + 6],
    [`(let held = ${a} in Later (lazy (Pair (held, Nothing))))`, aWords + 8],
    [`(let held = ${a} in Later (lazy (drop held; held)))`, aWords + 8],
    [`infix_closure (${a})`, aWords + 9],
    [`partial_closure (${a})`, aWords + 8],
    [`watch ${random.between(0, 6)} (${a})`, aWords + 40],
  ]);
}

function action(random: Random): Code {
  const [fresh, words] = value(random, 2);
  const rarely = (call: string): Code => [`if below 400 = 0 then ${call}`, 5];
  return random.pick<Code>([
    [`keep (${fresh})`, words],
    [`keep (${fresh})`, words],
    [`keep (${fresh})`, words],
    [`drop (${fresh})`, words],
    [`mutate (${fresh})`, words],
    [`mutate (${fresh})`, words],
    [`hold_weakly (${fresh}); use_weak ()`, words + 10],
    ['hold_weakly (any ()); use_weak ()', 10],
    [`new_ephemeron (${fresh}); use_ephemeron ()`, words + 20],
    ['force ()', 3],
    rarely(
      random.pick(['Gc.minor ()', 'note (Gc.major_slice 0)', `descend ${random.pick(SIZES)}`]),
    ),
    rarely(`note (Gc.major_slice ${random.pick([1, 100, 5000, 50_000])})`),
  ]);
}

/** Each field of `Gc.control`, with its letter in OCAMLRUNPARAM and the values to try. */
const PARAMETERS: [field: string, letter: string, values: number[]][] = [
  ['minor_heap_size', 's', [4096, 4096, 5000, 8192, 32_768, 262_144]],
  ['major_heap_increment', 'i', [5, 15, 100, 1001, 200_000]],
  ['space_overhead', 'o', [1, 20, 40, 80, 120, 300]],
  ['max_overhead', 'O', [0, 30, 150, 500, 1_000_000]],
  ['window_size', 'w', [1, 2, 7, 50]],
  ['custom_major_ratio', 'M', [5, 44, 200]],
  ['custom_minor_ratio', 'm', [10, 100, 400]],
  ['custom_minor_max_size', 'n', [100, 8192, 100_000]],
  ['stack_limit', 'l', [200_000, 1_048_576]],
];

function interlude(random: Random): string {
  const [field, , values] = random.pick(PARAMETERS);
  const set = (assignment: string): string => `Gc.set { (Gc.get ()) with ${assignment} }`;
  return random.pick([
    ...['Gc.minor ()', 'Gc.major ()', 'Gc.full_major ()', 'Gc.compact ()'],
    ...['add_alarm ()', 'add_alarm ()', 'delete_alarm ()'],
    set(`${field} = ${random.pick(values)}`),
    set(`${field} = ${random.pick(values)}`),
    set(`allocation_policy = ${random.between(0, 2)}`),
    `clear ${random.pick([30, 90, 100])}`,
    `clear ${random.pick([30, 90, 100])}`,
    `keep (row ${random.pick([70_000, 300_000])})`,
    `keep (comb ${random.pick([500, 8000])})`,
    `toggle_sampling ${random.pick(['1e-4', '1e-3', '0.02'])} ${random.pick([0, 2, 20])}`,
  ]);
}

function phase(random: Random, number: number): string {
  const actions = random.several(2, 7, () => action(random));
  const words = actions.reduce((sum, [, each]) => sum + each, 10);
  const turns = Math.min(MOST_TURNS, Math.ceil(WORDS_PER_PHASE / words));
  const body = actions.map(([text]) => `    (${text})`).join(';\n');
  const calls = [...random.several(0, 3, () => interlude(random)), `report ${number}`];
  return `let () =\n  repeat ${turns} (fun () ->\n${body});\n  ${calls.join(';\n  ')}\n`;
}

/** Any six seeds in a row cover the three policies in both pointer modes. */
export function randomProgram(seed: number): RandomProgram {
  const random = new Random(seed);
  const chosen = PARAMETERS.filter(([, letter]) => letter === 's' || random.chance(0.5));
  const parameters = [
    `a=${seed % 3}`,
    ...chosen.map(([, letter, values]) => `${letter}=${random.pick(values)}`),
    ...(random.chance(0.5) ? [`h=${random.pick([1, 100_000, 500_000])}`] : []),
  ];
  const slots = random.pick([8, 100, 600, 4000]);
  const start = `let () = state := ${seed}; slots := Array.make ${slots} Nothing\n`;
  const phases = Array.from({ length: random.between(3, 8) }, (_, i) => phase(random, i + 1));
  return {
    source: [PRELUDE, start, ...phases].join('\n'),
    parameters: parameters.join(','),
    nakedPointers: seed % 2 === 0,
  };
}
