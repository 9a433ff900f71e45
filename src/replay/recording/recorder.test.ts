import { expect, it } from 'vitest';
import { CORNERS, replayOf } from '../testing';

/** Long marking and sweeping, of lists, an array that fills the queue, and closures in one block. */
const GROWING = `let live = Array.init 400 (fun i -> let rec f x = g (x + i) and g x = f x in ([i; i], g))
let () = for i = 1 to 300 do let j = i * 7 mod 400 in live.(j) <- (i :: fst live.(j / 2), snd live.(j)) done
let () = Gc.full_major ()`;

/** What has been counted at every so many steps. Without a counter, each is reported on its own. */
function talliesOf({ pass }, stride, hasCounter) {
  const { player } = pass;
  const { recorder } = player;
  const tallies = [];
  let counted = 0;
  player.restore(pass.checkpoints.start);
  recorder.counter = hasCounter
    ? {
        roomFor: (event) => recorder.roomFor(event),
        count(event, steps, words) {
          counted += steps;
          recorder.count(event, steps, words);
        },
      }
    : undefined;
  const watcher = {
    due: stride,
    visit(event) {
      tallies.push({ event: { ...event }, tally: recorder.tally.copy() });
      watcher.due += stride;
      return false;
    },
    onPause: (...pause) => tallies.push(pause),
  };
  while (player.run(1000, watcher));
  return { tallies: [...tallies, recorder.tally.copy()], counted };
}

it.each([
  ['4.14', 'growing', GROWING],
  ['5.3', 'growing', GROWING],
  ['4.14', 'rare', CORNERS],
])('counts in bulk just what it would have been told: %s, %s', async (ocaml, _, source) => {
  const replay = await replayOf(source, { ocaml });
  const [bulk, single] = [true, false].map((hasCounter) => talliesOf(replay, 211, hasCounter));
  expect(bulk.counted).toBeGreaterThan(300);
  expect(bulk.tallies).toEqual(single.tallies);
});
