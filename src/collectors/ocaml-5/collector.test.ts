/** Each `.expected` file is what OCaml 5.3's `ocamlrun` prints for a program beside it. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Runtime, parseExecutable } from '../../runtime';
import { restoreCheckpoint, takeCheckpoint } from '../../runtime/checkpoint';
import { compileForTest, runOcaml } from '../../toolchain/testing';
import { ocaml5 } from './collector';
import { Ocaml5Event } from './events';

const read = (name) => readFileSync(new URL(`testing/${name}`, import.meta.url), 'utf8');
const firstLine = (text) => text.split('\n')[0];
const run = (source, options = {}) =>
  runOcaml(source, { ocaml: '5.3', debugLibrary: true, ...options });

/** A runtime that is yet to run, with what it prints and the events that it reports. */
function watched(source, options = {}) {
  const { executable } = compileForTest(source, { ocaml: '5.3', debugLibrary: true });
  const seen = { text: '', events: [] };
  const rt = new Runtime({
    collector: ocaml5,
    executable: parseExecutable(executable),
    argv: ['main'],
    host: { write: (_, bytes) => void (seen.text += Buffer.from(bytes)) },
    scale: 'classroom',
    ...options,
  });
  rt.runToFirstLine();
  rt.probe = { report: (...event) => void seen.events.push(event) };
  return { rt, seen };
}

describe('the counters and the log are those of ocamlrun', () => {
  it.each([
    ['functions', 'functions', [], ''],
    ['corners', 'corners', [], 's=4k'],
    ['workload-logged', 'workload', ['2', '12000'], 's=4k,o=60,v=0x6ff'],
    ['workload-long', 'workload', ['3', '150000'], 's=8k,o=30,v=0x400'],
  ])('%s', (name, program, args, OCAMLRUNPARAM) => {
    const options = { argv: ['main', ...args], env: { OCAMLRUNPARAM } };
    const { stdout, stderr } = run(read(`${program}.ml`), options);
    expect(stdout + stderr).toBe(read(`${name}.expected`));
  });
});

describe('collection preserves the reachable graph', () => {
  const argv = ['main', '1', '600'];
  const expectGraph = (options) => {
    const { stdout, outcome } = run(read('workload.ml'), { argv, scale: 'classroom', ...options });
    expect(outcome).toEqual({ kind: 'exit', exitCode: 0 });
    expect(firstLine(stdout)).toBe(firstLine(read('workload-short.expected')));
  };

  it('at classroom scale, whatever the parameters', () => {
    const [sizes, overheads] = [fc.integer({ min: 1, max: 400 }), fc.integer({ min: 1, max: 300 })];
    fc.assert(
      fc.property(sizes, overheads, (s, o) =>
        expectGraph({ checkHeap: true, env: { OCAMLRUNPARAM: `s=${s},o=${o}` } }),
      ),
      { seed: 53, numRuns: 5 },
    );
  });

  it('when every allocation collects', () => expectGraph({ stress: true }));

  it('when the mark stack is compressed', () => {
    const source = `
      type comb = End | Tooth of int ref ref * comb * int ref ref
      let rec build n rest = if n = 0 then rest else build (n - 1) (Tooth (ref (ref n), rest, ref (ref 0)))
      let rec sum total = function End -> total | Tooth (n, rest, _) -> sum (total + ! !n) rest
      let rec hold n =
        if n = 0 then (Gc.full_major (); 0)
        else let comb = build 3 End in let below = hold (n - 1) in sum below comb
      let () = print_int (hold 300)`;
    const { rt, seen } = watched(source);
    rt.runToEnd();
    expect(seen.events.some(([event]) => event === Ocaml5Event.MarkExpand)).toBe(true);
    expect(seen.text).toBe(String(300 * (1 + 2 + 3)));
  });
});

describe('domains that end lose nothing', () => {
  it.each([
    ['real', 0],
    ['classroom', 1],
    ['classroom', 2],
  ])('at %s scale, under schedule %i', (scale, schedule) => {
    const { stdout } = run(read('domains.ml'), { scale, schedule, checkHeap: schedule < 2 });
    expect(stdout).toBe(read('domains.expected'));
  });
});

it.each([0, 1, 2])('samples two threads, and two domains, under schedule %i', (schedule) => {
  const { stdout } = run(read('sampled-workers.ml'), { schedule, env: { OCAMLRUNPARAM: 's=4k' } });
  expect(stdout).toBe(read('sampled-workers.expected'));
});

it.each([
  ['workload.ml', { argv: ['main', '1', '600'] }],
  ['domains.ml', { schedule: 3 }],
])('%s runs the same without a probe, and from a checkpoint', (name, options) => {
  const plain = watched(read(name), options);
  plain.rt.probe = null;
  plain.rt.runToEnd();

  const { rt, seen } = watched(read(name), options);
  expect(rt.run(900)).toBeNull();
  const [checkpoint, eventsBefore] = [takeCheckpoint(rt), seen.events.length];
  rt.runToEnd();
  expect(seen.text).toBe(plain.seen.text);
  expect(rt.collector.statistics(true)).toEqual(plain.rt.collector.statistics(true));

  const firstTime = seen.events.splice(0).slice(eventsBefore);
  restoreCheckpoint(rt, checkpoint);
  rt.runToEnd();
  expect(seen.events.join()).toBe(firstTime.join());
});

it("nests the phases of its event log, under Runtime_events' names", () => {
  const { rt } = run(read('functions.ml'), { eventLog: true });
  const events = JSON.parse(rt.eventLog.toTrace()).traceEvents;
  const open = [];
  for (const { ph, name } of events) {
    if (ph === 'B') open.push(name);
    if (ph === 'E') expect(name).toBe(open.pop());
  }
  expect(open).toEqual([]);
  expect(events.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['minor', 'major_sweep', 'major_mark', 'explicit_gc_compact']),
  );
});

it('raises Out_of_memory at the limit, and goes on once the data is dropped', () => {
  const source = `
    let rec grow list = grow (0 :: list)
    let () =
      let outcome = try grow [] with Out_of_memory -> "full" in
      Gc.compact ();
      Printf.printf "%s, %d" outcome (List.length (List.init 100_000 Fun.id))`;
  expect(run(source, { memoryLimitBytes: 12 * 2 ** 20 }).stdout).toBe('full, 100000');
});

it('crashes, as ocamlrun does, when the marker meets a naked pointer', () => {
  const source = `
    let holder = ref (Some 1)
    let () = Obj.set_raw_field (Obj.repr holder) 0 0x100n; Gc.full_major (); ignore !holder`;
  const { outcome } = run(source);
  expect(outcome).toMatchObject({ kind: 'crash', exitCode: 139 });
  expect(outcome.message).toContain('naked pointer 0x100');
});
