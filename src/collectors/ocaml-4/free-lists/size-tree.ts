import { Fixed } from '../../../memory/layout';
import type { Memory } from '../../../memory/memory';
import { NULL, type Block, type Slot } from '../../../memory/value';
import { badLink, linkedFrom } from '../../common/free-links';

/** The fields of a large free block, as offsets in bytes. */
const IS_NODE = 0;
const SMALLER = 8;
const LARGER = 16;
const PREVIOUS = 24;
const NEXT = 32;

/** More fields than any block has. */
export const BEYOND_ANY_SIZE = 2 ** 29;

/**
 * Best-fit's large free blocks: a splay tree with one node for each size. The node is itself a free
 * block, and the others of its size hang from it in a ring, oldest first. A splay tree moves what
 * it looks for to its root, which suits a program that asks for the same few sizes again and again.
 */
export class SizeTree {
  constructor(private readonly memory: Memory) {}

  get root(): Block {
    return this.memory.load(Fixed.SizeTreeRoot);
  }

  smaller(node: Block): Block {
    return this.memory.load(node + SMALLER);
  }

  larger(node: Block): Block {
    return this.memory.load(node + LARGER);
  }

  /** The node itself, if it is the only block of its size. */
  nextOfSameSize(block: Block): Block {
    return this.memory.load(block + NEXT);
  }

  clear(): void {
    this.memory.store(Fixed.SizeTreeRoot, NULL);
  }

  /** The node, then the others of its size. */
  *ring(node: Block): Generator<Block> {
    yield node;
    yield* linkedFrom(this.memory, this.nextOfSameSize(node), NEXT, node);
  }

  /** From the smallest size up. If the tree loops, the last is a node that comes a second time. */
  *blocks(): Generator<Block> {
    const path: Block[] = [];
    const met = new Set<Block>();
    for (let node = this.root; node || path.length > 0; node = this.larger(node)) {
      for (; node; node = this.smaller(node)) {
        if (met.has(node)) return yield* [...path, node];
        met.add(node);
        path.push(node);
      }
      node = path.pop()!;
      yield* this.ring(node);
    }
  }

  /** A node's size, which the nodes above it confine to between these two. */
  sizeBetween(node: Block, lowWords: number, highWords: number): number {
    const sizeWords = this.memory.sizeOf(node);
    return sizeWords > lowWords && sizeWords < highWords ? sizeWords : badLink(node);
  }

  insert(block: Block): void {
    const memory = this.memory;
    const sizeWords = memory.sizeOf(block);
    const root = this.splay(Fixed.SizeTreeRoot, sizeWords);
    if (root !== NULL && memory.sizeOf(root) === sizeWords) {
      memory.store(block + IS_NODE, 0);
      this.chain(memory.load(root + PREVIOUS), block);
      this.chain(block, root);
      return;
    }
    this.chain(block, block);
    if (root === NULL) {
      this.makeRoot(block, NULL, NULL);
    } else if (memory.sizeOf(root) < sizeWords) {
      this.makeRoot(block, root, this.larger(root));
      memory.store(root + LARGER, NULL);
    } else {
      this.makeRoot(block, this.smaller(root), root);
      memory.store(root + SMALLER, NULL);
    }
  }

  remove(block: Block): void {
    const memory = this.memory;
    const next = this.nextOfSameSize(block);
    this.chain(memory.load(block + PREVIOUS), next);
    if (memory.load(block + IS_NODE) === 0) return;

    const sizeWords = memory.sizeOf(block);
    this.splay(Fixed.SizeTreeRoot, sizeWords);
    if (next !== block) {
      this.makeRoot(next, this.smaller(block), this.larger(block));
    } else if (this.larger(block) === NULL) {
      memory.store(Fixed.SizeTreeRoot, this.smaller(block));
    } else {
      const successor = this.splay(block + LARGER, sizeWords);
      this.makeRoot(successor, this.smaller(block), this.larger(successor));
    }
  }

  /** Rotates the node of this size, or a neighbour in size, to the top of the subtree in `top`. */
  splay(top: Slot, sizeWords: number): Block {
    const memory = this.memory;
    let node = memory.load(top);
    if (node === NULL) return NULL;
    // What the descent leaves on either side is gathered into two trees; these are their open ends.
    let smallerEnd: Slot = Fixed.SizeTreeSmaller;
    let largerEnd: Slot = Fixed.SizeTreeLarger;
    let lowWords = 0;
    let highWords = BEYOND_ANY_SIZE;
    for (;;) {
      const nodeWords = this.sizeBetween(node, lowWords, highWords);
      if (nodeWords === sizeWords) break;
      const goingSmaller = sizeWords < nodeWords;
      if (goingSmaller) highWords = nodeWords;
      else lowWords = nodeWords;
      const ahead = goingSmaller ? SMALLER : LARGER;
      const behind = goingSmaller ? LARGER : SMALLER;
      let child = memory.load(node + ahead);
      if (child === NULL) break;
      const childWords = this.sizeBetween(child, lowWords, highWords);
      if (goingSmaller ? sizeWords < childWords : sizeWords > childWords) {
        memory.store(node + ahead, memory.load(child + behind));
        memory.store(child + behind, node);
        node = child;
        child = memory.load(node + ahead);
        if (child === NULL) break;
      }
      memory.store(goingSmaller ? largerEnd : smallerEnd, node);
      if (goingSmaller) largerEnd = node + ahead;
      else smallerEnd = node + ahead;
      node = child;
    }
    memory.store(smallerEnd, this.smaller(node));
    memory.store(largerEnd, this.larger(node));
    memory.store(node + SMALLER, memory.load(Fixed.SizeTreeSmaller));
    memory.store(node + LARGER, memory.load(Fixed.SizeTreeLarger));
    memory.store(top, node);
    return node;
  }

  private makeRoot(block: Block, smaller: Block, larger: Block): void {
    const memory = this.memory;
    memory.store(block + IS_NODE, 1);
    memory.store(block + SMALLER, smaller);
    memory.store(block + LARGER, larger);
    memory.store(Fixed.SizeTreeRoot, block);
  }

  private chain(first: Block, second: Block): void {
    this.memory.store(first + NEXT, second);
    this.memory.store(second + PREVIOUS, first);
  }
}
