/** What is said of finalisers, alarms, weak cells, objects and compactions, in the programs' own terms. */
import { describe, expect, test } from 'vitest';
import { readProgram, realOutput } from '../testing/programs';
import { plainText } from '../protocol';
import { replayOf } from '../replay/testing';
import { Stop, narrationOf, stopsAt } from './testing';

const run = (name, settings) => replayOf(readProgram(`sentences/${name}`), settings);
const atEnd = async (replay) => new Stop(replay, (await replay.progress()).lastStep);
const lastRequest = async (replay) => (await stopsAt(replay, 'request')).at(-1);
const boardAt = async ({ replay, step }) => (await replay.snapshot(step)).finalisers;
const fieldsOf = ({ fields }) => fields.items.map(({ name, text }) => `${name} = ${text}`);

/** The allocations of each finaliser or alarm that runs. */
async function madeByFinalisers(replay) {
  const runs = [];
  let current = null;
  for (const stop of await stopsAt(
    replay,
    'finaliserRun',
    'alarmRing',
    'allocate',
    'finaliserDone',
  )) {
    const { kind } = (await replay.snapshot(stop.step)).event;
    if (kind === 'allocate')
      current?.push({ line: stop.explainer.span()?.line, text: stop.narration });
    else if (kind === 'finaliserDone') current = null;
    else runs.push((current = []));
  }
  return runs;
}

describe('finalisers', () => {
  test('what one allocates is put down to its own code, and not to the call that it interrupts', async () => {
    const replay = await run('allocation_in_finaliser');
    const [made] = await madeByFinalisers(replay);
    expect(made.length).toBeGreaterThan(0);
    for (const { line, text } of made) {
      expect(line).toBe(2);
      expect(text).toMatch(/^Printf.printf, called on line 2 in the finaliser from line 6, makes/);
    }
    expect(await narrationOf(replay, 'finaliserWatch')).toEqual([
      expect.stringMatching(/^Line 6 puts a finaliser on ref 42/),
      expect.stringMatching(/^Line 7 puts a finaliser on ref 42/),
    ]);
  });

  test('so is what alarms, Memprof callbacks and the library’s own functions allocate', async () => {
    const replay = await run('callbacks');
    const made = (await madeByFinalisers(replay)).flat();
    const actors = new Set(
      made.map(
        ({ line, text }) =>
          `${line}: ${text.split(/,? makes/)[0].replace(/library’s \w+/, 'library’s')}`,
      ),
    );
    expect([...actors].sort()).toEqual([
      '2: Line 2, in the alarm from line 10',
      '2: Line 2, in the finaliser from line 4',
      '7: Printf.printf, called on line 7 in the finaliser from line 5',
      '8: The library’s code, in the finaliser from line 8',
    ]);
    expect(await narrationOf(replay, 'allocate')).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/^Line 2, in a Memprof callback, makes \[\|3\|\]/),
        expect.stringMatching(/^Memprof makes a record of 5 words/),
      ]),
    );
    const board = await boardAt(await atEnd(replay));
    expect(board.alarms.map(({ span }) => span.line)).toEqual([10]);
    expect(board.watching.items.map(({ span }) => span.line)).toEqual([20]);
  });

  test('one that an allocation lets run is not put down to the allocating line', async () => {
    const replay = await replayOf(`let () = Gc.finalise_last (fun () ->
  print_endline (String.make 2 'x')) (ref 0)
let () = ignore (List.init 100 succ)`);
    const [made] = await madeByFinalisers(replay);
    expect(made).toEqual([
      {
        line: 2,
        text: expect.stringMatching(
          /^String.make, called on line 2 in the finaliser from line 1, makes/,
        ),
      },
    ]);
  });

  test.each([
    [
      'finalise_tail_call',
      4,
      'its closure holds c, the value itself. It should use its argument instead.',
    ],
    [
      'finalise_last_captures',
      3,
      'its closure holds v, the value itself. Copy what it needs out of v beforehand, or register it with Gc.finalise, which passes the value in.',
    ],
  ])('%s: registered on line %i, and told why it never runs', async (name, line, why) => {
    const replay = await run(name);
    expect((await narrationOf(replay, 'finaliserWatch'))[0]).toMatch(
      RegExp(`^Line ${line} puts .* but it can never run`),
    );
    const stop = await atEnd(replay);
    const [card] = (await boardAt(stop)).watching.items;
    expect(card.span.line).toBe(line);
    expect((await stop.why(card.valueId)).text).toContain(`can never run: ${why}`);
  });

  test('each way of holding the value gets advice that fits, and the advice works', async () => {
    // On real OCaml only the two that follow the advice run.
    expect([...realOutput('sentences/captures')].sort()).toEqual(['4', '5']);
    const stop = await atEnd(await run('captures'));
    const { watching, done } = await boardAt(stop);
    expect(done.items.map(({ span }) => span.line).sort()).toEqual([15, 16]);
    const reasons = [];
    for (const { span, valueId } of watching.items)
      reasons.push([span.line, (await stop.why(valueId)).text]);
    expect(reasons).toEqual([
      [
        3,
        expect.stringMatching(
          /can never run: its closure holds r, the value itself. It should use its argument/,
        ),
      ],
      [
        7,
        expect.stringMatching(
          /cannot run: its closure holds b, which leads to the value. Let it capture only what does not lead there\.$/,
        ),
      ],
      [10, expect.stringMatching(/holds r, the value itself. Copy what it needs/)],
      [11, expect.stringMatching(/holds r, the value itself. Copy what it needs/)],
    ]);
  });
});

describe('alarms', () => {
  test('one that collects is said to ring itself', async () => {
    const replay = await run('alarm_rings_itself');
    const [first, ...rest] = await narrationOf(replay, 'alarmRing');
    expect(first).toMatch(/^The alarm from line 2 rings: the program is interrupted/);
    expect(rest).toHaveLength(
      Number(/after (\d+) rings/.exec(realOutput('sentences/alarm_rings_itself'))[1]),
    );
    for (const text of rest)
      expect(text).toContain('rings again at once: its own Gc.full_major on line 5');
    const [card] = (await boardAt(await atEnd(replay))).alarms;
    expect(plainText(card.ownRings)).toMatch(
      /^It rang itself again 20 times: its own Gc.full_major on line 5/,
    );
  });

  test('one that another’s collection rings is not', async () => {
    const replay = await run('alarms_ring_each_other');
    const rings = await narrationOf(replay, 'alarmRing');
    expect(rings).toContainEqual(
      expect.stringMatching(
        /^The alarm from line 2 rings, because the Gc.compact on line 6, in the alarm from line 3,/,
      ),
    );
    const { alarms } = await boardAt(await atEnd(replay));
    expect(alarms.map(({ ownRings }) => ownRings !== null)).toEqual([false, true]);
  });
});

describe.each(['classroom', 'real'])('weak cells at %s scale', (scale) => {
  /** By the name of each weak array, ephemeron or table. */
  async function entriesAt({ replay, step }) {
    const entries = {};
    for (const { place, kind, rows, cleared } of (await replay.snapshot(step)).work.weak.items) {
      const lost = [];
      for (const { id, step, why } of cleared)
        lost.push(`${(await replay.inspect(step, id)).block.label} ${plainText(why)}`);
      const cells = rows.items.map((row) =>
        row.map(({ block, immediate }) => immediate ?? block?.label ?? 'empty').join(' '),
      );
      entries[`${kind} ${plainText(place)}`] = { cells: cells.sort(), lost };
    }
    return entries;
  }

  test('hold integers', async () => {
    const [cell, data] = realOutput('sentences/weak_integer').trim().split(' ');
    expect(await entriesAt(await atEnd(await run('weak_integer', { scale })))).toEqual({
      'weak array w': { cells: [cell], lost: [] },
      'ephemeron e': { cells: [`ref 0 ${data}`], lost: [] },
    });
  });

  test('of a table go by its name, with what they lost', async () => {
    expect(realOutput('sentences/weak_set')).toBe('set 2, table 2 (alive 1)\n');
    const replay = await run('weak_set', { scale });
    expect(await entriesAt(await atEnd(replay))).toEqual({
      'weak set set': {
        cells: ['"kkk"', '"literal"'],
        lost: [
          '"ggg" from line 7 was held only weakly, so a minor collection found it dead and it left the set.',
        ],
      },
      'ephemeron table tbl': {
        cells: ['"kkk" ref 2', 'empty empty'],
        lost: [
          expect.stringMatching(/^"kkk" from line 8 was held only weakly/),
          expect.stringMatching(/^ref 1 from line 8 was dropped as data/),
        ],
      },
    });
    expect(await narrationOf(replay, 'weakClear')).toEqual([
      expect.stringMatching(/^"ggg" .* drops out of the weak set set\.$/),
      expect.stringMatching(/^ref 1 .* the ephemeron table tbl /),
      expect.stringMatching(/^"kkk" .* the ephemeron table tbl /),
    ]);
  });

  test('are named through fields, and typed through functors', async () => {
    expect(realOutput('sentences/weak_relatives')).toBe('1 1 1 false\n');
    const lost = [
      expect.stringMatching(
        /^ref 'o' from line 14 was held only weakly, so a major cycle found it dead/,
      ),
    ];
    expect(await entriesAt(await lastRequest(await run('weak_relatives', { scale })))).toEqual({
      'weak set the members field of registry': { cells: ["ref 'k'"], lost },
      'weak set letters': { cells: ["'z'"], lost: [] },
      'ephemeron table pairs': { cells: ["'a' ref 'k' None", "'b' empty empty"], lost },
      'weak array element 0 of slots': { cells: ['empty', 'empty'], lost },
      'ephemeron many': { cells: ['true false [||]'], lost: [] },
    });
  });
});

describe('values', () => {
  test('an extension’s argument and an object’s fields have their types', async () => {
    const stop = await atEnd(await run('kinds_of_value'));
    expect(await stop.inspect('xt')).toMatchObject({
      block: { label: "Ext 'C'" },
      description: 'a value of an extensible type',
    });
    const object = await stop.inspect('ob');
    expect(fieldsOf(object).slice(2)).toEqual(['hits = 3', "tag = 'o'"]);
    expect(object).toMatchObject({ type: '< hit : char >', site: { span: { line: 24 } } });
    expect((await stop.inspect('part')).site.span.line).toBe(25);
  });

  test('an object is of its class, and from the line of its `new`', async () => {
    const object = await (await atEnd(await run('object_fields'))).inspect('a');
    expect(object).toMatchObject({
      block: { label: '<account>' },
      type: 'account',
      site: { span: { line: 7 }, libraryFunction: null },
    });
    expect(fieldsOf(object).slice(2)).toEqual([
      'owner = "ann"',
      'active = true',
      "grade = 'A'",
      'history = []',
    ]);
  });

  test('copies, shadowed fields, several `new`s and a method’s store', async () => {
    const replay = await replayOf(`class base = object val mutable on = false
  method flip = print_string "";
    on <- not on end
class sealed : object method get : char end = object val secret = 's' method get = secret end
class outer = object inherit sealed val secret = true val inner =
  new base end
let pair = (new base,
  new base)
let copy = Oo.copy (fst pair)
let both = new outer
let () = copy#flip; Gc.minor ()`);
    const stop = await lastRequest(replay);
    const lineOf = async (...way) => (await stop.inspect(...way)).site.span.line;
    expect([
      await lineOf('pair', 0),
      await lineOf('pair', 1),
      await lineOf('copy'),
      await lineOf('both'),
    ]).toEqual([7, 8, 9, 10]);
    expect(fieldsOf(await stop.inspect('copy')).slice(2)).toEqual(['on = true']);
    const both = await stop.inspect('both');
    expect(fieldsOf(both).slice(2).sort()).toEqual([
      'inner = <base>',
      "secret = 's'",
      'secret = true',
    ]);
    expect(await lineOf('both', both.fields.items.find(({ name }) => name === 'inner').index)).toBe(
      6,
    );
    expect(await narrationOf(replay, 'write')).toContainEqual(
      expect.stringMatching(/^Line 3 stores true in the on field of copy/),
    );
  });
});

test('a lazy value is from its `lazy`, and a tail call inside it from its own line', async () => {
  const replay = await replayOf(`let later = lazy
  (List.cons
     (Fun.id 3) [])
let () = Gc.minor ()
let list = Lazy.force later
let () = Gc.minor ()`);
  const [before, after] = await stopsAt(replay, 'request');
  expect((await before.inspect('later')).site.span.line).toBe(1);
  expect((await after.inspect('list')).site).toMatchObject({
    span: { line: 2 },
    libraryFunction: 'List.cons',
  });
});

test('a `new` in a functor’s body has its line', async () => {
  const replay = await replayOf(`class c = object end
module F () = struct let it = print_string "";
  new c end
module A = F ()`);
  expect(await narrationOf(replay, 'allocate')).toContainEqual(
    expect.stringMatching(/^Line 3 makes <c>/),
  );
});

test('a class in a functor is not put down to the phrase after it', async () => {
  const replay = await replayOf(`module F () = struct
  class inner (b : bool) = object method b = b end
  exception Err of char
end
module A = F ()`);
  const sentences = await narrationOf(replay, 'allocate');
  expect(sentences.filter((text) => /line 3\b/i.test(text))).toEqual([
    expect.stringMatching(/^Line 3 makes Err/),
  ]);
});

describe('a compaction gives its cause', () => {
  const firstPasses = async (replay) =>
    (await narrationOf(replay, 'compactStart')).filter((text) => !text.startsWith('A second'));

  test('after Gc.full_major, as the estimated overhead against max_overhead', async () => {
    const replay = await replayOf(readProgram('placed/automatic_compaction'), { scale: 'real' });
    expect(await firstPasses(replay)).toEqual([
      expect.stringMatching(
        /because the estimated overhead, .* is [\d,]+%, which reaches max_overhead 500/,
      ),
      expect.stringContaining('because Gc.compact asked for it'),
    ]);
  });

  test('with the figures that real OCaml logs', async () => {
    const log = realOutput('placed/compaction_causes');
    const logged = (pattern) => Number(pattern.exec(log)[1]).toLocaleString('en');
    const replay = await replayOf(readProgram('placed/compaction_causes'), { scale: 'real' });
    const [afterRequest, automatic, ...others] = await firstPasses(replay);
    expect(afterRequest).toContain(
      `is ${logged(/\(lower bound\) = (\d+)%/)}%, which reaches max_overhead 300`,
    );
    expect(automatic).toContain(
      `is ${logged(/Current overhead: (\d+)%/)}%, which reaches max_overhead 300`,
    );
    expect(others.slice(-2)).toEqual([
      expect.stringContaining('the new allocation_policy'),
      expect.stringContaining('Gc.compact asked'),
    ]);
    const estimate = logged(/start of cycle = (\d+)%\nAutomatic compaction triggered/);
    expect(await narrationOf(replay, 'cycleStart')).toEqual(
      expect.arrayContaining([
        expect.stringContaining(`overhead at about ${estimate}%`),
        expect.stringMatching(/^A new allocation_policy needs/),
      ]),
    );
  });
});

test('a string that has only just been made is said not to be filled in', async () => {
  const replay = await replayOf('let name = Sys.opaque_identity "ab" ^ "c"');
  expect(await narrationOf(replay, 'allocate')).toContainEqual(
    expect.stringContaining('room for 3 bytes, not filled in yet'),
  );
});
