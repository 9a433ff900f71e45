import { describe, expect, it } from 'vitest';
import { runOf } from '../../../../tools/practice/runs';
import { DEFAULT_RUN_SETTINGS, plainText } from '../../../protocol';
import { realMoves } from '../../core/attempt';
import { Unfit } from '../../core/exercise';
import compaction from '.';

async function poseAt(source: string, changes = {}, step = 0) {
  const settings = { ...DEFAULT_RUN_SETTINGS, collector: 'mark-compact', ...changes };
  const run = await runOf({ source, settings });
  try {
    return await compaction.poseAt!(run, step, { source, settings, selection: null });
  } finally {
    run.dispose();
  }
}

const values = (puzzle: Parameters<typeof realMoves>[0], act: string) =>
  realMoves(puzzle).flatMap(({ move }) => (move.act === act ? [move.value] : []));

// An array of 5 words, and then cups of 2, of which every third is kept. Twelve fill the heap.
const SHELF = `type cup = No | Tea of int
let shelf = Array.make 4 No
let () =
  for i = 1 to 12 do
    let cup = Tea i in
    if i mod 3 = 0 then shelf.(i mod 4) <- cup
  done
let pot = Array.make 3 0`;

describe('compaction in the user’s program', () => {
  it.each([{}, { ocaml: '5.3' }])(
    'takes a collection that a full heap starts: %o',
    async (more) => {
      const puzzle = await poseAt(SHELF, { runParameters: 'h=32', ...more });
      expect(values(puzzle, 'address')).toEqual([0, 5, 7, 9, 11]);
      // The array's fields hold cups 12, 9, 6 and 3. Last comes the root, which does not change.
      expect(values(puzzle, 'update')).toEqual([11, 9, 7, 5, 0]);
    },
  );

  it('counts a closure, a string and a float, and leaves a constant alone', async () => {
    const puzzle = await poseAt(`let f n =
  ignore (Sys.opaque_identity (ref n));
  let s = String.make 9 'x' in
  let p = (s, float n, [1; 2]) in
  Gc.major ();
  p
let _ = f 3`);
    // A closure of 3 words, a dead ref, a string of 3, a float of 2, and the triple.
    expect(values(puzzle, 'address')).toEqual([0, 3, 6, 8]);
    expect(plainText(realMoves(puzzle).at(-1)!.said)).toContain('free from word 12 on');
  });

  it.each([
    ['let x = ref 0 let () = Gc.major ()', {}, /No block moves/],
    ['let x = ref 0', {}, /add Gc\.major/],
    ['let x = Array.make 60 0 let () = Gc.major ()', {}, /61 words/],
    [SHELF, { collector: 'copying' }, /needs the mark-compact/],
    ['let x = ref 0 let () = Gc.major ()', { scale: 'real' }, /classroom scale/],
  ])('says why program %# does not fit', async (source, changes, message) => {
    const error = await poseAt(source, changes).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(Unfit);
    expect(error.message).toMatch(message);
  });
});
