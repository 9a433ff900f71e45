import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BlockFlag, type BlockState, type HeapGraph } from '../../../protocol';
import { layOutGraph as layOutInSteps } from '.';
import { routeArrow } from './arrows';
import { automaticCamera, regionOf, wholeCamera, type Camera } from './camera';
import { emphasisOf } from './emphasis';
import { blend, EMPTY_FRAME } from './motion';
import { focusOfStep } from './focus';
import { withoutEchoes } from './pruning';
import { neighbourOf } from './neighbours';
import { bottomOf, rightOf, type Picture, type Rect } from './picture';
import { itemsToRead, withMoreDetail } from './detail';
import { FRAME_WEIGHT, isSmall, weightOf } from './weight';
import { atOnce, inSlices } from './work';

const layOutGraph = (...args: Parameters<typeof layOutInSteps>) => atOnce(layOutInSteps(...args));

/** Blocks count from 1. A field is the block that it points to, negated if weakly, or 0. */
interface Heap {
  blocks: { fields: number[]; cons?: boolean; label?: string; garbage?: boolean }[];
  roots: number[];
}

function graphOf({ blocks, roots }: Heap, state: BlockState = 'young'): HeapGraph {
  const keyOf = (target: number) => `block:${Math.abs(target)}`;
  const kindOf = (target: number) => (target < 0 ? 'weak' : 'pointer');
  return {
    omittedBlocks: 0,
    roots: roots.map((target, i) => ({
      key: `r${i}`,
      name: `r${i}`,
      kind: i < 2 ? 'global' : 'local',
      text: '0',
      target,
      address: 0,
    })),
    nodes: blocks.map(({ fields, cons, label = '(…)', garbage }, i) => ({
      key: keyOf(i + 1),
      block: { id: i + 1, label, state, sizeWords: fields.length },
      flags: garbage ? BlockFlag.Garbage : 0,
      mayBeReachable: !garbage,
      count: 1,
      fields: {
        total: fields.length,
        items: fields.map((target, index) => ({
          index,
          name: cons && fields.length === 2 ? ['head', 'tail'][index] : null,
          kind: target === 0 ? 'int' : kindOf(target),
          text: target === 0 ? '7' : '',
        })),
      },
    })),
    edges: [
      ...roots.map((target, i) => ({ from: { root: `r${i}` }, target })),
      ...blocks.flatMap(({ fields }, i) =>
        fields.map((target, field) => ({ from: { node: keyOf(i + 1), field }, target })),
      ),
    ]
      .filter(({ target }) => target !== 0)
      .map(({ from, target }) => ({ from, to: keyOf(target), kind: kindOf(target) })),
  };
}

const lay = (heap: Heap, state?: BlockState) => layOutGraph(graphOf(heap, state), []);
const at = (picture: Picture, id: number) =>
  picture.items.find(({ key }) => key === `block:${id}`)!;
const places = ({ items }: Picture) =>
  Object.fromEntries(items.map(({ key, x, y }) => [key, [x, y]]));
const overlap = (a: Rect, b: Rect) =>
  a.x < rightOf(b) && b.x < rightOf(a) && a.y < bottomOf(b) && b.y < bottomOf(a);

const anyHeap = fc.integer({ min: 1, max: 16 }).chain((count) => {
  const target = fc.integer({ min: 0, max: count });
  const field = fc.oneof(target, target, fc.constant(0), fc.integer({ min: -count, max: -1 }));
  const block = fc.record({
    fields: fc.array(field, { maxLength: 4 }),
    cons: fc.boolean(),
    label: fc.string({ maxLength: 30 }),
    garbage: fc.boolean(),
  });
  return fc.record({
    blocks: fc.array(block, { minLength: count, maxLength: count }),
    roots: fc.array(target, { maxLength: 5 }),
  });
});
const holds = (law: (heap: Heap) => void) =>
  fc.assert(fc.property(anyHeap, law), { seed: 4, numRuns: 40 });

/** Two cells, 1 and 3, with the elements 2 and 4. */
const LIST: Heap = {
  roots: [1],
  blocks: [
    { cons: true, fields: [2, 3] },
    { fields: [0] },
    { cons: true, fields: [4, 0] },
    { fields: [0] },
  ],
};

describe('the layout', () => {
  it('places every block once, inside the picture and clear of all else', () => {
    holds((heap) => {
      const { items, width, height } = lay(heap);
      expect(items.filter(({ type }) => type === 'block')).toHaveLength(heap.blocks.length);
      expect(items.filter((a) => items.some((b) => a !== b && overlap(a, b)))).toEqual([]);
      expect(
        items.filter((it) => it.x < 0 || it.y < 0 || rightOf(it) > width || bottomOf(it) > height),
      ).toEqual([]);
    });
  });

  it('takes every arrow from a dot to the edge of its target, cycles included', () => {
    holds((heap) => {
      const picture = lay(heap);
      const { sprites } = blend(EMPTY_FRAME, picture, 1);
      expect(picture.links).toHaveLength(graphOf(heap).edges.length);
      for (const link of picture.links) {
        const target = sprites.get(link.to)!;
        const to = target.item;
        const { tip, line } = routeArrow(link, sprites.get(link.from)!, target)!;
        const insets = [tip.x - to.x, rightOf(to) - tip.x, tip.y - to.y, bottomOf(to) - tip.y];
        expect([Math.min(...insets), line.includes('NaN')]).toEqual([0, false]);
      }
    });
  });

  it('takes an arrow to a shared block round the boxes between, and not through them', () => {
    const { items, links } = lay({
      roots: [1, 2, 5],
      blocks: [
        { fields: [0, 0] },
        { fields: [3, 4] },
        { fields: [0] },
        { fields: [2] },
        { fields: [1, -1] },
      ],
    });
    const detours = links.flatMap(({ detour }) => (detour ? [detour] : []));
    const legs = detours.flatMap((way) =>
      way.slice(1).map((to, i) => ({
        x: Math.min(way[i].x, to.x),
        y: Math.min(way[i].y, to.y),
        width: Math.abs(way[i].x - to.x),
        height: Math.abs(way[i].y - to.y),
      })),
    );
    expect(detours).toHaveLength(3);
    expect(items.filter((item) => legs.some((leg) => overlap(leg, item)))).toEqual([]);
  });

  it('moves nothing when colours change, or the order in which blocks are listed', () => {
    holds((heap) => {
      const marked = graphOf(heap, 'black');
      marked.nodes.reverse();
      expect(places(layOutGraph(marked, []))).toEqual(places(lay(heap)));
    });
  });

  it('keeps a list still when a local variable points into it', () => {
    expect(places(lay({ ...LIST, roots: [1, 0, 3, 4] }))).toMatchObject(places(lay(LIST)));
  });

  it('draws a list along a row, with its elements below', () => {
    const [first, head, second] = [1, 2, 3].map((id) => at(lay(LIST), id));
    const dot = first.x + first.ports.find(({ side }) => side === 'down').x;
    expect([second.y, head.x < dot && dot < rightOf(head)]).toEqual([first.y, true]);
    expect(second.x).toBeGreaterThan(rightOf(first));
    expect(head.y).toBeGreaterThan(bottomOf(first));
  });

  it('places a block by what keeps it alive, though a weak pointer comes first', () => {
    const { links } = lay({ roots: [1, 2], blocks: [{ fields: [-2] }, { fields: [0] }] });
    const into = links
      .filter(({ to }) => to === 'block:2')
      .map(({ kind, places }) => [kind, places]);
    expect(into).toEqual([
      ['pointer', true],
      ['weak', false],
    ]);
  });

  it('lets the arrow keys reach every box and root', () => {
    const ways = [
      { x: 1, y: 0 },
      { x: -1, y: 0 },
      { x: 0, y: 1 },
      { x: 0, y: -1 },
    ];
    holds((heap) => {
      const picture = lay(heap);
      const stops = picture.items.filter(({ type }) => type !== 'title');
      const reached = new Set([stops[0]]);
      for (const item of reached)
        for (const way of ways) reached.add(neighbourOf(picture, item, way) ?? item);
      expect(reached.size).toBe(stops.length);
    });
  });
});

it('lights the pointer that a step follows or stores, and the way to the selection', () => {
  const picture = lay(LIST);
  const found = emphasisOf(picture, { isStore: false, block: 3, other: 1, root: null }, 4, null);
  expect([...found.step]).toEqual(['block:3', 'block:1 1 block:3']);
  expect([...found.selection].sort()).toEqual([
    'block:1 1 block:3',
    'block:3 0 block:4',
    'block:4',
    'root r0 0 block:1',
  ]);
  const stored = emphasisOf(picture, { isStore: true, block: 1, other: 3, root: null }, null, null);
  expect([[...stored.step], stored.selection.size]).toEqual([['block:1', 'block:1 1 block:3'], 0]);
});

it('glides what stays, fades what goes, and keeps nothing of it at the end', () => {
  const [before, after] = [
    lay(LIST),
    lay({ roots: [2], blocks: [{ fields: [0] }, { fields: [0] }] }),
  ];
  const shown = blend(EMPTY_FRAME, before, 1);
  const half = blend(shown, after, 0.5);
  expect(half.sprites.get('block:2')!.y).toBe((at(before, 2).y + at(after, 2).y) / 2);
  expect(half.sprites.get('block:4')).toMatchObject({ opacity: 0.5, isLeaving: true });
  expect(blend(half, after, 0).sprites.has('block:4')).toBe(false);
  expect(blend(shown, after, 1)).toEqual(blend(EMPTY_FRAME, after, 1));
});

it('swings a changed pointer from its old target to its new one, and fades neither', () => {
  const holding = (target: number) =>
    lay({ roots: [2, 3, 1], blocks: [{ fields: [target] }, { fields: [0] }, { fields: [0] }] });
  const [before, after] = [holding(2), holding(3)];
  const shown = blend(EMPTY_FRAME, before, 1);
  const outOf1 = (frame) => frame.links.filter(({ link }) => link.from === 'block:1');
  const tipAtRest = (picture) => {
    const frame = blend(EMPTY_FRAME, picture, 1);
    const [{ link }] = outOf1(frame);
    return routeArrow(link, frame.sprites.get(link.from), frame.sprites.get(link.to)).tip;
  };
  const [start, end] = [tipAtRest(before), tipAtRest(after)];
  expect(end.y).toBeGreaterThan(start.y);
  for (const share of [0, 0.5, 0.99]) {
    const strands = outOf1(blend(shown, after, share));
    expect(strands.map(({ opacity }) => opacity)).toEqual([1]);
    expect(strands[0].swing.at(-1).y).toBeCloseTo(start.y + share * (end.y - start.y));
  }
  expect(outOf1(blend(shown, after, 1))[0].swing).toBeUndefined();
});

it('leaves out a library’s temporary, unless it alone holds a block or the step is about it', () => {
  const graph = graphOf({ roots: [1, 0, 1, 2], blocks: [{ fields: [0] }, { fields: [0] }] });
  for (const root of graph.roots.slice(2)) root.kind = 'temporary';
  const groups = [{ kind: 'folded', roots: graph.roots.slice(2) }];
  const pointing = (followed) =>
    withoutEchoes(graph, groups, followed).edges.map(({ from }) => from.root);
  expect(pointing(null)).toEqual(['r0', 'r3']);
  expect(pointing('r2')).toEqual(['r0', 'r2', 'r3']);
});

describe('names', () => {
  const reads = (picture: Picture, id: number) => at(picture, id).name + at(picture, id).label;
  const heap = {
    roots: [1, 0, 2],
    blocks: [
      { fields: [0], label: 'Tea 1' },
      { fields: [0], label: 'Tea 2' },
    ],
  };

  it('writes a top-level variable in its box, and a local one above', () => {
    const picture = lay(heap);
    expect([reads(picture, 1), reads(picture, 2)]).toEqual(['r0 = Tea 1', 'Tea 2']);
    expect([at(picture, 1).tag, at(picture, 2).tag]).toEqual(['', 'r2']);
  });

  it('writes a long array of numbers as its value, with rows only once it is opened', () => {
    const boxWith = (listed: number) => {
      const graph = graphOf({
        roots: [],
        blocks: [{ fields: Array(listed).fill(0), label: '[|7; 7; …|]' }],
      });
      graph.nodes[0].fields.total = 20;
      return at(layOutGraph(graph, []), 1);
    };
    expect(boxWith(8)).toMatchObject({ label: '[|7; 7; …|]', rows: [], more: '+ 20 fields' });
    expect(boxWith(20).rows).toHaveLength(20);
  });

  it('does not repeat the value that a caption calls a box by', () => {
    const subjects = [{ kind: 'block', id: 1, name: 'Tea 1' }] as const;
    const picture = layOutGraph(graphOf(heap), [], { subjects });
    expect([reads(picture, 1), at(picture, 1).tag]).toEqual(['Tea 1', 'r0']);
  });

  it('gives any subject its whole name, inside its box', () => {
    const name = 'a name that is a good deal longer than a label may be';
    holds((any) => {
      const subjects = any.blocks.map((_, i) => ({ kind: 'block' as const, id: i + 1, name }));
      const picture = layOutGraph(graphOf(any), [], { subjects });
      for (const { id } of subjects) {
        expect(reads(picture, id)).toContain(name);
        expect(at(picture, id).width).toBeGreaterThan(0.6 * 12 * name.length);
      }
    });
  });
});

describe('columns', () => {
  const rows = (count: number): Heap => ({
    roots: Array.from({ length: count }, (_, i) => i + 1),
    blocks: Array.from({ length: count }, () => ({ fields: [0] })),
  });
  const columnsIn = ({ items }: Picture) =>
    new Set(items.filter(({ type }) => type === 'root').map(({ x }) => x)).size;
  const wide = { width: 1000, height: 420 };

  it('spreads many roots across a wide view, and stacks them in a narrow one', () => {
    expect(columnsIn(layOutGraph(graphOf(rows(14)), [], { view: wide }))).toBeGreaterThan(1);
    expect(columnsIn(layOutGraph(graphOf(rows(3)), [], { view: wide }))).toBe(1);
    const view = { width: 300, height: 600 };
    expect(columnsIn(layOutGraph(graphOf(rows(14)), [], { view }))).toBe(1);
  });

  it('moves nothing for one more root', () => {
    const before = layOutGraph(graphOf(rows(13)), [], { view: wide });
    const { columnHeight } = before;
    const after = layOutGraph(graphOf(rows(14)), [], { view: wide, columnHeight });
    expect(places(after)).toMatchObject(places(before));
  });

  it('keeps every item clear of the others', () => {
    holds((heap) => {
      const { items } = layOutGraph(graphOf(heap), [], { view: { width: 1400, height: 200 } });
      expect(items.filter((a) => items.some((b) => a !== b && overlap(a, b)))).toEqual([]);
    });
  });
});

describe('the camera', () => {
  const view = { width: 700, height: 500 };
  const tall = (height: number) => ({ x: 0, y: 0, width: 300, height });
  const sees = ({ x, y, k }: Camera, rect: Rect, room = view) =>
    x + rect.x * k >= 0 &&
    y + rect.y * k >= 0 &&
    x + rightOf(rect) * k <= room.width &&
    y + bottomOf(rect) * k <= room.height;

  it('fills the view with a small picture, in the middle', () => {
    const { x, k } = automaticCamera(null, tall(150), view);
    expect(k).toBeGreaterThan(2);
    expect(x + 150 * k).toBeCloseTo(view.width / 2);
  });

  it('zooms out for a picture that grows, and does not come back for a small change', () => {
    const out = automaticCamera(automaticCamera(null, tall(400), view), tall(500), view);
    expect(sees(out, tall(500))).toBe(true);
    expect(automaticCamera(out, tall(450), view)).toEqual(out);
    expect(automaticCamera(out, tall(100), view).k).toBeGreaterThan(out.k);
  });

  it('stays legible for a huge picture and pans to the step, unless asked for the whole', () => {
    const far = { x: 50, y: 3000, width: 40, height: 20 };
    const camera = automaticCamera(null, tall(4000), view);
    expect(automaticCamera(camera, tall(4000), view, { ...far, y: 50 })).toEqual(camera);
    const moved = automaticCamera(camera, tall(4000), view, far);
    expect([sees(moved, far), moved.k > 0.8]).toEqual([true, true]);
    expect(sees(wholeCamera(tall(4000), view), tall(4000))).toBe(true);
  });

  it('takes in the step’s root, unless the text would be too small to read', () => {
    const block = { x: 600, y: 0, width: 60, height: 22 };
    const root = { x: 0, y: 0, width: 60, height: 22 };
    const focus = { needed: [], wanted: [block, root] };
    expect(regionOf(focus, { width: 600, height: 400 }).x).toBeLessThanOrEqual(root.x);
    expect(regionOf(focus, { width: 300, height: 400 }).x).toBeGreaterThan(rightOf(root));
  });

  it('has every subject in sight, even on a phone', () => {
    const phone = { width: 390, height: 240 };
    holds((heap) => {
      const ids = [1, heap.blocks.length];
      const subjects = ids.map((id) => ({ kind: 'block' as const, id, name: 'it' }));
      const picture = layOutGraph(graphOf(heap), [], { subjects, view: phone });
      const focus = focusOfStep(picture, { block: 2, other: 3, root: null }, subjects);
      const camera = automaticCamera(
        { x: -900, y: 40, k: 2 },
        picture,
        phone,
        regionOf(focus, phone),
      );
      expect(ids.filter((id) => !sees(camera, at(picture, id), phone))).toEqual([]);
    });
  });
});

describe('a dense graph', () => {
  const tangle = (count: number, label?: string): HeapGraph =>
    graphOf({
      roots: [1],
      blocks: Array.from({ length: count }, (_, i) => ({
        label,
        fields: Array.from({ length: 8 }, (_, field) => ((8 * i + field + 1) % count) + 1),
      })),
    });
  const picture = layOutGraph(tangle(60), []);

  it('comes out the same in slices, which can be called off', async () => {
    const work = () => layOutInSteps(tangle(60), []);
    expect(await inSlices(work(), new AbortController().signal)).toEqual(picture);
    await expect(inSlices(work(), AbortSignal.abort('enough'))).rejects.toBe('enough');
  });

  it('has each arrow in one bundle', () => {
    const { sprites } = blend(EMPTY_FRAME, picture, 1);
    const heads = picture.links.map(
      (link) => routeArrow(link, sprites.get(link.from)!, sprites.get(link.to)!)!.head,
    );
    const bundled = picture.bundles!.flatMap(({ head }) => head.split(/(?=M)/));
    expect(heads).toHaveLength(481);
    expect(bundled.sort()).toEqual(heads.sort());
  });

  it('gets its detail a frame’s weight at a time, and keeps what has not changed', () => {
    let detail = withMoreDetail(new Map(), picture.items);
    const weights = [...detail.drawn.values()].map(weightOf);
    expect(weights.slice(0, -1).reduce((a, b) => a + b)).toBeLessThan(FRAME_WEIGHT);
    expect(detail.isComplete).toBe(false);
    while (!detail.isComplete) detail = withMoreDetail(detail.drawn, picture.items);
    expect([...detail.drawn.values()]).toEqual(picture.items);

    const moved = picture.items.map((item) => ({ ...item, x: item.x + 5 }));
    const kept = withMoreDetail(detail.drawn, moved);
    expect(kept.isComplete).toBe(true);
    for (const item of picture.items) expect(kept.drawn.get(item.key)).toBe(item);

    const renamed = withMoreDetail(detail.drawn, layOutGraph(tangle(60, 'Other'), []).items);
    expect(renamed.isComplete).toBe(false);
    expect(renamed.drawn.size).toBe(picture.items.length);
  });

  it('has text on all that is in sight, unless it is too small to read', () => {
    const view = { width: 600, height: 400 };
    const last = picture.items.at(-1)!;
    const read = itemsToRead(picture, { x: 590 - last.x, y: 390 - last.y, k: 1 }, view);
    expect(read).toContain(last);
    expect(read).not.toContain(picture.items[0]);
    expect(itemsToRead(picture, wholeCamera(picture, view), view)).toEqual([]);
  });

  it('is never small, and what is small is drawn whole in one frame', () => {
    const small = Array.from({ length: 60 }, (_, i) => tangle(i + 1)).filter(isSmall);
    expect(small.length).toBeGreaterThan(2);
    for (const graph of small) {
      const { items, bundles } = layOutGraph(graph, []);
      expect(bundles).toBeNull();
      expect(withMoreDetail(new Map(), items).isComplete).toBe(true);
    }
  });
});
