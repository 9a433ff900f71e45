import { LARGEST_SMALL_WORDS } from '../../collectors/ocaml-4/free-lists/small-lists';
import { ocaml4Of } from '../../collectors/ocaml-4/of';
import { Policy } from '../../machine/control';
import { NULL, headerSlot, type Block } from '../../memory/value';
import type { FreeBlock, FreeLists, Listing, SizeNode } from '../../protocol';
import type { FrozenMoment } from './frozen-moment';
import { LISTED, listing } from './listing';

const TREE_DEPTH = 5;
const LISTED_PER_SIZE = 12;
/** Next-fit's list is shown from this many blocks before its cursor. */
const BEFORE_CURSOR = 12;

/** Reads the free lists in the shape that the policy keeps them in. */
class FreeListReader {
  /** No list is longer, unless an unsafe program has tied it in a loop. */
  private readonly bound: number;

  constructor(private readonly moment: FrozenMoment) {
    this.bound = moment.contentsOf('major').count;
  }

  read(): FreeLists {
    const { major, control } = ocaml4Of(this.moment.rt);
    const { freeWords } = major;
    if (control.policy === Policy.BestFit) {
      const blockCount = this.list(major.bestFit.blocks(), 0).total;
      const tree = this.subtree(major.bestFit.tree.root, TREE_DEPTH);
      return { policy: 'best-fit', freeWords, blockCount, small: this.smallLists(), tree };
    }
    const options = { listed: Infinity, bound: this.bound };
    const all = listing(major.freeList.blocks(), (block) => block, options).items;
    const totals = { freeWords, blockCount: all.length };
    if (control.policy === Policy.FirstFit) {
      const records = this.list(this.records(all));
      return { policy: 'first-fit', ...totals, blocks: this.list(all), records };
    }
    const next = (all.indexOf(major.nextFit.cursor) + 1) % Math.max(all.length, 1);
    const skipped = Math.max(Math.min(next - BEFORE_CURSOR, all.length - LISTED), 0);
    const blocks = { items: this.list(all.slice(skipped)).items, total: all.length };
    return { policy: 'next-fit', ...totals, blocks, skipped, cursor: next - skipped };
  }

  private list(blocks: Iterable<Block>, listed = LISTED): Listing<FreeBlock> {
    const { moment, bound } = this;
    const describe = (block: Block): FreeBlock => ({
      place: { area: 'major', word: moment.contentsOf('major').wordOf(headerSlot(block)) ?? 0 },
      sizeWords: moment.rt.memory.sizeOf(block),
    });
    return listing(blocks, describe, { listed, bound });
  }

  private *records(blocks: Block[]): Generator<Block> {
    let largest = 0;
    for (const block of blocks) {
      const sizeWords = this.moment.rt.memory.sizeOf(block);
      if (sizeWords > largest) yield block;
      largest = Math.max(largest, sizeWords);
    }
  }

  private smallLists(): { sizeWords: number; blocks: Listing<FreeBlock> }[] {
    const { small } = ocaml4Of(this.moment.rt).major.bestFit;
    return Array.from({ length: LARGEST_SMALL_WORDS }, (_, index) => ({
      sizeWords: index + 1,
      blocks: this.list(small.blocks(index + 1), LISTED_PER_SIZE),
    })).filter(({ blocks }) => blocks.total > 0);
  }

  private *ring(node: Block): Generator<Block> {
    let block = node;
    do {
      yield block;
      block = ocaml4Of(this.moment.rt).major.bestFit.tree.nextOfSameSize(block);
    } while (block !== node);
  }

  private subtree(node: Block, depth: number): SizeNode | null {
    if (node === NULL || depth === 0) return null;
    const { major, memory } = ocaml4Of(this.moment.rt);
    const [smaller, larger] = [major.bestFit.tree.smaller(node), major.bestFit.tree.larger(node)];
    return {
      sizeWords: memory.sizeOf(node),
      blocks: this.list(this.ring(node), LISTED_PER_SIZE),
      smaller: this.subtree(smaller, depth - 1),
      larger: this.subtree(larger, depth - 1),
      cut: depth === 1 && (smaller !== NULL || larger !== NULL),
    };
  }
}

export const freeLists = (moment: FrozenMoment): FreeLists => new FreeListReader(moment).read();
