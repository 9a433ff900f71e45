import { describe, expect, it } from 'vitest';
import marking from '.';
import { poseOwn, replyTo, spotsPlayed } from '../shared/testing';

const SOURCE = `let work n =
  let list = [n; n + 1] in
  let add x = x :: list in
  let lost = ref (ref n) in
  Gc.minor ();
  lost := Sys.opaque_identity (ref 9);
  Gc.full_major ();
  ignore (Sys.opaque_identity (add, lost))
let () = work 1`;

const LIST = `let xs = let n = Sys.opaque_identity 1 in [n; n + 1; n + 2]
let () = ignore (Sys.opaque_identity (0 :: xs)); Gc.major ()`;

describe('marking in a user’s program', () => {
  it.each([
    [{ collector: 'mark-sweep' }, ['request', 2]],
    [{ collector: 'mark-compact' }, ['request', 2]],
    [{ collector: 'copying' }, ['request', 2]],
    [{}, ['cycleStart', 2]],
    [{ ocaml: '5.3' }, ['rotate', 1]],
  ] as const)('follows a frame’s roots and a closure, under %o', async (settings, [kind, nth]) => {
    const puzzle = await poseOwn(marking, SOURCE, [kind, nth], settings);
    const black = spotsPlayed(puzzle, 'black');
    expect(black).toHaveLength(5);
    expect(black).toEqual(expect.arrayContaining(['block:1 :: …', 'block:2 :: []', 'block:ref 9']));
    expect(replyTo(puzzle, { act: 'grey', on: 'block:2 :: []' })).toBe(
      'not-found: No root or grey block points to 2 :: []. Only 1 :: … does, and it is white.',
    );
  });

  it('goes on from the middle of marking', async () => {
    const puzzle = await poseOwn(marking, LIST, ['markScanned', 1], { collector: 'mark-sweep' });
    expect(spotsPlayed(puzzle, 'grey')).toEqual(['block:3 :: []']);
    expect(spotsPlayed(puzzle, 'black')).toEqual(['block:2 :: …', 'block:3 :: []']);
  });

  it('refuses a collector that does not mark, and a block that a finaliser revives', async () => {
    const counted = poseOwn(marking, LIST, ['request', 1], { collector: 'reference-counting' });
    await expect(counted).rejects.toThrow(/No marking/);
    const source = 'let () = Gc.finalise ignore (ref 1); Gc.major ()';
    const revived = poseOwn(marking, source, ['request', 1], { collector: 'mark-sweep' });
    await expect(revived).rejects.toThrow(/colour of ref 1: a finaliser/);
  });
});
