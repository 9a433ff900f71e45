/** The shapes of free lists, and the part that a step plays in them. */
import type { FreeBlock, FreeRole, FreeRow, FreeSizes, SizeNode, StepEvent } from '../../protocol';

/** What the step is doing, and with which free block. */
export interface FreeStep {
  role: FreeRole | null;
  focus: StepEvent['focus'];
}

export const roleOf = ({ place }: FreeBlock, { role, focus }: FreeStep): FreeRole | null =>
  focus?.area === place.area && focus.word === place.word ? role : null;

export interface ChainLink {
  block: FreeBlock;
  /** The next search starts here. */
  atCursor: boolean;
  /** First-fit can never choose it as things stand, since an earlier block is at least as large. */
  shadowed: boolean;
}

export interface Chain {
  before: number;
  links: ChainLink[];
  after: number;
}

export function layOutChain({ blocks, skipped: before, cursor, showsShadows }: FreeRow): Chain {
  const { items, total } = blocks;
  let largest = 0;
  const links = items.map((block, index) => {
    const shadowed = showsShadows && block.sizeWords <= largest;
    largest = Math.max(largest, block.sizeWords);
    return { block, shadowed, atCursor: index === cursor };
  });
  return { before, links, after: total - before - items.length };
}

/** At most `most` links, among them the step's block, or else the cursor. */
export function aroundStep({ before, links, after }: Chain, step: FreeStep, most: number): Chain {
  const now = links.findIndex(({ block }) => roleOf(block, step));
  const at = now >= 0 ? now : links.findIndex(({ atCursor }) => atCursor);
  const first = Math.max(Math.min(at - Math.floor(most / 2), links.length - most), 0);
  const kept = links.slice(first, first + most);
  return { before: before + first, links: kept, after: after + links.length - first - kept.length };
}

/** The words of the blocks on the lists, with their headers; null if some are not listed. */
export function listedWords(lists: FreeRow | FreeSizes): number | null {
  if (lists.kind === 'free-row') return lists.words;
  const sizes = [...lists.small, ...layOutTree(lists.tree ?? null).map(({ node }) => node)];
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
