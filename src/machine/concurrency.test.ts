import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Runtime } from '../runtime';
import { restoreCheckpoint, takeCheckpoint } from '../runtime/checkpoint';
import { runOcaml } from '../toolchain/testing';

const read = (file) => readFileSync(new URL(`testing/${file}`, import.meta.url), 'utf8');
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const MEMORY = { memoryLimitBytes: 64 * 2 ** 20 };

it.each([
  ['effects', '5.3', 1],
  ['domains', '5.3', 4],
  ['threads', '5.3', 4],
  ['threads', '4.14', 4],
])('%s on %s print what real OCaml prints, under each seed', (name, ocaml, count) => {
  for (const schedule of seeds(count)) {
    for (const scale of ['real', 'classroom']) {
      const run = runOcaml(read(`${name}.ml`), {
        ocaml,
        schedule,
        scale,
        checkHeap: true,
        ...MEMORY,
      });
      expect(run.outcome).toMatchObject({ kind: 'exit', exitCode: 0 });
      expect(run.stdout + run.stderr).toBe(read(`${name}-${ocaml}.expected`));
    }
  }
});

describe('a race', () => {
  const RACE = `
    let a = ref 0 and b = ref 0 and c = Atomic.make 0 and d = Atomic.make 0
    let work () = for _ = 1 to 100 do
      incr a; b := !b + 1; Atomic.set c (Atomic.get c + 1); Atomic.incr d done
    let () =
      List.iter Domain.join [Domain.spawn work; Domain.spawn work];
      Printf.printf "%d %d %d %d" !a !b (Atomic.get c) (Atomic.get d)`;
  const run = (schedule) => runOcaml(RACE, { ocaml: '5.3', schedule, ...MEMORY });

  it('can lose an update between any load and its store, but not an atomic one', () => {
    const totals = seeds(8).map((seed) => run(seed).stdout.split(' ').map(Number));
    const losesSome = [0, 1, 2, 3].map((column) => totals.some((row) => row[column] < 200));
    expect(losesSome).toEqual([true, true, true, false]);
    expect(new Set(totals.map(String)).size).toBeGreaterThan(4);
  });

  it('is the same under one seed, however the run is cut up and restored', () => {
    const { stdout, rt: whole } = run(3);
    let printed = '';
    const host = { write: (_stream, bytes) => void (printed += Buffer.from(bytes)) };
    const pair = [0, 1].map(() => new Runtime({ ...whole.options, host }));
    pair[0].runToFirstLine();
    for (let slice = 1; pair[0].run(1 + ((slice * 37) % 200)) === null; slice++) {
      restoreCheckpoint(pair[1], takeCheckpoint(pair[0]));
      pair.reverse();
    }
    expect(printed).toBe(stdout);
    expect(pair[0].machine.ticks).toBe(whole.machine.ticks);
  });
});

it('threads are preempted early only under a seed, and a spinning one always in the end', () => {
  const source = `
    let stop = ref false and turns = ref 0
    let () =
      let other = Thread.create (fun () -> stop := true) () in
      while not !stop do incr turns done;
      Thread.join other;
      print_int !turns`;
  const turns = (schedule) => Number(runOcaml(source, { schedule, ...MEMORY }).stdout);
  expect(turns(0)).toBeGreaterThan(1_000_000);
  expect(turns(1)).toBeLessThan(1000);
});

it.each([
  [
    '4.14',
    'let m = Mutex.create () let () = Mutex.lock m; Thread.join (Thread.create Mutex.lock m)',
    'the main thread waits for thread 1 to end; thread 1 waits for a mutex that the main thread holds',
  ],
  [
    '5.3',
    'let s = Semaphore.Binary.make false let () = Domain.join (Domain.spawn (fun () -> Semaphore.Binary.acquire s))',
    'the main domain waits for domain 1 to end; domain 1 waits on a condition or semaphore that nobody is left to signal',
  ],
  [
    '5.3',
    'let m = Mutex.create () let () = Domain.join (Domain.spawn (fun () -> Mutex.lock m)); Mutex.lock m',
    'the main domain waits for a mutex whose holder has ended',
  ],
])('a deadlock on %s ends the run, and says who waits for whom', (ocaml, source, who) => {
  const { outcome } = runOcaml(source, { ocaml, ...MEMORY });
  expect(outcome).toMatchObject({ kind: 'deadlock', message: `Deadlock: ${who}.` });
});
