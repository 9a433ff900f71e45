/** The shapes of the three policies' free lists, and the part that a step plays in them. */
import type { FreeBlock, FreeLists, SizeNode, StepEvent } from '../../protocol';

/** What the step is doing with a free block. */
export type FreeRole = 'skipped' | 'chosen' | 'made';

const ROLES: Partial<Record<StepEvent['kind'], FreeRole>> = {
  fitSkip: 'skipped',
  fitChosen: 'chosen',
  sweepFree: 'made',
  sweepMerge: 'made',
  heapGrow: 'made',
};

export function roleOf(
  { place }: FreeBlock,
  { kind, focus }: Pick<StepEvent, 'kind' | 'focus'>,
): FreeRole | undefined {
  return focus?.area === place.area && focus.word === place.word ? ROLES[kind] : undefined;
}

export interface ChainLink {
  block: FreeBlock;
  /** Next-fit's search starts here. */
  atCursor: boolean;
  /** First-fit can never choose it as things stand, since an earlier block is at least as large. */
  shadowed: boolean;
}

export interface Chain {
  before: number;
  links: ChainLink[];
  after: number;
}

/** The one list that next-fit and first-fit keep, in address order. */
export function layOutChain(lists: Exclude<FreeLists, { policy: 'best-fit' }>): Chain {
  const { items, total } = lists.blocks;
  const before = lists.policy === 'next-fit' ? lists.skipped : 0;
  let largest = 0;
  const links = items.map((block, index) => {
    const shadowed = lists.policy === 'first-fit' && block.sizeWords <= largest;
    largest = Math.max(largest, block.sizeWords);
    return { block, shadowed, atCursor: lists.policy === 'next-fit' && index === lists.cursor };
  });
  return { before, links, after: total - before - items.length };
}

/** At most `most` links, among them the step's block, or else the cursor. */
export function aroundStep(
  { before, links, after }: Chain,
  event: Pick<StepEvent, 'kind' | 'focus'>,
  most: number,
): Chain {
  const now = links.findIndex(({ block }) => roleOf(block, event));
  const at = now >= 0 ? now : links.findIndex(({ atCursor }) => atCursor);
  const first = Math.max(Math.min(at - Math.floor(most / 2), links.length - most), 0);
  const kept = links.slice(first, first + most);
  return { before: before + first, links: kept, after: after + links.length - first - kept.length };
}

/**
 * The words of the blocks on the lists, with their headers; null if some are not listed. Best-fit's
 * own count will not do, since it takes in dead runs that the sweeper has yet to put on a list.
 */
export function listedWords(lists: FreeLists): number | null {
  if (lists.policy !== 'best-fit') return lists.freeWords;
  const sizes = [...lists.small, ...layOutTree(lists.tree).map(({ node }) => node)];
  const count = sizes.reduce((sum, { blocks }) => sum + blocks.total, 0);
  const words = sizes.reduce(
    (sum, { sizeWords, blocks }) => sum + (sizeWords + 1) * blocks.total,
    0,
  );
  return count === lists.blockCount ? words : null;
}

/** The tree lies on its side, one node to a row, so its rows read from smallest to largest. */
export interface TreeRow {
  node: SizeNode;
  depth: number;
  /** Null for the root. */
  parentRow: number | null;
}

export function layOutTree(root: SizeNode | null): TreeRow[] {
  const visit = (node: SizeNode | null, depth: number): Omit<TreeRow, 'parentRow'>[] =>
    node
      ? [...visit(node.smaller, depth + 1), { node, depth }, ...visit(node.larger, depth + 1)]
      : [];
  const rows = visit(root, 0);
  return rows.map((row) => {
    const parent = rows.findIndex(({ node }) => [node.smaller, node.larger].includes(row.node));
    return { ...row, parentRow: parent < 0 ? null : parent };
  });
}
