import { NULL, Tag, fieldSlot, type Block } from '../../memory/value';
import { BlockMap } from '../heap/block-map';
import type { Scene } from '../scene';

/** A run of a chain's blocks that is drawn as one node. */
export interface Stretch {
  blocks: ArrayLike<Block> & Iterable<Block>;
  /** Null for a single block. */
  foldKey: string | null;
  /** The field that leads from one block to the next. */
  link: number;
}

/** Shown before a fold, and after it. */
const LEADING = 3;
const TRAILING = 1;
const SHORTEST_FOLD = 5;
/** Each time a fold is opened, this many more blocks come out of it. */
const UNFOLDED = 12;
const MAX_LINKED_SIZE = 8;

/** Finds lists: runs of blocks in which each has exactly one field that leads to another like it. */
export class Chains {
  constructor(
    private readonly scene: Scene,
    private readonly expanded: ReadonlySet<string>,
    private readonly isFree: (block: Block) => boolean,
    private readonly isPinned: (block: Block) => boolean,
  ) {}

  /** The field that continues the chain, or -1. */
  linkOf(block: Block): number {
    const { heap } = this.scene;
    const { memory } = heap;
    const size = memory.sizeOf(block);
    const tag = memory.tagOf(block);
    if (size < 2 || size > MAX_LINKED_SIZE || tag >= Tag.Lazy || !heap.isScanned(block)) return -1;
    let link = -1;
    for (let field = size - 1; field >= 0; field--) {
      const child = heap.childOf(block, fieldSlot(block, field));
      if (child === NULL || memory.sizeOf(child) !== size || memory.tagOf(child) !== tag) continue;
      // A list's elements may be pairs or lists, but two links anywhere else make a tree.
      if (link >= 0) return this.scene.labels.typing.shapeOf(block)?.form === 'cons' ? link : -1;
      link = field;
    }
    return link;
  }

  /** The block, and after it the rest of its chain if that is long enough to fold. */
  from(start: Block): Stretch[] {
    const link = this.linkOf(start);
    const chain = link < 0 ? [start] : this.follow(start, link);
    const single = (block: Block): Stretch => ({ blocks: [block], foldKey: null, link });
    // Lists grow at their head, so the key that stays the same is one made from the far end.
    const keyOf = (round: number): string =>
      `fold:${this.scene.moment.idOf(chain.at(-1)!)}:${round}`;
    let round = 0;
    while (this.expanded.has(keyOf(round))) round++;
    const leading = LEADING + round * UNFOLDED;
    if (chain.length < leading + SHORTEST_FOLD + TRAILING)
      return round === 0 ? [single(start)] : chain.map(single);
    return [
      ...chain.slice(0, leading).map(single),
      { blocks: chain.slice(leading, -TRAILING), foldKey: keyOf(round), link },
      ...chain.slice(-TRAILING).map(single),
    ];
  }

  /** Stops before a block that has a node already, or must have its own. */
  private follow(start: Block, link: number): Block[] {
    const chain = [start];
    const seen = new BlockMap();
    for (let block = start; this.linkOf(block) === link;) {
      seen.set(block, 1);
      block = this.scene.heap.childOf(block, fieldSlot(block, link));
      if (seen.get(block) !== 0 || !this.isFree(block) || this.isPinned(block)) break;
      chain.push(block);
    }
    return chain;
  }
}
