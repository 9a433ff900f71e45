/**
 * A count lives in its block's header, in top bits that no real size needs:
 *
 *     | count: 16 | flags: 4 | gap: 2 | size in words: 32 | colour: 2 | tag: 8 |
 *
 * A block in use is black and a free one blue. Only trial deletion makes one grey or white.
 */
import type { Memory } from '../../memory/memory';
import type { Block } from '../../memory/value';

export const enum Flag {
  /** One of its count is for the roots. */
  Rooted = 1 << 12,
  /** Met by the recount, or the trial, that is under way. */
  Visited = 1 << 13,
  /** On the work list. */
  Listed = 1 << 14,
  /** Its count has fallen, but not to zero, since the last trial: it may be in a dead cycle. */
  Candidate = 1 << 15,
}

/** How many free words lie just before a block. */
export const enum Gap {
  None,
  OneWord,
  TwoWords,
  /** The last of them holds the free block's address. */
  More,
}

const enum Bits {
  GapShift = 10,
  GapMask = 3 << GapShift,
  CountShift = 16,
  CountUnit = 1 << CountShift,
  FullCount = 0xffff,
}

const highHalf = (block: Block): number => (block >> 2) - 1;

export class Headers {
  /** What does not fit in the header. It takes 65,536 pointers to get a block in here. */
  private readonly excess = new Map<Block, number>();

  constructor(private readonly memory: Memory) {}

  reset(): void {
    this.excess.clear();
  }

  countOf(block: Block): number {
    const count = this.memory.halves[highHalf(block)] >>> Bits.CountShift;
    return count === Bits.FullCount ? count + (this.excess.get(block) ?? 0) : count;
  }

  countUp(block: Block): void {
    const { halves } = this.memory;
    if (halves[highHalf(block)] >>> Bits.CountShift !== Bits.FullCount) {
      halves[highHalf(block)] += Bits.CountUnit;
    } else this.excess.set(block, (this.excess.get(block) ?? 0) + 1);
  }

  /** Returns whether any count is left. */
  countDown(block: Block): boolean {
    const { halves } = this.memory;
    const count = halves[highHalf(block)] >>> Bits.CountShift;
    const excess = count === Bits.FullCount ? (this.excess.get(block) ?? 0) : 0;
    if (excess > 1) this.excess.set(block, excess - 1);
    else if (excess === 1) this.excess.delete(block);
    else if (count > 0) halves[highHalf(block)] -= Bits.CountUnit;
    return count > 1;
  }

  has(block: Block, flag: Flag): boolean {
    return (this.memory.halves[highHalf(block)] & flag) !== 0;
  }

  set(block: Block, flag: Flag): void {
    this.memory.halves[highHalf(block)] |= flag;
  }

  clear(block: Block, flag: Flag): void {
    this.memory.halves[highHalf(block)] &= ~flag;
  }

  gapBefore(block: Block): Gap {
    return (this.memory.halves[highHalf(block)] & Bits.GapMask) >> Bits.GapShift;
  }

  setGapBefore(block: Block, gap: Gap): void {
    const { halves } = this.memory;
    halves[highHalf(block)] = (halves[highHalf(block)] & ~Bits.GapMask) | (gap << Bits.GapShift);
  }

  /** Changes the size, and nothing else. */
  resize(block: Block, sizeWords: number): void {
    const { memory } = this;
    const ours = memory.halves[highHalf(block)] & (-1 << Bits.GapShift);
    memory.setHeader(block, sizeWords, memory.colourOf(block), memory.tagOf(block));
    memory.halves[highHalf(block)] |= ours;
  }
}
