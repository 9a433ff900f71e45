/** What must hold of every collector in the registry, under each of its settings. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { plainText } from '../protocol';
import { replayOf } from '../replay/testing';
import { runOcaml } from '../toolchain/testing';
import { COLLECTORS } from './choice';
import { loadCollector } from './load';
import { everyChoiceOf } from './testing/choices';

const read = (name) => readFileSync(new URL(`ocaml-4/testing/${name}`, import.meta.url), 'utf8');

const CYCLE = `type node = { mutable next : node option }
let weak = Weak.create 2
let make () =
  let ring = { next = None } and single = { next = None } in
  ring.next <- Some ring;
  Weak.set weak 0 (Some ring);
  Weak.set weak 1 (Some single)
let () = make (); Gc.full_major (); Printf.printf "%b %b" (Weak.check weak 0) (Weak.check weak 1)`;

const BUSY = `let kept = ref [] and weak = Weak.create 1 and finalised = ref 0
let alarm = Gc.create_alarm ignore
let () =
  for i = 1 to 24 do
    let pair = (ref i, float i) in
    if i mod 3 = 0 then kept := pair :: !kept;
    if i mod 8 = 0 then (Weak.set weak 0 (Some pair); Gc.finalise (fun _ -> incr finalised) pair)
  done;
  Gc.full_major ();
  print_int !finalised`;

const CHOICES = COLLECTORS.flatMap(everyChoiceOf).map((choice) => [
  [choice.collector, choice.ocaml ?? [], ...Object.values(choice.collectorSettings)]
    .flat()
    .join(' '),
  choice,
]);

describe.each(CHOICES)('%s', (name, choice) => {
  const run = async (source, options) => {
    const { make } = await loadCollector(choice);
    const { collectorSettings, ocaml } = choice;
    const { stdout, outcome } = runOcaml(source, {
      ocaml,
      collector: make,
      collectorSettings,
      checkHeap: true,
      ...options,
    });
    return stdout + (outcome.message ?? '');
  };

  it.each(['classroom', 'real'])(
    'keeps a random graph as ocamlrun does, at %s scale',
    async (scale) => {
      const digests = read('mutator.expected').split('\n');
      for (const seed of [1, 2]) {
        const printed = await run(read('mutator.ml'), {
          scale,
          argv: ['main', String(seed), '400'],
        });
        expect(printed).toBe(`${digests[seed - 1]}\n`);
      }
    },
  );

  const leaks = name === 'reference-counting leak';
  it(leaks ? 'leaks a cycle, and nothing else' : 'frees a cycle', async () => {
    expect(await run(CYCLE, { scale: 'classroom' })).toBe(`${leaks} false`);
  });

  it('tells every step, and shows the same going back', async () => {
    const replay = await replayOf(BUSY, choice);
    const { programEnd, lastPosition, outcome } = await replay.progress();
    expect(outcome.exitCode).toBe(0);
    expect(lastPosition).toBe(
      (await (await replayOf(BUSY, { ocaml: choice.ocaml })).progress()).lastPosition,
    );
    const sampled = new Map();
    for (let step = 0; step <= programEnd; step++) {
      const snapshot = await replay.snapshot(step);
      const sentence = plainText(snapshot.narration);
      expect(sentence).toMatch(/\.$/);
      expect(sentence).not.toMatch(/undefined|NaN|\[object/);
      if (choice.collector !== 'ocaml')
        expect(sentence).not.toMatch(/minor (heap|collection)|major (heap|cycle)|promot/);
      if (step % 23 === 0) sampled.set(step, snapshot);
    }
    expect((await replay.snapshot(programEnd)).output.pieces[0].text).toBe('2');
    for (const [step, snapshot] of [...sampled].reverse())
      expect(await replay.snapshot(step)).toEqual(snapshot);
  });
});
