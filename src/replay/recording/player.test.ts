import { expect, it } from 'vitest';
import { loadCollector } from '../../collectors/load';
import { startReplay } from '../testing';
import { NEVER, Player } from './player';

/** Data with a pattern and without, which stays through several cycles, and a heap that shrinks. */
const SOURCE = `let plain = List.init 4_000 (fun i -> i)
let noisy = Array.init 3_000 (fun _ -> (Random.bits (), Random.float 1.))
let large = ref (Array.make 400_000 0)
let () = for round = 1 to 8 do
    for _ = 1 to 200 do noisy.(Random.int 3_000) <- (round, 0.) done;
    if round = 5 then (large := [||]; Gc.compact ()) else ignore (Gc.major_slice 30_000)
  done
let () = print_int (List.length plain + Array.fold_left (fun sum (n, _) -> sum lxor n) 0 noisy)`;

const FUEL = 3000;
const UNWATCHED = { due: NEVER, visit: () => false };
const bufferOf = (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** The free part of the nursery is left out of a checkpoint. All of the table must be the same. */
function expectAlike(one, other) {
  const { space, nursery } = one.rt;
  const [a, b] = [one, other].map(({ rt }) => bufferOf(rt.memory.bytes));
  for (const memory of [a, b]) memory.fill(0, nursery.start, nursery.pointer);
  for (const { start, end } of space.usedRanges()) {
    expect(a.compare(b, start, end, start, end), `memory from ${start}`).toBe(0);
  }
  const [table, otherTable] = [one, other].map(({ recorder }) => bufferOf(recorder.table.bytes));
  expect(table.equals(otherTable), 'the table').toBe(true);
  expect(one.recorder.tally).toEqual(other.recorder.tally);
  expect(one.output.read()).toEqual(other.output.read());
}

it.each(['4.14', '5.3'])('runs on from any checkpoint as if unbroken: %s', async (ocaml) => {
  const settings = { ocaml, scale: 'real', runParameters: 's=4k' };
  const checkpointBudgetBytes = 5 * 2 ** 20;
  const replay = startReplay(SOURCE, settings, {
    collector: await loadCollector(settings),
    checkpointFuel: FUEL,
    checkpointBudgetBytes,
    memoryLimitBytes: 24 * 2 ** 20,
  });
  expect((await replay.waitFor('end')).outcome).toMatchObject({ exitCode: 0 });
  const [, ...saves] = replay.pass.checkpoints.entries.map(({ saved }) => saved);
  expect(saves.some(({ pages }) => pages.some(({ base }) => base !== null))).toBe(true);

  const [unbroken, restored] = [new Player(replay.script), new Player(replay.script)];
  unbroken.start();
  let largestBytes = 0;
  saves.forEach((saved, index) => {
    // What another part of the run has left in memory must make no difference.
    restored.restore(saves.at(-1 - index));
    restored.restore(saved);
    while (unbroken.rt.machine.ticks < restored.rt.machine.ticks) unbroken.run(FUEL, UNWATCHED);
    expectAlike(restored, unbroken);
    largestBytes = Math.max(largestBytes, restored.rt.space.usedBytes);
  });
  expect(largestBytes).toBeGreaterThan(checkpointBudgetBytes / 2);

  restored.restore(saves[saves.length >> 1]);
  for (const player of [restored, unbroken]) while (player.run(FUEL, UNWATCHED));
  expect(restored.recorder.tally).toEqual(unbroken.recorder.tally);
  expect(restored.output.read()).toEqual(unbroken.output.read());
  expect(bufferOf(restored.recorder.table.bytes).equals(unbroken.recorder.table.bytes)).toBe(true);
});
