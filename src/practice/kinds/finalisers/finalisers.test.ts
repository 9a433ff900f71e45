import { expect, it } from 'vitest';
import { runOf } from '../../../../tools/practice/runs';
import { DEFAULT_RUN_SETTINGS, plainText, type RunSettings } from '../../../protocol';
import { beginAttempt, enter, realMoves } from '../../core/attempt';
import { spotsOf } from '../../core/board';
import { Unfit, type Puzzle } from '../../core/exercise';
import finalisers from '.';

async function quiz(source: string, choice: Partial<RunSettings> = {}): Promise<Puzzle> {
  const settings = { ...DEFAULT_RUN_SETTINGS, ...choice };
  return finalisers.poseAt!(await runOf({ source, settings }), 0, {
    source,
    settings,
    selection: null,
  });
}

const solution = (puzzle: Puzzle): string[] =>
  realMoves(puzzle).map(({ move }) => `${move.act} ${move.value ?? move.on ?? ''}`.trim());

// OCaml 4.14.2 prints 21.
const CUPS = `type cup = Tea of int
let wash (Tea n) = print_int n
let serve n = Gc.finalise wash (Tea n)
let serve_badly n =
  let cup = Tea n in
  Gc.finalise (fun _ -> wash cup) cup
let () = serve 1; serve 2; serve_badly 3; Gc.full_major ()
`;

it('orders the finalisers of the user’s program, and knows that a function is a root', async () => {
  const puzzle = await quiz(CUPS);
  expect(solution(puzzle)).toEqual(['run 2', 'run 1', 'over']);
  const { reply } = enter(beginAttempt(puzzle), { act: 'run', on: 'block:Tea 3', value: 3 });
  expect(plainText(reply!.text)).toMatch(/^Tea 3 is still reached from .*finaliser/);
  const ids = spotsOf(puzzle.scene(puzzle.start).board).map(({ id }) => id);
  expect(ids).toEqual(expect.arrayContaining(reply!.lit));
});

// OCaml 4.14.2 prints true, false, true.
it('keeps a weak pointer to what a finalised block or a frame leads to', async () => {
  const puzzle = await quiz(`let w = Weak.create 3
let fill local =
  let inner = ref 1 and lone = ref 2 in
  List.iteri (fun i x -> Weak.set w i (Some x)) [inner; lone; local];
  Gc.finalise ignore (inner, 0)
let main () =
  let local = ref 3 in
  fill local;
  Gc.full_major ();
  for i = 0 to 2 do print_endline (string_of_bool (Weak.check w i)) done;
  !local
let _ = main ()
`);
  expect(solution(puzzle)).toEqual(['clear cell:1', 'run 1', 'over']);
  expect(puzzle.play(puzzle.start, { act: 'clear', on: 'cell:0' })).toMatchObject({
    fault: 'revived',
  });
  expect(puzzle.play(puzzle.start, { act: 'clear', on: 'cell:2' })).toMatchObject({
    fault: 'alive',
  });
});

// OCaml 4.14.2 prints LF: the minor collection finds the young block dead first.
const YOUNG = `let () = Gc.finalise (fun _ -> print_string "F") (ref 1)
let () = Gc.finalise_last (fun () -> print_string "L") (ref 2)
let () = Gc.full_major ()
`;

it.each([
  ['do not cover this collection', YOUNG, {}],
  ['calls neither', 'let () = Gc.finalise ignore (ref 1); Gc.minor ()', {}],
  ['No block has a finaliser', 'let () = Gc.full_major ()', {}],
  ['OCaml 4.14', CUPS, { collector: 'copying' }],
])('turns a program down with the cause: %s', async (cause, source, choice) => {
  const error = await quiz(source, choice).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Unfit);
  expect(error.message).toContain(cause);
});
