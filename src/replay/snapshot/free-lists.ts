import type { FreeRowListing, FreeSizesListing } from '../../explain/collector-panels';
import { NULL, headerSlot, type Block } from '../../memory/value';
import type { FreeBlock, FreeRow, FreeSizes, Listing, SizeNode } from '../../protocol';
import type { FrozenMoment } from './frozen-moment';
import { LISTED, listing } from './listing';

const TREE_DEPTH = 5;
const LISTED_PER_SIZE = 12;
/** A row is shown from this many blocks before its cursor. */
const BEFORE_CURSOR = 12;

type Tree = NonNullable<FreeSizesListing['tree']>;

/** Cuts a collector's free lists down to what a panel shows. */
export class FreeListReader {
  /** No list is longer, unless an unsafe program has tied it in a loop. */
  private readonly bound: number;

  constructor(private readonly moment: FrozenMoment) {
    this.bound = moment.entryCount;
  }

  row({ entries, cursorAfter, showsShadows = false }: FreeRowListing): FreeRow {
    const { memory } = this.moment.rt;
    const all = listing(entries, (block) => block, { listed: Infinity, bound: this.bound }).items;
    const next =
      cursorAfter === undefined ? null : (all.indexOf(cursorAfter) + 1) % Math.max(all.length, 1);
    const skipped = Math.max(Math.min((next ?? 0) - BEFORE_CURSOR, all.length - LISTED), 0);
    const { items } = this.list(all.slice(skipped, skipped + LISTED), LISTED);
    return {
      kind: 'free-row',
      blocks: { items, total: all.length },
      skipped,
      cursor: next === null ? null : next - skipped,
      showsShadows,
      words: all.reduce((sum, block) => sum + memory.sizeOf(block) + 1, 0),
    };
  }

  sizes({ lists, tree }: FreeSizesListing): FreeSizes {
    const small = lists
      .map((list, index) => ({ sizeWords: index + 1, blocks: this.list(list, LISTED_PER_SIZE) }))
      .filter(({ blocks }) => blocks.total > 0);
    const smallCount = small.reduce((sum, { blocks }) => sum + blocks.total, 0);
    return {
      kind: 'free-sizes',
      small,
      largestSmallWords: lists.length,
      ...(tree && { tree: this.subtree(tree, tree.root, TREE_DEPTH) }),
      blockCount: smallCount + (tree ? this.list(blocksIn(tree), 0).total : 0),
    };
  }

  private list(blocks: Iterable<Block>, listed: number): Listing<FreeBlock> {
    const { moment, bound } = this;
    const describe = (block: Block): FreeBlock => ({
      // An unsafe program can make a list lead anywhere.
      place: moment.placeOf(headerSlot(block)) ?? { area: 'outside', word: 0 },
      sizeWords: moment.rt.memory.sizeOf(block),
    });
    return listing(blocks, describe, { listed, bound });
  }

  private subtree(tree: Tree, node: Block, depth: number): SizeNode | null {
    if (node === NULL || depth === 0) return null;
    const [smaller, larger] = [tree.smaller(node), tree.larger(node)];
    return {
      sizeWords: this.moment.rt.memory.sizeOf(node),
      blocks: this.list(tree.blocksAt(node), LISTED_PER_SIZE),
      smaller: this.subtree(tree, smaller, depth - 1),
      larger: this.subtree(tree, larger, depth - 1),
      cut: depth === 1 && (smaller !== NULL || larger !== NULL),
    };
  }
}

function* blocksIn(tree: Tree): Generator<Block> {
  const pending = [tree.root];
  for (let node; (node = pending.pop()) !== undefined;) {
    if (node === NULL) continue;
    yield* tree.blocksAt(node);
    pending.push(tree.smaller(node), tree.larger(node));
  }
}
