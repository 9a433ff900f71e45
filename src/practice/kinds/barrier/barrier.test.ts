import { describe, expect, it } from 'vitest';
import { runOf } from '../../../../tools/practice/runs';
import { DEFAULT_RUN_SETTINGS, plainText, type RunSettings } from '../../../protocol';
import { realMoves } from '../../core/attempt';
import type { Puzzle, Refusal } from '../../core/exercise';
import barrier from '.';

/** At the program's second call of `Gc`. */
async function quiz(source: string, choices: Partial<RunSettings> = {}) {
  const settings = { ...DEFAULT_RUN_SETTINGS, ...choices };
  const run = await runOf({ source, settings });
  try {
    const filters = [{ events: ['request'] }];
    const step = await run.find({ from: 0, direction: 'forward', filters, occurrence: 2 });
    return await barrier.poseAt!(run, step!, { source, settings, selection: null });
  } finally {
    run.dispose();
  }
}

const lostIn = (puzzle: Puzzle) =>
  realMoves(puzzle)
    .flatMap(({ move }) => move.on?.replace('block:', '') ?? [])
    .sort();

const pick = (puzzle: Puzzle, name: string) =>
  puzzle.play(puzzle.start, { act: 'lost', on: `block:${name}` }) as Refusal;

const SHELF = `let shelf = Array.make 3 (ref 0)
let () = Gc.minor ()
let fill () =
  let held = ref 3 in
  let box = Some held in
  shelf.(0) <- ref 1;
  shelf.(0) <- ref 2;
  shelf.(1) <- held;
  box
let main () =
  let box = fill () in
  Gc.minor ();
  box
let _ = main ()`;

describe('the barrier, on the user’s own run', () => {
  it.each([{}, { ocaml: '5.3' as const }])(
    'loses neither what was overwritten nor what a frame reaches: %o',
    async (choices) => {
      const puzzle = await quiz(SHELF, choices);
      expect(lostIn(puzzle)).toEqual(['ref 2']);
      expect(pick(puzzle, 'ref 1').fault).toBe('garbage');
      expect(plainText(pick(puzzle, 'ref 3').reason)).toMatch(/from the root box, through field 0/);
    },
  );

  it('loses all the young cells of a list, and no constant', async () => {
    const puzzle = await quiz(`let stack = ref [0]
let push n = stack := n :: !stack
let () = Gc.minor (); push 1; push 2; Gc.minor ()`);
    expect(lostIn(puzzle).map((name) => name.match(/\d/)![0])).toEqual(['1', '2']);
  });

  it('says what would make it fit', async () => {
    await expect(quiz(SHELF, { collector: 'copying' })).rejects.toThrow(/Only OCaml’s own/);
    const unstored = quiz('let () = Gc.minor ()\nlet r = ref 1\nlet () = Gc.minor ()');
    await expect(unstored).rejects.toThrow(/holds no field of yours/);
  });
});
