/** Each `.expected` file is what the real `ocamlrun` prints for the program beside it. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runOcaml } from '../../toolchain/testing';
import { ocaml4Of } from './of';

const read = (name) => readFileSync(new URL(`testing/${name}`, import.meta.url), 'utf8');

it('keeps the counters that ocamlrun keeps', () => {
  const { stdout } = runOcaml(read('counters.ml'), { debugLibrary: true });
  expect(stdout).toBe(read('counters.expected'));
});

it('recovers from an overflow of the mark stack in the slices that ocamlrun takes', () => {
  const env = { OCAMLRUNPARAM: 'v=0x248' };
  const { stdout, stderr } = runOcaml(read('overflow.ml'), { debugLibrary: true, env });
  expect(stderr).toContain('Mark stack overflow.');
  expect(stdout + stderr).toBe(read('overflow.expected'));
});

describe('finalisers, alarms and ephemerons behave as on ocamlrun', () => {
  it.each([
    ['at real scale', {}],
    ['at classroom scale', { scale: 'classroom' }],
    ['under stress', { scale: 'classroom', stress: true }],
  ])('%s', (_, options) => {
    const { stdout } = runOcaml(read('finalisers.ml'), { checkHeap: true, ...options });
    expect(stdout).toBe(read('finalisers.expected'));
  });
});

describe('collection preserves the reachable graph', () => {
  // Line n is the digest for seed n.
  const digests = read('mutator.expected').trimEnd().split('\n');
  const expectDigest = (seed, options) => {
    const argv = ['main', String(seed), '400'];
    const { stdout, outcome } = runOcaml(read('mutator.ml'), { argv, checkHeap: true, ...options });
    expect(outcome).toEqual({ kind: 'exit', exitCode: 0 });
    expect(stdout.trimEnd()).toBe(digests[seed - 1]);
  };

  it('at classroom scale, whatever the parameters', () => {
    const parameters = fc.record({
      a: fc.integer({ min: 0, max: 2 }),
      s: fc.integer({ min: 1, max: 400 }),
      h: fc.integer({ min: 1, max: 2000 }),
      i: fc.constantFrom(1, 15, 100, 1024),
      o: fc.integer({ min: 1, max: 300 }),
      O: fc.constantFrom(0, 50, 500),
      w: fc.integer({ min: 1, max: 8 }),
    });
    const seeds = fc.integer({ min: 1, max: digests.length });
    fc.assert(
      fc.property(seeds, parameters, fc.boolean(), (seed, given, nakedPointers) => {
        const OCAMLRUNPARAM = Object.entries(given)
          .map((pair) => pair.join('='))
          .join();
        expectDigest(seed, { scale: 'classroom', nakedPointers, env: { OCAMLRUNPARAM } });
      }),
      { seed: 414, numRuns: 24 },
    );
  });

  it.each([
    ['classroom', 0],
    ['classroom', 1],
    ['classroom', 2],
    ['real', 2],
  ])('when every allocation collects, at %s scale with policy %i', (scale, policy) => {
    const env = { OCAMLRUNPARAM: `a=${policy}` };
    expectDigest(policy + 1, { scale, stress: true, env, checkHeap: scale === 'classroom' });
  });
});

it('stress mode collects at every allocation', () => {
  const source = 'let () = for i = 1 to 50 do ignore (Sys.opaque_identity (ref i)) done';
  const { rt } = runOcaml(source, { scale: 'classroom', stress: true });
  expect(ocaml4Of(rt).counters.minorCollections).toBeGreaterThanOrEqual(49);
  expect(ocaml4Of(rt).counters.majorCollections).toBeGreaterThan(0);
});

describe('the memory limit', () => {
  const LIMIT_BYTES = 32 * 2 ** 20;
  const source = `
    let megabytes = int_of_string Sys.argv.(1)
    let rec grow list = grow (0 :: list)
    let () =
      Gc.set { (Gc.get ()) with space_overhead = 1 };
      if megabytes = 0 then grow [] else ignore (Bytes.create (megabytes lsl 20))`;
  const run = (megabytes) =>
    runOcaml(source, { argv: ['main', String(megabytes)], memoryLimitBytes: LIMIT_BYTES }).outcome;
  const refused = {
    kind: 'exception',
    message: 'Out_of_memory',
    limit: expect.stringContaining('32 MB'),
  };

  // The minor heap and the first chunk take a little over 3 MB.
  it('admits a block just under it', () => expect(run(28).kind).toBe('exit'));
  it('refuses a block just over it', () => expect(run(29)).toMatchObject(refused));
  it('is 512 MB unless the host says otherwise', () => {
    const large = `let megabytes = int_of_string Sys.argv.(1)
      let _ = Bigarray.(Array1.create char c_layout (megabytes lsl 20))`;
    const outcomeOf = (megabytes) => runOcaml(large, { argv: ['main', megabytes] }).outcome;
    expect(outcomeOf('508').kind).toBe('exit');
    expect(outcomeOf('509')).toMatchObject({
      ...refused,
      limit: expect.stringContaining('512 MB'),
    });
  });
  it('ends a program that promotes for ever', () => expect(run(0)).toMatchObject(refused));
});

describe('the event log', () => {
  const source = `let () =
    Gc.minor (); Gc.eventlog_resume (); Gc.full_major (); Gc.eventlog_pause (); Gc.compact ()`;
  const eventsWith = (env) =>
    JSON.parse(runOcaml(source, { env }).rt.eventLog.toTrace()).traceEvents;
  const requests = (events) =>
    events.filter(({ ph, name }) => ph === 'B' && name.startsWith('explicit/')).map((e) => e.name);

  it('is empty unless enabled', () => expect(eventsWith({})).toEqual([]));

  it('follows pause and resume, and can start paused', () => {
    const [minor, full] = ['explicit/gc_minor', 'explicit/gc_full_major'];
    expect(requests(eventsWith({ OCAML_EVENTLOG_ENABLED: '1' }))).toEqual([minor, full]);
    expect(requests(eventsWith({ OCAML_EVENTLOG_ENABLED: 'p' }))).toEqual([full]);
  });

  it('nests its phases, in order of time', () => {
    const events = eventsWith({ OCAML_EVENTLOG_ENABLED: '1' });
    const open = [];
    events.forEach(({ ph, name, ts }, index) => {
      expect(ts).toBeGreaterThan(events[index - 1]?.ts ?? 0);
      if (ph === 'B') open.push(name);
      if (ph === 'E') expect(name).toBe(open.pop());
    });
    expect(open).toEqual([]);
    expect(events.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['minor', 'minor/promoted', 'major/mark', 'major/sweep']),
    );
  });
});
