import { describe, expect, it } from 'vitest';
import { runOf } from '../../../../tools/practice/runs';
import { DEFAULT_RUN_SETTINGS, plainText } from '../../../protocol';
import { realMoves } from '../../core/attempt';
import { Unfit } from '../../core/exercise';
import copying from '.';

async function poseAt(source: string, changes = {}, step = 0) {
  const settings = { ...DEFAULT_RUN_SETTINGS, collector: 'copying', ...changes };
  const run = await runOf({ source, settings });
  try {
    return await copying.poseAt!(run, step, { source, settings, selection: null });
  } finally {
    run.dispose();
  }
}

const acts = (puzzle: Parameters<typeof realMoves>[0]) =>
  realMoves(puzzle)
    .map(({ move }) => move.act)
    .join(' ');

const TREE = `type tree = Tip of int | Fork of int * tree * tree
let tree =
  let tip n = Tip n in
  let both = tip 4 in
  Fork (1, Fork (2, tip 3, both), Fork (5, both, tip 6))
let () = for i = 7 to 30 do ignore (Tip i) done`;

describe('copying in the user’s program', () => {
  it.each([{}, { ocaml: '5.3' }])('goes breadth-first through a shared tip: %o', async (more) => {
    const puzzle = await poseAt(TREE, { runParameters: 'h=64', ...more });
    expect(acts(puzzle)).toBe(
      'copy copy copy scan copy copy scan forward copy scan scan scan scan',
    );
    // Three forks of 4 words, and three tips of 2.
    expect(plainText(realMoves(puzzle).at(-1)!.said)).toContain('copied 18 words');
  });

  it('forwards a second root, and takes the collection that is under way', async () => {
    const source = `let f n =
  let xs = [n; n] in
  let ys = Sys.opaque_identity xs in
  Gc.major ();
  xs == ys
let _ = f 1`;
    const first = await poseAt(source);
    const taken = realMoves(first).map(({ move }) => `${move.act} ${move.on}`);
    // The stack is read from its top.
    expect(taken.filter((each) => /root:.s$/.test(each))).toEqual([
      'copy root:ys',
      'forward root:xs',
    ]);
    const during = await poseAt(source, {}, first.step + 2);
    expect([during.step, acts(during)]).toEqual([first.step, acts(first)]);
  });

  it('makes a root of a field in the static area', async () => {
    const puzzle = await poseAt(`let () = at_exit ignore let () = Gc.major ()`);
    // Only the library's `exit_function` holds the closure that `at_exit` has made.
    expect(realMoves(puzzle)[0].move).toMatchObject({
      act: 'copy',
      on: expect.stringMatching(/^root:/),
    });
    expect(acts(puzzle)).toMatch(/^copy (copy )*scan( scan)*$/);
  });

  it.each([
    ['let () = ignore (Sys.opaque_identity (ref 0)); Gc.major ()', {}, /Nothing survives/],
    ['let () = Gc.finalise ignore (ref 0); Gc.major ()', {}, /no finaliser/],
    [TREE, { collector: 'mark-sweep' }, /Choose it in Settings/],
  ])('says why program %# does not fit', async (source, changes, message) => {
    const error = await poseAt(source, changes).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(Unfit);
    expect(error.message).toMatch(message);
  });
});
