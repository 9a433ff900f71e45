import { expect, it } from 'vitest';
import type { Activity, EventKind, SizeNode, WorkLists } from '../../protocol';
import { aroundStep, layOutChain, layOutTree, listedWords, roleOf } from './free-layout';
import { rememberedRows } from './remembered';
import { relevantLists } from './relevance';

const free = (sizeWords: number, word = 0) => ({
  sizeWords,
  place: { area: 'major' as const, word },
});
const totals = { freeWords: 0, blockCount: 0 };
const none = { items: [], total: 0 };

it('shows next-fit’s cursor in a window on a long list', () => {
  const blocks = { items: [free(3), free(1), free(8)], total: 50 };
  const chain = layOutChain({ policy: 'next-fit', ...totals, blocks, skipped: 20, cursor: 1 });
  expect(chain).toMatchObject({ before: 20, after: 27 });
  expect(chain.links.map(({ atCursor }) => atCursor)).toEqual([false, true, false]);
  expect(chain.links.some(({ shadowed }) => shadowed)).toBe(false);
});

it('shadows the blocks that first-fit cannot choose', () => {
  const blocks = { items: [2, 5, 5, 3, 9].map((size) => free(size)), total: 5 };
  const { links } = layOutChain({ policy: 'first-fit', ...totals, blocks, records: none });
  expect(links.map(({ shadowed }) => shadowed)).toEqual([false, false, true, true, false]);
});

it('lays best-fit’s tree out by size, each node joined to its parent', () => {
  const node = (
    sizeWords: number,
    smaller: SizeNode | null = null,
    larger: SizeNode | null = null,
  ): SizeNode => ({
    sizeWords,
    smaller,
    larger,
    blocks: none,
    cut: false,
  });
  const rows = layOutTree(node(40, node(20, null, node(30)), node(90)));
  expect(rows.map(({ node, depth, parentRow }) => [node.sizeWords, depth, parentRow])).toEqual([
    [20, 1, 2],
    [30, 2, 0],
    [40, 0, null],
    [90, 1, 2],
  ]);
  expect(layOutTree(null)).toEqual([]);
});

it('gives a part in the step only to the free block in focus', () => {
  const focus = { area: 'major' as const, word: 7, words: 4 };
  expect(roleOf(free(3, 7), { kind: 'fitSkip', focus })).toBe('skipped');
  expect(roleOf(free(3, 9), { kind: 'fitSkip', focus })).toBeUndefined();
  expect(
    roleOf(free(3, 7), { kind: 'fitChosen', focus: { ...focus, area: 'minor' } }),
  ).toBeUndefined();
});

it.each<[Activity, EventKind, number, string[]]>([
  ['program', 'allocate', 0, []],
  ['program', 'allocate', 2, ['remembered']],
  ['program', 'barrierMark', 0, ['marking']],
  ['minor', 'promote', 2, ['remembered', 'copies']],
  ['minor', 'fitChosen', 0, ['copies', 'free']],
  ['mark', 'markFind', 2, ['marking']],
  ['clean', 'weakClear', 0, ['weak']],
  ['sweep', 'sweepKeep', 0, ['free']],
])('during %s, at %s with %i remembered, opens %j', (activity, kind, total, lists) => {
  const work = { rememberedSet: { items: [], total } } as unknown as WorkLists;
  expect(relevantLists({ activity, event: { kind }, work })).toEqual(lists);
});

it('cuts a long chain down to the links around the step’s block', () => {
  const items = Array.from({ length: 20 }, (_, index) => free(2, 10 * index));
  const chain = layOutChain({
    policy: 'first-fit',
    ...totals,
    blocks: { items, total: 30 },
    records: none,
  });
  const focus = { area: 'major' as const, word: 150, words: 3 };
  const { before, links, after } = aroundStep(chain, { kind: 'fitChosen', focus }, 5);
  expect(links.map(({ block }) => block.place.word)).toEqual([130, 140, 150, 160, 170]);
  expect([before, after]).toEqual([13, 12]);
});

it('totals free blocks of sizes 10, 5 and 5 as 23 words with headers, unless some are unlisted', () => {
  const small = [
    { sizeWords: 5, blocks: { items: [free(5)], total: 2 } },
    { sizeWords: 10, blocks: { items: [free(10)], total: 1 } },
  ];
  const lists = { policy: 'best-fit' as const, small, tree: null, freeWords: 99, blockCount: 3 };
  expect([listedWords(lists), listedWords({ ...lists, blockCount: 4 })]).toEqual([23, null]);
});

it('never leaves out the remembered field that the step adds or follows', () => {
  const items = Array.from({ length: 10 }, (_, field) => ({
    holder: { id: 1 },
    field,
    target: { id: 20 + field },
  }));
  const fields = (event, isNowFirst) =>
    rememberedRows({ items, total: 10 }, event, 3, isNowFirst).rows.map(({ field }) => field);
  expect(fields({ kind: 'remember', block: 1, other: 29 }, false)).toEqual([7, 8, 9]);
  expect(fields({ kind: 'promote', block: 25, other: 1 }, true)).toEqual([5, 3, 4]);
  expect(fields({ kind: 'allocate', block: 40, other: 0 }, true)).toEqual([0, 1, 2]);
});
