import { describe, expect, it } from 'vitest';
import reachability from '.';
import { poseOwn, replyTo, spotsPlayed } from '../shared/testing';
import { minimumCuts, separatePaths } from './cuts';

const DONE = { act: 'done' };

describe('reachability in a user’s program', () => {
  const shared = `let pair n = let tail = [n] in (n + 1 :: tail, n + 2 :: tail)
let both = pair 1
let () = ignore (Sys.opaque_identity (7 :: fst both)); Gc.major ()`;

  it.each([{}, { collector: 'reference-counting' }])(
    'cuts a shared tail free, under %o',
    async (settings) => {
      const puzzle = await poseOwn(reachability, shared, ['request', 1], settings);
      const picks = spotsPlayed(puzzle, 'pick').map((on) => ({ act: 'pick', on }));
      if (!('collector' in settings)) expect(picks).toEqual([{ act: 'pick', on: 'block:7 :: …' }]);
      expect(replyTo(puzzle, { act: 'pick', on: 'block:2 :: …' })).toMatch(
        /^reachable: 2 :: … is still reached from both, through field 0 of /,
      );
      const cuts = ['field:3 :: ….1', 'field:2 :: ….1'].map((on) => ({ act: 'cut', on }));
      expect(replyTo(puzzle, ...picks, DONE, ...cuts)).toMatch(/^1 :: \[\] is now garbage\./);
    },
  );

  it('counts a value in hand as a root, and a weak pointer as none', async () => {
    const source = `let weak = Weak.create 1
let () = Weak.set weak 0 (Some (ref 5))
let last = Sys.opaque_identity (ref 6)`;
    const puzzle = await poseOwn(reachability, source, ['allocate', 4]);
    expect(spotsPlayed(puzzle, 'pick')).toEqual(['block:Some (ref 5)', 'block:ref 5']);
    expect(replyTo(puzzle, { act: 'pick', on: 'block:ref 6' })).toMatch(/^reachable: .* in hand/);
  });

  it('says why a heap is too large', async () => {
    const source = 'let xs = List.init 14 Fun.id let () = Gc.minor ()';
    await expect(poseOwn(reachability, source, ['request', 1])).rejects.toThrow(/At most 12/);
  });
});

describe('cuts', () => {
  it('finds separate paths where the shortest would block both', () => {
    const fields = ['sa', 'ab', 'bt', 'ac', 'cd', 'dt', 'se', 'ef', 'fb'];
    const links = [{ from: null, to: 's' }, ...fields.map(([from, to]) => ({ from, to }))];
    const ways = separatePaths(links, 't', 2)!.map((path) => path.map(({ to }) => to).join(''));
    expect(ways.sort()).toEqual(['sacdt', 'sefbt']);
    expect(separatePaths(links, 't', 3)).toBeNull();
    expect(minimumCuts(links, 't')[0]).toHaveLength(2);
    expect(minimumCuts(links, 's')).toEqual([]);
  });
});
