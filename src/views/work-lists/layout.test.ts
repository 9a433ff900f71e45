import { expect, it } from 'vitest';
import type { SizeNode } from '../../protocol';
import { aroundStep, layOutChain, layOutTree, listedWords, roleOf } from './free-layout';
import { fieldRows } from './field-rows';

const free = (sizeWords: number, word = 0) => ({
  sizeWords,
  place: { area: 'major' as const, word },
});
const row = { kind: 'free-row', skipped: 0, cursor: null, showsShadows: false, words: 0 };
const none = { items: [], total: 0 };

it('shows next-fit’s cursor in a window on a long list', () => {
  const blocks = { items: [free(3), free(1), free(8)], total: 50 };
  const chain = layOutChain({ ...row, blocks, skipped: 20, cursor: 1 });
  expect(chain).toMatchObject({ before: 20, after: 27 });
  expect(chain.links.map(({ atCursor }) => atCursor)).toEqual([false, true, false]);
  expect(chain.links.some(({ shadowed }) => shadowed)).toBe(false);
});

it('shadows the blocks that first-fit cannot choose', () => {
  const blocks = { items: [2, 5, 5, 3, 9].map((size) => free(size)), total: 5 };
  const { links } = layOutChain({ ...row, blocks, showsShadows: true });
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
  expect(roleOf(free(3, 7), { role: 'skipped', focus })).toBe('skipped');
  expect(roleOf(free(3, 9), { role: 'skipped', focus })).toBeNull();
  expect(roleOf(free(3, 7), { role: 'chosen', focus: { ...focus, area: 'minor' } })).toBeNull();
});

it('cuts a long chain down to the links around the step’s block', () => {
  const items = Array.from({ length: 20 }, (_, index) => free(2, 10 * index));
  const chain = layOutChain({ ...row, blocks: { items, total: 30 } });
  const focus = { area: 'major' as const, word: 150, words: 3 };
  const { before, links, after } = aroundStep(chain, { role: 'chosen', focus }, 5);
  expect(links.map(({ block }) => block.place.word)).toEqual([130, 140, 150, 160, 170]);
  expect([before, after]).toEqual([13, 12]);
});

it('totals free blocks of sizes 10, 5 and 5 as 23 words with headers, unless some are unlisted', () => {
  const small = [
    { sizeWords: 5, blocks: { items: [free(5)], total: 2 } },
    { sizeWords: 10, blocks: { items: [free(10)], total: 1 } },
  ];
  const lists = { kind: 'free-sizes', small, tree: null, blockCount: 3 };
  expect([listedWords(lists), listedWords({ ...lists, blockCount: 4 })]).toEqual([23, null]);
});

it('never leaves out the remembered field that the step adds or follows', () => {
  const items = Array.from({ length: 10 }, (_, field) => ({
    holder: { id: 1 },
    field,
    target: { id: 20 + field },
  }));
  const fields = (event, isNowFirst) =>
    fieldRows(
      { entries: { items, total: 10 }, isLastNew: event.kind === 'remember' },
      event,
      3,
      isNowFirst,
    ).rows.map(({ field }) => field);
  expect(fields({ kind: 'remember', block: 1, other: 29 }, false)).toEqual([7, 8, 9]);
  expect(fields({ kind: 'promote', block: 25, other: 1 }, true)).toEqual([5, 3, 4]);
  expect(fields({ kind: 'allocate', block: 40, other: 0 }, true)).toEqual([0, 1, 2]);
});
