import { describe, expect, test } from 'vitest';
import { loadCollector } from '../collectors/load';
import { spansIn } from '../testing/read-trace';
import { runOcaml } from '../toolchain/testing';
import { limitNotice } from '../views/charts/event-log-limit';

const MICROSECONDS_PER_WORD = 0.005;
const CELLS = 5000;
/** A list cell has a header and two fields. */
const LIST_WORDS = 3 * CELLS;

const SOURCE = `
  let rec build n list = if n = 0 then list else build (n - 1) (n :: list)
  let table = Array.make ${CELLS} [] and weak = Weak.create ${CELLS}
  let () = Gc.full_major ()
  let () =
    let list = build ${CELLS} [] in
    for i = 0 to ${CELLS - 1} do table.(i) <- [i]; Weak.set weak i (Some table.(i)) done;
    Gc.minor ();
    Gc.compact ();
    Printf.printf "%d %f %f" (List.length list) (Sys.time ()) (Gc.minor_words ())`;

const MINOR = ['minor', 'minor/ref_tables', 'minor/copy'];
const MINOR_5 = ['minor', 'minor_remembered_set', 'minor_remembered_set_promote'];

// Each of these phases must at some time go through a whole list's worth of words.
describe.each([
  ['4.14', 'ocaml', {}, [...MINOR, 'major/mark', 'major/sweep', 'compact/main']],
  ['5.3', 'ocaml', {}, [...MINOR_5, 'major_mark', 'major_sweep', 'compaction']],
  ['4.14', 'copying', {}, ['collection']],
  ['5.3', 'mark-compact', {}, ['collection']],
  ['4.14', 'mark-sweep', {}, ['collection']],
  ['5.3', 'mark-sweep', { marking: 'deletion' }, ['collection']],
  ['4.14', 'reference-counting', { cycles: 'trial-deletion' }, ['collection']],
])('on %s under %s %j', (ocaml, name, collectorSettings, phases) => {
  async function run(eventLog) {
    const { make } = await loadCollector({ ocaml, collector: name, collectorSettings });
    return runOcaml(SOURCE, { ocaml, collector: make, collectorSettings, eventLog });
  }

  test('DevTools finds every phase, and as long as its work', async () => {
    const trace = (await run(true)).rt.eventLog.toTrace();
    const spans = await spansIn(trace);
    expect(spans).toHaveLength(trace.split('"ph":"B"').length - 1);
    for (const phase of phases) {
      const durations = spans.filter((span) => span.name === phase).map((span) => span.duration);
      const words = Math.max(...durations) / MICROSECONDS_PER_WORD;
      expect(words, phase).toBeGreaterThanOrEqual(LIST_WORDS);
      expect(words, phase).toBeLessThan(100 * LIST_WORDS);
    }
    for (const span of spans.filter((span) => /^minor./.test(span.name))) {
      expect(span.parent).toBe('minor');
    }
  });

  test('the program cannot tell that it is logged', async () => {
    const [logged, plain] = [await run(true), await run(false)];
    expect([logged.stdout, logged.rt.machine.ticks]).toEqual([
      plain.stdout,
      plain.rt.machine.ticks,
    ]);
  });
});

test('an incremental turn lasts as long as the words that it marks', async () => {
  const choice = { collector: 'mark-sweep', collectorSettings: { marking: 'deletion' } };
  const source = `let list = List.init ${CELLS} Fun.id
    let () = Gc.full_major (); ignore (Gc.major_slice 1); ignore (Gc.major_slice 3000)`;
  const collector = (await loadCollector(choice)).make;
  const { rt } = runOcaml(source, { ...choice, collector, eventLog: true });
  const turn = (await spansIn(rt.eventLog.toTrace())).findLast(({ name }) => name === 'turn');
  expect(turn.duration / MICROSECONDS_PER_WORD / 3000).toBeCloseTo(1, 1);
});

test('a log that is kept in memory says when it has reached its limit', () => {
  const { eventLog } = runOcaml('', { eventLog: true }).rt;
  expect(limitNotice(eventLog.toTrace())).toBeNull();
  for (let i = 0; i <= 1_000_000; i++) eventLog.count('n');
  expect(limitNotice(eventLog.toTrace())).toContain('only the first 1,000,000 events');
});
