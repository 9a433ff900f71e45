/** Seeded random programs over `mutator.ml`, each with the parameters to run it under. */
import type { ReleaseName } from '../../../src/machine/release';
import { Random } from '../../random';
import { DIALECTS, type Code, type Dialect } from './dialects';
import { preludeOf } from './prelude';

export interface RandomProgram {
  source: string;
  /** For OCAMLRUNPARAM, without `v`. */
  parameters: string;
  nakedPointers: boolean;
}

const WORDS_PER_PHASE = 400_000;
const MOST_TURNS = 6000;

function leaf(random: Random, dialect: Dialect): Code {
  const size = random.pick(dialect.sizes);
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

function value(random: Random, dialect: Dialect, depth: number): Code {
  if (depth === 0 || random.chance(0.35)) return leaf(random, dialect);
  const [a, aWords] = value(random, dialect, depth - 1);
  const [b, bWords] = value(random, dialect, depth - 1);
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
    ...dialect.values(random, [a, aWords]),
  ]);
}

function action(random: Random, dialect: Dialect): Code {
  const [fresh, words] = value(random, dialect, 2);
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
      random.pick([
        'Gc.minor ()',
        'note (Gc.major_slice 0)',
        `descend ${random.pick(dialect.sizes)}`,
      ]),
    ),
    rarely(`note (Gc.major_slice ${random.pick([1, 100, 5000, 50_000])})`),
    ...dialect.actions([fresh, words]),
  ]);
}

function interlude(random: Random, dialect: Dialect): string {
  const [field, , values] = random.pick(dialect.parameters);
  const set = (assignment: string): string => `Gc.set { (Gc.get ()) with ${assignment} }`;
  return random.pick([
    ...['Gc.minor ()', 'Gc.major ()', 'Gc.full_major ()', 'Gc.compact ()'],
    ...['add_alarm ()', 'add_alarm ()', 'delete_alarm ()'],
    set(`${field} = ${random.pick(values)}`),
    set(`${field} = ${random.pick(values)}`),
    dialect.interlude(random),
    `clear ${random.pick([30, 90, 100])}`,
    `clear ${random.pick([30, 90, 100])}`,
    `keep (row ${random.pick([70_000, 300_000])})`,
    `keep (comb ${random.pick(dialect.combs)})`,
    `toggle_sampling ${random.pick(['1e-4', '1e-3', '0.02'])} ${random.pick([0, 2, 20])}`,
  ]);
}

function phase(random: Random, dialect: Dialect, number: number): string {
  const actions = random.several(2, 7, () => action(random, dialect));
  const words = actions.reduce((sum, [, each]) => sum + each, 10);
  const turns = Math.min(MOST_TURNS, Math.ceil(WORDS_PER_PHASE / words));
  const body = actions.map(([text]) => `    (${text})`).join(';\n');
  const calls = [...random.several(0, 3, () => interlude(random, dialect)), `report ${number}`];
  return `let () =\n  repeat ${turns} (fun () ->\n${body});\n  ${calls.join(';\n  ')}\n`;
}

export function randomProgram(seed: number, release: ReleaseName = '4.14'): RandomProgram {
  const dialect = DIALECTS[release];
  const random = new Random(seed);
  const chosen = dialect.parameters.filter(([, letter]) => letter === 's' || random.chance(0.5));
  const parameters = [
    ...chosen.map(([, letter, values]) => `${letter}=${random.pick(values)}`),
    ...dialect.startParameters(random, seed),
  ];
  const slots = random.pick([8, 100, 600, 4000]);
  const start = `let () = state := ${seed}; slots := Array.make ${slots} Nothing\n`;
  const phases = Array.from({ length: random.between(3, 8) }, (_, i) =>
    phase(random, dialect, i + 1),
  );
  return {
    source: [preludeOf('mutator', dialect.prelude), start, ...phases].join('\n'),
    parameters: parameters.join(','),
    nakedPointers: release === '4.14' && seed % 2 === 0,
  };
}
