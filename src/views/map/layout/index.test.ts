import { beforeAll, describe, expect, it } from 'vitest';
import { replayOf } from '../../../replay/testing';
import { grow, overlaps } from './geometry';
import { layOutLegend } from './legend';
import { shownIn } from './shown';
import { boxOfName } from './tags';
import { blocksIn, BUSY_PROGRAM, nameOn, scenesOf, snapshotsOf } from './testing';
import { textWidth } from './text';

const inside = (inner, outer) =>
  inner.x >= outer.x - 0.01 &&
  inner.y >= outer.y - 0.01 &&
  inner.x + inner.width <= outer.x + outer.width + 0.01 &&
  inner.y + inner.height <= outer.y + outer.height + 0.01;

/** The scroller of a laptop, a projector, an embed and a phone, and halves for a comparison. */
const VIEWS = [
  [1000, 426],
  [688, 416],
  [700, 326],
  [390, 246],
  [500, 396],
  [350, 296],
  [390, 190],
];

let busy;
beforeAll(async () => {
  busy = await snapshotsOf(BUSY_PROGRAM);
});

describe.each(VIEWS)('every step of a run, in a view of %i by %i', (width, height) => {
  let scenes;
  beforeAll(() => {
    scenes = scenesOf(busy, { width, height });
  });

  /** The steps, if any, at which a law does not hold. */
  const breaches = (law) => scenes.filter((each) => !law(each)).map(({ step }) => step);

  it('draws or folds each word of both heaps once', () => {
    const law = ({ sections }) =>
      sections.slice(0, 2).every(({ body: { grid }, view }) => {
        const edges = [0, ...grid.strips.map(({ endWord }) => endWord)];
        const joined = grid.strips.every(({ startWord }, index) => startWord === edges[index]);
        return joined && edges.at(-1) === view.totalWords;
      });
    expect(breaches(law)).toEqual([]);
  });

  it('keeps blocks apart, and everything inside the view', () => {
    const law = (scene) => {
      const boxes = [
        ...blocksIn(scene).flatMap((block) => block.pieces),
        ...scene.roots.pills.map(({ box }) => box),
        ...scene.sections.map(({ heading }) => heading.box),
        ...scene.trays.flatMap(({ tokens }) => tokens.map(({ box }) => box)),
      ];
      const view = { x: 0, y: 0, width, height };
      return (
        boxes.every((box, index) => boxes.findIndex((other) => overlaps(box, other)) === index) &&
        [...boxes, ...(scene.tag ? [scene.tag.box] : [])].every((box) => inside(box, view))
      );
    };
    expect(breaches(law)).toEqual([]);
  });

  it('names every value, and keeps text inside its block', () => {
    const law = (scene) =>
      blocksIn(scene).every(
        (block) =>
          (block.holds === 'space' || nameOn(block)) &&
          block.texts.every((mark) => {
            const length = textWidth(mark.text, mark.fontSize);
            const centred = { x: mark.x - length / 2, y: mark.y, width: length, height: 0 };
            const box = mark.role === 'header' || mark.role === 'cell' ? centred : boxOfName(mark);
            return block.pieces.some((piece) => inside(box, piece));
          }),
      );
    expect(breaches(law)).toEqual([]);
  });

  it('does not pump between sizes as the minor heap fills and empties', () => {
    const sizes = scenes.map(({ metrics }) => metrics.size);
    const changes = sizes.filter((size, step) => step > 0 && size !== sizes[step - 1]);
    // Down the four sizes as the heap grows, and up again when it is compacted.
    expect(changes.length).toBeLessThanOrEqual(6);
  });

  it.each([
    ['promote', 'copied', ['white', 'black']],
    ['markFind', 'found', ['grey']],
    ['markScanned', 'scanned', ['black']],
    ['sweepKeep', 'survives', ['white']],
    ['sweepFree', 'freed', ['free']],
  ])('rings and tags the block of each %s step', (kind, verb, states) => {
    const own = scenes.filter(({ event }) => event.kind === kind);
    expect(own.length).toBeGreaterThan(0);
    for (const scene of own) {
      const ring = scene.rings.find(({ role }) => role === 'step');
      const ringed = blocksIn(scene).filter(({ pieces }) =>
        ring.boxes.some((box) => inside(pieces[0], grow(box, 1))),
      );
      expect(ringed.map(({ id }) => id)).toEqual([scene.event.block]);
      expect(states).toContain(ringed[0].state);
      expect(scene.tag.text).toBe(verb);
    }
  });

  it('shows a copy and its ghost together', () => {
    const law = (scene) =>
      scene.event.kind !== 'promote' ||
      blocksIn(scene).filter(({ id }) => id === scene.event.block).length === 2;
    expect(breaches(law)).toEqual([]);
  });
});

const SHAPES = `type shape = Box of int | Ring of int
let n = Sys.opaque_identity 21
let both = [ Box n; Ring n ]
let () = print_endline "made"`;

it('tells Box 21 from Ring 21 in every view', async () => {
  const snapshot = (await snapshotsOf(SHAPES)).find(({ event }) => event.kind === 'output');
  for (const [width, height] of VIEWS) {
    const [scene] = scenesOf([snapshot], { width, height });
    expect(blocksIn(scene).map(nameOn)).toEqual(expect.arrayContaining(['Box 21', 'Ring 21']));
  }
});

const LONG_LIST = `type cup = A_rather_long_name of int
let first = A_rather_long_name (Sys.opaque_identity 1)
let () = Gc.minor ()
let between = List.init 150 succ
let last = A_rather_long_name (Sys.opaque_identity 2)
let () = print_endline "made"`;

describe('subjects far apart', () => {
  let snapshot;
  beforeAll(async () => {
    const run = await replayOf(LONG_LIST);
    const filters = [{ events: ['output'] }];
    snapshot = await run.snapshot(await run.find({ from: 0, direction: 'forward', filters }));
  });

  it('gives the room to the area that is a subject', () => {
    const rowsOf = (area) => {
      const [scene] = scenesOf([snapshot], {
        width: 390,
        height: 190,
        subjects: [{ kind: 'area', area }],
      });
      return new Set(scene.sections[1].blocks.map(({ pieces }) => pieces[0].y)).size;
    };
    expect(rowsOf('major')).toBeGreaterThan(rowsOf('minor'));
  });

  it.each(VIEWS)('are named whole, with their arrows, in a view of %i by %i', (width, height) => {
    const roots = snapshot.roots[0].roots.filter(({ name }) => name !== 'between');
    const subjects = roots.flatMap(({ name, target }, index) => [
      { kind: 'root', name },
      { kind: 'block', id: target, name: `A_rather_long_name ${index + 1}` },
    ]);
    const [scene] = scenesOf([snapshot], { width, height, subjects });
    expect(scene.height).toBe(height);
    for (const { id, name } of subjects.filter(({ kind }) => kind === 'block')) {
      const marks = blocksIn(scene).flatMap(({ texts }) =>
        texts.filter(({ names }) => names === id),
      );
      const flags = scene.flags.filter((flag) => flag.id === id);
      expect([...marks, ...flags].map(({ text }) => text)).toEqual([name]);
    }
    expect(scene.arrows.filter(({ role }) => role === 'subject')).toHaveLength(2);
  });
});

describe('the legend', () => {
  const legendAt = (snapshot) =>
    layOutLegend(snapshot.description, shownIn(scenesOf([snapshot])[0]), 1000).map(
      ({ text }) => text,
    );

  it('lists only what is on screen', async () => {
    const first = (await snapshotsOf(SHAPES)).find(({ event }) => event.kind === 'allocate');
    expect(legendAt(first)).toEqual(['young', 'free', 'size']);
  });

  it('calls a white block old, except during a cycle', () => {
    const at = (kind) => legendAt(busy.find(({ event }) => event.kind === kind));
    expect(at('promote')).toContain('old');
    expect(at('markFind')).toContain('white: not seen yet');
    expect(at('sweepFree')).toContain('sweep cursor');
  });
});

describe('the areas that fold', () => {
  const GREETING = `let s = ref ""\nlet () = s := Sys.opaque_identity "hello"`;

  it('open only when the step leads there', async () => {
    const scenes = scenesOf(await snapshotsOf(GREETING));
    const constantsAt = (scene) =>
      blocksIn(scene)
        .filter(({ area }) => area === 'static')
        .map(nameOn);
    expect(scenes[0].sections.slice(2).map(({ body }) => body)).toEqual([null, null]);
    expect(constantsAt(scenes.find(({ event }) => event.kind === 'write'))).toContain('"hello"');
  });
});

it('at real scale, shows the user’s blocks by name and folds the library’s', async () => {
  const snapshots = await snapshotsOf(SHAPES, { scale: 'real' });
  const scene = scenesOf(snapshots).find(({ event }) => event.kind === 'output');
  expect(blocksIn(scene).map(nameOn)).toEqual(expect.arrayContaining(['Box 21', 'Ring 21']));
  expect(scene.sections[0].blocks.map(({ label }) => label).sort()).toEqual([
    'Box 21',
    'Box 21 :: …',
    'Ring 21',
    'Ring 21 :: []',
  ]);
  expect(scene.sections[0].gaps.at(-1).note.text).toMatch(/^library/);
  expect(scene.height).toBe(426);
});
