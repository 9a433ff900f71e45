import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BlockFlag, type BlockState, type HeapGraph } from '../../../worker/protocol';
import { layOutGraph } from '.';
import { routeArrow } from './arrows';
import { automaticCamera, isCropped, showing, wholeCamera } from './camera';
import { emphasisOf } from './emphasis';
import { blend, EMPTY_FRAME } from './motion';
import { neighbourOf } from './neighbours';
import { bottomOf, rightOf, type Picture, type Rect } from './picture';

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
    expect([second.y, head.x]).toEqual([first.y, first.x]);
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
  const found = emphasisOf(picture, { kind: 'markFind', block: 3, other: 1, root: null }, 4, null);
  expect([...found.step]).toEqual(['block:3', 'block:1 1 block:3']);
  expect([...found.selection].sort()).toEqual([
    'block:1 1 block:3',
    'block:3 0 block:4',
    'block:4',
    'root r0 0 block:1',
  ]);
  const stored = emphasisOf(picture, { kind: 'write', block: 1, other: 3, root: null }, null, null);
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

describe('the camera', () => {
  const view = { width: 700, height: 500 };
  const tall = (height: number) => ({ width: 300, height });

  it('zooms out for a picture that grows, and does not come back for a small change', () => {
    const out = automaticCamera(automaticCamera(null, tall(400), view), tall(500), view);
    expect(isCropped(out, tall(500), view)).toBe(false);
    expect(automaticCamera(out, tall(450), view)).toEqual(out);
    expect(automaticCamera(out, tall(100), view).k).toBeGreaterThan(out.k);
  });

  it('stays legible for a huge picture and pans to the step, unless asked for the whole', () => {
    const camera = automaticCamera(null, tall(4000), view);
    expect(camera.k).toBeGreaterThan(0.7);
    expect(showing(camera, { x: 50, y: 50, width: 40, height: 20 }, view)).toEqual(camera);
    const { y, k } = showing(camera, { x: 50, y: 3000, width: 40, height: 20 }, view);
    expect([y + 3000 * k > 0, y + 3020 * k < view.height]).toEqual([true, true]);
    expect(isCropped(wholeCamera(tall(4000), view), tall(4000), view)).toBe(false);
  });
});
