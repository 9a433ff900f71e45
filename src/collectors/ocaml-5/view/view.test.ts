import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { plainText, stateAt } from '../../../protocol';
import { replayOf } from '../../../replay/testing';
import { promotionRates } from '../../../views/charts/time-charts';
import { planMotion } from '../../../views/map/layout/motion';
import { blocksIn, scenesOf } from '../../../views/map/layout/testing';
import about from '../about';
import plugin from '../index';

const TOUR = readFileSync(new URL('../testing/tour.ml', import.meta.url), 'utf8');
const SETTINGS = { ocaml: '5.3' };

/** Every step of these kinds is looked at, and of the others the first. */
const STUDIED = ['cycleEnd', 'rotate', 'minorEnd', 'poolTaken', 'poolsOrphaned', 'sweepFree'];
const WITH_THE_STEP_BEFORE = ['poolTaken', 'poolsOrphaned'];

let replay;
let steps;
beforeAll(async () => {
  replay = await replayOf(TOUR, SETTINGS);
  const { programEnd } = await replay.progress();
  const next = (from, events) =>
    replay.find({ from, until: programEnd, direction: 'forward', filters: [{ events }] });
  const wanted = [0, programEnd];
  for (const kind of about.eventKinds) {
    for (let step = 0; (step = await next(step, [kind])) !== null;) {
      wanted.push(step, ...(WITH_THE_STEP_BEFORE.includes(kind) ? [step - 1] : []));
      if (!STUDIED.includes(kind)) break;
      if (kind === 'sweepFree') step += 4;
    }
  }
  steps = [];
  for (const step of [...new Set(wanted)].sort((a, b) => a - b))
    steps.push(await replay.snapshot(step));
});

const before = ({ step }) => steps.find((each) => each.step === step - 1);

function at(kind) {
  const found = steps.filter(({ event }) => event.kind === kind);
  expect(found.length, kind).toBeGreaterThan(0);
  return found;
}

/** The major heap's entries, each with the region that it is in. */
function entriesOf({ heap }) {
  const { blocks, regions } = heap.areas.major;
  return Array.from({ length: blocks.count }, (_, index) => ({
    id: blocks.id[index],
    word: blocks.startWord[index],
    words: blocks.words[index],
    state: stateAt(blocks, index),
    bits: blocks.colourBits?.[index],
    region: regions.findLast(({ startWord }) => startWord <= blocks.startWord[index]),
  }));
}

const wordsIn = (snapshot, state) =>
  entriesOf(snapshot).reduce((sum, entry) => sum + (entry.state === state ? entry.words : 0), 0);

it('names every event in its about, and has a sentence for each', () => {
  const { events } = replay.momentAt(0).collector;
  expect(
    Object.values(events)
      .map(({ kind }) => kind)
      .sort(),
  ).toEqual([...about.eventKinds].sort());
  expect(Object.keys(plugin.words.narrators)).toEqual(Object.keys(events));
});

it('tells each kind of step, and shows the same going back', async () => {
  for (const { narration } of steps) {
    expect(plainText(narration)).toMatch(/\.$/);
    expect(plainText(narration)).not.toMatch(/undefined|NaN|\[object|word outside the heap/i);
  }
  for (const snapshot of steps.filter((_, index) => index % 9 === 0).reverse()) {
    expect(await replay.snapshot(snapshot.step)).toEqual(snapshot);
  }
});

describe('the major heap', () => {
  it('has on the map the words that Gc.stat counts', () => {
    for (const snapshot of steps.filter(({ activity }) => activity === 'program')) {
      const { heap_words, free_words, fragments } = snapshot.stat;
      const { totalWords, regions } = snapshot.heap.areas.major;
      const heads = regions.reduce(
        (sum, { slotWords, headWords }) => sum + (slotWords ? headWords : 0),
        0,
      );
      expect([
        totalWords,
        wordsIn(snapshot, 'free'),
        wordsIn(snapshot, 'fragment') + heads,
      ]).toEqual([heap_words, free_words, fragments]);
    }
  });

  it('changes no header at the turn of a cycle, but what every one means', () => {
    const next = { black: 'white', white: 'dead' };
    const blocks = (snapshot) =>
      entriesOf(snapshot)
        .filter(({ id }) => id > 0)
        .map(({ id, bits, state }) => ({ id, bits, state }));
    const rota = ({ work }) => work.panels.find(({ title }) => title === 'Colours').lists[0];
    for (const after of at('rotate')) {
      expect(blocks(after)).toEqual(
        blocks(before(after)).map((block) => ({ ...block, state: next[block.state] })),
      );
      const [was, is] = [rota(before(after)), rota(after)];
      expect(is.rows.map(({ cells }) => cells[is.now])).toEqual(
        was.rows.map(({ cells }) => cells[was.now + 1]),
      );
      for (const [bits, { count, cells }] of is.rows.entries()) {
        const states = blocks(after)
          .filter((block) => block.bits === bits)
          .map(({ state }) => state);
        expect(states).toEqual(Array(count).fill(cells[is.now].state));
      }
    }
    expect(at('rotate').some((snapshot) => wordsIn(snapshot, 'dead') > 0)).toBe(true);
  });

  it('shows who owns a pool, and that one is orphaned until it is adopted', () => {
    const remarked = (snapshot, pattern) =>
      snapshot.heap.areas.major.regions
        .filter(({ label }) => pattern.test(label.remarks[0]))
        .map(({ key }) => key);
    const [left] = at('poolsOrphaned');
    const theirs = remarked(before(left), /domain 1/);
    expect(theirs.length).toBeGreaterThan(0);
    expect(remarked(left, /orphaned/)).toEqual(theirs);
    expect(remarked(at('poolsAdopted')[0], /orphaned/)).toEqual([]);
  });

  it('keeps a block’s id through a compaction, and leaves no ghost', () => {
    const ids = (snapshot) =>
      entriesOf(snapshot)
        .filter(({ state }) => state === 'white')
        .map(({ id }) => id)
        .sort();
    const [[start], [end], [move]] = [at('compactStart'), at('compactEnd'), at('compactMove')];
    expect(
      entriesOf(move)
        .filter(({ id }) => id === move.event.block)
        .map(({ state }) => state)
        .sort(),
    ).toEqual(['forwarded', 'white']);
    expect(ids(end)).toEqual(ids(start));
    expect(wordsIn(end, 'forwarded')).toBe(0);
  });
});

it('has a minor heap for each domain while it lives', () => {
  const names = steps.map(({ heap }) => heap.areas.minor.regions.map(({ name }) => name).join());
  expect(names.filter((each, step) => each !== names[step - 1])).toEqual([
    'minor heap',
    'domain 0,domain 1',
    'minor heap',
  ]);
});

it('foretells how many times the colours rotate before old garbage is freed', async () => {
  const forecasts = [
    [/freed in this cycle/, 0],
    [/the next cycle will sweep it away|This major cycle will leave it unmarked/, 1],
    [/The next major cycle will leave it unmarked/, 2],
  ];
  const made = new Set();
  for (const { step: death, event } of at('sweepFree')) {
    for (const step of [...at('cycleEnd'), ...at('rotate')]
      .map((each) => each.step)
      .filter((each) => each < death)) {
      const liveness = await replay.whyAlive(step, event.block);
      if (liveness?.verdict !== 'garbage') continue;
      const text = plainText(liveness.explanation);
      if (text.includes('finaliser')) continue;
      const rotations = at('rotate').filter((each) => each.step > step && each.step < death).length;
      expect(forecasts.find(([pattern]) => pattern.test(text))?.[1], text).toBe(rotations);
      made.add(rotations);
    }
  }
  expect([...made].sort()).toEqual([0, 1, 2]);
});

it('charts the share that each minor collection says has survived', async () => {
  const shares = at('minorEnd').map(({ event: { values } }) => values[0] / values[1]);
  const points = promotionRates(await replay.timeline({ resolution: 5000 }), 'step');
  expect(points.map(({ y }) => y)).toEqual(shares);
});

describe('the map', () => {
  it.each([1000, 366])(
    'draws each pool as equal slots beside its label, at a width of %i',
    (width) => {
      for (const { sections } of scenesOf(
        steps.filter((_, index) => index % 5 === 0),
        { width, foldsRows: false },
      )) {
        const major = sections.find(({ area }) => area === 'major');
        if (!major) continue;
        expect(major.labels.map(({ key }) => key)).toEqual(
          major.view.regions.map(({ key }) => key),
        );
        for (const [index, { name, slotWords }] of major.view.regions.entries()) {
          if (!slotWords) continue;
          const { box } = major.labels[index];
          const slots = major.blocks
            .filter(({ region, state }) => region === name && state !== 'fragment')
            .flatMap(({ pieces }) => pieces);
          expect(slots).toHaveLength(24 / slotWords);
          expect(
            slots.filter(
              ({ x, y }) => x < box.x + box.width || y < box.y || y >= box.y + box.height,
            ),
          ).toEqual([]);
          if (width === 1000) expect(new Set(slots.map(({ y }) => y)).size).toBe(1);
        }
      }
    },
  );

  it('does not take the blocks that a new pool pushes down for blocks that have changed', () => {
    const taken = at('poolTaken').filter(
      ({ event, heap }) => event.focus.word + 24 < heap.areas.major.totalWords,
    );
    expect(taken.length).toBeGreaterThan(0);
    for (const snapshot of taken) {
      const [earlier, later] = scenesOf([before(snapshot), snapshot], { foldsRows: false });
      const moving = planMotion(earlier, later).sprites.filter(
        ({ shape }) => shape.area === 'major',
      );
      expect(moving.map(({ shape }) => shape.state)).toEqual(['free']);
    }
  });

  it('at real scale, gives a row to each pool with a block of the user’s, and folds the rest', async () => {
    const source = 'let pair = (ref 1, Array.make 8 0)\nlet () = Gc.minor ()';
    const real = await replayOf(source, { ...SETTINGS, scale: 'real' });
    const step = await real.find({
      from: 0,
      direction: 'forward',
      filters: [{ events: ['minorEnd'] }],
    });
    const [scene] = scenesOf([await real.snapshot(step)]);
    const rowOf = (label) => blocksIn(scene).find((block) => block.label.startsWith(label)).region;
    // 5.3's size classes skip from 8 words to 10.
    expect([rowOf('ref 1'), rowOf('[|0')]).toEqual(['2-word pool', '10-word pool']);
    const { labels, view } = scene.sections.find(({ area }) => area === 'major');
    expect(labels.length).toBeLessThan(view.regions.length / 3);
  });
});

it.each(['classroom', 'real'])('does at once what is asked for, at %s scale', async (scale) => {
  const source = 'let kept = List.init 9 ref\nlet () = print_int (List.length kept)';
  const asked = await replayOf(source, { ...SETTINGS, scale }, [
    { step: 5, action: { kind: 'compact' } },
  ]);
  const step = await asked.find({
    from: 0,
    direction: 'forward',
    filters: [{ events: ['request'] }],
  });
  const [asking, end] = [await asked.snapshot(step), await asked.snapshot(Infinity)];
  expect(plainText(asking.narration)).toMatch(/^You asked for Gc.compact/);
  expect([end.stat.compactions, end.output.pieces[0].text]).toEqual([1, '9']);
  expect(end.stat.major_collections - asking.stat.major_collections).toBeGreaterThanOrEqual(3);
});

it('tells a store that the barrier marks for from a continuation that it does', async () => {
  const source = `type _ Effect.t += P : unit Effect.t
let saved : (unit, unit) Effect.Deep.continuation list ref = ref []
let () = try Effect.perform P with effect P, k -> saved := [ k ]
let () = Gc.major (); Effect.Deep.continue (List.hd !saved) (); saved := []`;
  const run = await replayOf(source, SETTINGS);
  const filters = [{ events: ['barrierMark'] }];
  const told = async (occurrence) =>
    plainText(
      (await run.snapshot(await run.find({ from: 0, direction: 'forward', filters, occurrence })))
        .narration,
    );
  expect(await told(1)).toContain('takes the stacks out of <continuation>');
  expect(await told(2)).toContain('overwrites the ref saved');
});
