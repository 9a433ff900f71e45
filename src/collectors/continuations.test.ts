/** Continuations and domains under every collector that 5.3 can have. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { plainText } from '../protocol';
import { replayOf } from '../replay/testing';
import { runOcaml } from '../toolchain/testing';
import { collectorsFor } from './choice';
import { loadCollector } from './load';
import { everyChoiceOf } from './testing/choices';

const read = (name) => readFileSync(new URL(`ocaml-5/testing/${name}`, import.meta.url), 'utf8');

const PARKING = `type _ Effect.t += Park : unit Effect.t
let park n =
  match (let mine = ref n in Effect.perform Park; !mine) with
  | n -> fun () -> n
  | effect Park, k -> fun () -> Effect.Deep.continue k () ()
let () =
  let kept = park 1 in
  ignore (park 2);
  Gc.full_major ();
  ignore (Gc.major_slice 1);
  let late = park 3 in
  print_int (kept () + late ())`;

const CHOICES = collectorsFor({ ocaml: '5.3' })
  .flatMap(everyChoiceOf)
  .map((choice) => [
    [choice.collector, ...Object.values(choice.collectorSettings)].join(' '),
    { ...choice, ocaml: '5.3' },
  ]);

describe.each(CHOICES)('%s', (_, choice) => {
  it('keeps what a continuation holds, until it is resumed or dropped', async () => {
    const { make } = await loadCollector(choice);
    const { stdout, outcome } = runOcaml(read('suspended.ml'), {
      ...choice,
      collector: make,
      scale: 'classroom',
      checkHeap: true,
    });
    expect(stdout + (outcome.message ?? '')).toBe(read('suspended.expected'));
  });

  it('tells every step of that, and of the one that is dropped', async () => {
    const replay = await replayOf(PARKING, choice);
    const { programEnd } = await replay.progress();
    let drops = 0;
    for (let step = 0; step <= programEnd; step++) {
      const { narration, event } = await replay.snapshot(step);
      expect(plainText(narration)).not.toMatch(
        /undefined|NaN|\[object|held by <continuation>, is a root/,
      );
      if (event?.kind === 'fiberDrop') drops++;
    }
    expect(drops).toBe(1);
    expect((await replay.snapshot(programEnd)).output.pieces[0].text).toBe('4');
  });
});
