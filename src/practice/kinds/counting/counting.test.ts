import { describe, expect, it } from 'vitest';
import { runOf } from '../../../../tools/practice/runs';
import { DEFAULT_RUN_SETTINGS, plainText } from '../../../protocol';
import { realMoves, replayAttempt } from '../../core/attempt';
import { Unfit, type Refusal } from '../../core/exercise';
import { programOf, puzzleOf } from '..';
import counting from '.';

/** At the program's first call of `Gc`. */
async function quiz(source: string, collector = 'reference-counting') {
  const settings = { ...DEFAULT_RUN_SETTINGS, collector };
  const run = await runOf({ source, settings });
  try {
    const step = await run.find({
      from: 0,
      direction: 'forward',
      filters: [{ events: ['request'] }],
    });
    return await counting.poseAt!(run, step!, { source, settings, selection: null });
  } finally {
    run.dispose();
  }
}

const SHARED = `let cons x rest = x :: rest
let tail = cons 3 []
let again = tail
let xs = cons 1 tail
let pair = (xs, tail)
let () = Gc.major ()`;

describe('counting, on the user’s own heap', () => {
  it('counts each field, and the roots once', async () => {
    const puzzle = await quiz(SHARED);
    const moves = realMoves(puzzle);
    const given = moves.filter(({ move }) => move.act === 'count');
    expect(given.map(({ move }) => move.value).sort()).toEqual([1, 2, 3]);
    const { move, said } = given.find((each) => each.move.value === 3)!;
    expect(plainText(said)).toMatch(/held by 2 fields and 2 roots, and the roots count as 1/);
    expect((puzzle.play(puzzle.start, { ...move, value: 4 }) as Refusal).fault).toBe('too-high');
    expect(plainText(puzzle.scene(moves.at(-1)!.state).task)).toMatch(/^Nothing has leaked/);
  });

  it('finds a cycle through a closure, and not what a frame holds', async () => {
    const puzzle = await quiz(`let knot () =
  let r = ref (fun () -> 0) in
  r := (fun () -> !r () + 1)
let main () =
  let kept = ref 7 in
  knot ();
  Gc.major ();
  !kept
let () = ignore (main ())`);
    const moves = realMoves(puzzle);
    expect(moves.map(({ move }) => move.act).join(' ')).toBe('count count count leak leak all');
    const refusal = puzzle.play(moves[2].state, { act: 'leak', on: 'block:ref 7' }) as Refusal;
    expect(plainText(refusal.reason)).toBe('ref 7 is still reached straight from the root kept.');
  });

  it('says what would make it fit', async () => {
    await expect(quiz(SHARED, 'copying')).rejects.toThrow(/Choose that collector/);
    const long = quiz('let xs = List.init 14 succ\nlet () = Gc.major ()');
    await expect(long).rejects.toThrow(Unfit);
    await expect(long).rejects.toThrow(/from 2 to 10 blocks of data, and the heap has 14/);
  });
});

it('lets the losses come first, but not free the block that is about to gain', async () => {
  const id = { kind: 'counting', level: 2, seed: 1 } as const;
  const program = await programOf(id);
  expect(program.source).toMatch(/let a = node 'a' f e in[^]*ys := a[^]*ys := !ys\.left\n/);
  const run = await runOf(program);
  const puzzle = await puzzleOf(id, run);
  run.dispose();
  const real = realMoves(puzzle).map(({ move }) => move);
  const before = real.slice(
    0,
    real.findIndex(({ on }) => on === 'block:f'),
  );
  const hasty = ['lose a', 'free a', 'lose f', 'free f'].map((each) => {
    const [act, name] = each.split(' ');
    return { act, on: `block:${name}` };
  });
  const { mistakes, reply } = replayAttempt(puzzle, [...before, ...hasty]);
  expect(mistakes).toBe(1);
  expect(plainText(reply!.text)).toMatch(/^f is at 0 only because .* ys would point into free/);
});
