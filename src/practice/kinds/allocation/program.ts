/**
 * A run has one policy at a time, and a change of policy compacts the heap. So the program makes the
 * same holes three times. Its array of slots is just so long that the stretch fills the heap.
 */
import type { Level, Program } from '../../core/exercise';
import type { Random } from '../../core/random';
import {
  LARGEST_HOLE_WORDS,
  POLICIES,
  isTie,
  merged,
  placeAll,
  wrapsRound,
  type Extent,
} from './policies';

const HEAP_WORDS = 128;
/** The closures of the three functions, and the header of `slots`. */
const OTHER_WORDS = 15;
/** One row on a phone. */
const MAX_STRETCH_WORDS = 29;
/** Three of them must not half fill the minor heap, or it would be collected between them. */
const MAX_REQUEST_WORDS = 9;
const PAIRS_IN_A_LINE = 4;

export const SWEEP_COMMENT = '(* you sweep *)';
export const PLACE_COMMENT = '(* you place them *)';

interface Draft {
  /** By address. */
  blocks: (Extent & { name: string; isDead: boolean })[];
  requests: number[];
}

/** For each hole, the dead blocks that it is made of. */
const HOLE_SHAPES: Record<Level, number[][]> = {
  1: [[2, 1]],
  2: [[2, 1, 1]],
  3: [
    [2, 2, 1],
    [3, 1, 1],
  ],
};

const holesOf = (blocks: Draft['blocks']): Extent[] =>
  merged(blocks.filter(({ isDead }) => isDead));

function draw(level: Level, random: Random): Draft {
  const runs = random.shuffled(random.pick(HOLE_SHAPES[level]));
  const fates = runs.flatMap((run, index) => [
    ...(index > 0 ? [false] : []),
    ...Array<boolean>(run).fill(true),
  ]);
  if (level === 1 || random.chance(70)) fates.splice(random.pick([0, fates.length]), 0, false);
  if (level === 1 && random.chance(60)) fates.splice(random.pick([0, fates.length]), 0, false);
  let word = 0;
  const blocks = fates.map((isDead, index) => {
    const words = random.int(2, isDead ? 8 : 4);
    word += words;
    return { name: 'abcdefgh'[index], word: word - words, words, isDead };
  });
  // A request that fills a hole, or leaves as much as another has, sets the policies apart.
  const sizes = holesOf(blocks).map(({ words }) => words);
  const telling = [...sizes, ...sizes.flatMap((size) => sizes.map((other) => size - other))].filter(
    (words) => words >= 2 && words <= MAX_REQUEST_WORDS,
  );
  const request = (): number =>
    telling.length > 0 && random.chance(60) ? random.pick(telling) : random.int(2, 7);
  return { blocks, requests: Array.from({ length: level }, request) };
}

const wordsOf = ({ blocks }: Draft): number => blocks.reduce((sum, { words }) => sum + words, 0);

function isGood(level: Level, draft: Draft): boolean {
  const holes = holesOf(draft.blocks);
  if (wordsOf(draft) > MAX_STRETCH_WORDS) return false;
  if (holes.some(({ words }) => words > LARGEST_HOLE_WORDS)) return false;
  const [next, first, best] = POLICIES.map((policy) => placeAll(policy, holes, draft.requests));
  if (!next || !first || !best) return false;
  const outcomes = new Set([next, first, best].map((all) => all.map(({ word }) => word).join()));
  if (level === 3) return outcomes.size === 3 && next.some(wrapsRound) && best.some(isTie);
  return !best.some(isTie) && (level === 1 || outcomes.size === 3);
}

function putLines(pairs: [string, number][]): string {
  const texts = pairs.map(([name, words]) => `'${name}', ${words}`);
  const rows = [texts.slice(0, PAIRS_IN_A_LINE), texts.slice(PAIRS_IN_A_LINE)];
  const list = rows.filter((row) => row.length > 0).map((row) => row.join('; '));
  return `  List.iter put\n    [${list.join(';\n     ')}];`;
}

export function writeProgram(level: Level, random: Random): Program {
  const draft = random.until(
    () => draw(level, random),
    (each) => isGood(level, each),
  );
  const { blocks, requests } = draft;
  const slots = HEAP_WORDS - OTHER_WORDS - wordsOf(draft);
  const dead = blocks.filter(({ isDead }) => isDead).map(({ name }) => name);
  const source = `(* This fills most of the heap. *)
let slots = Array.make ${slots} [||]
let set name block =
  slots.(Char.code name - 97) <- block
let put (name, words) =
  set name (Array.make (words - 1) name)

let round allocation_policy =
  Array.fill slots 0 ${slots} [||];
  Gc.set { (Gc.get ()) with
           allocation_policy };
${putLines(blocks.toReversed().map(({ name, words }) => [name, words]))}
  Gc.major ();
  String.iter (fun name ->
    set name [||]) "${dead.join('')}";
  Gc.full_major (); ${SWEEP_COMMENT}
${putLines(requests.map((words, index) => ['xyz'[index], words]))}
  Gc.minor () ${PLACE_COMMENT}

(* Next-fit, first-fit and best-fit. *)
let () = List.iter round [0; 1; 2]
`;
  return { source, settings: { runParameters: `h=${HEAP_WORDS},O=1000000` } };
}
