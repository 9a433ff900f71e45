import { expect, test } from 'vitest';
import { replayOf } from '../testing';

const SOURCE = `type t = { mutable next : t option }
let ring () = let a = { next = None } in a.next <- Some a
let kept = Array.make 3 []
let () = for i = 1 to 8 do ring (); kept.(i mod 3) <- [i] done; Gc.compact ()`;

test.each([
  ['copying', {}],
  ['mark-compact', {}],
  ['mark-sweep', {}],
  ['mark-sweep', { marking: 'deletion' }],
  ['reference-counting', {}],
  ['reference-counting', { cycles: 'trial-deletion' }],
])('the charts agree with Gc.stat at each step under %s %o', async (collector, settings) => {
  const run = { collector, collectorSettings: settings, runParameters: 'h=32' };
  const replay = await replayOf(SOURCE, run);
  const { series } = await replay.timeline();
  const [charted, counted] = [[], []];
  for (const [row, step] of series.step.entries()) {
    const { stat, event } = await replay.snapshot(step);
    const line = (...words) => `${step} ${event.kind}: ${words.join(' ')}`;
    charted.push(line(series.heapWords[row], series.liveWords[row], series.freeWords[row]));
    counted.push(line(stat.heap_words, stat.live_words, stat.free_words + stat.fragments));
  }
  expect(charted.length).toBeGreaterThan(50);
  expect(charted).toEqual(counted);
});
