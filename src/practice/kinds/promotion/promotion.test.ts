import { describe, expect, it } from 'vitest';
import promotion from '.';
import { poseOwn, replyTo, spotsPlayed } from '../shared/testing';

const SOURCE = `let fill n =
  let box = Sys.opaque_identity (ref []) in
  Gc.minor ();
  box := [n];
  box := [n + 1; n + 2]
let () = fill 1; Gc.minor ()`;

describe('promotion in a user’s program', () => {
  it.each([{}, { ocaml: '5.3' }] as const)(
    'keeps what a dead box holds, under %o',
    async (settings) => {
      const puzzle = await poseOwn(promotion, SOURCE, ['request', 2], settings);
      expect(spotsPlayed(puzzle, 'pick')).toEqual(['block:2 :: …', 'block:3 :: []']);
      expect(replyTo(puzzle, { act: 'pick', on: 'block:1 :: []' })).toMatch(/^unreached: /);
      expect(replyTo(puzzle, { act: 'done' })).toMatch(
        /^misses-kept-by-garbage: .* is in the remembered set, and points to 2 :: …\./,
      );
    },
  );

  it('does not ask about the collection that the library makes at exit', async () => {
    const puzzle = poseOwn(promotion, 'let r = ref 1 let () = print_int !r', ['allocate', 1]);
    await expect(puzzle).rejects.toThrow(/no minor collection/);
  });

  it('refuses a collector with no minor heap', async () => {
    const puzzle = poseOwn(promotion, SOURCE, ['request', 2], { collector: 'copying' });
    await expect(puzzle).rejects.toThrow(/has a minor heap/);
  });
});
