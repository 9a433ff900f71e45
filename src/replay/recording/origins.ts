import { codePointer, pcOf } from '../../runtime/heap/layout';
import { WORD_BYTES, isBlock, type Slot, type Value } from '../../runtime/heap/value';
import type { Runtime } from '../../runtime/runtime';
import { NO_SITE, type SiteId } from '../../worker/protocol';

/** The `pc`s from `start` up to `end`. */
export interface CodeRange {
  start: number;
  end: number;
}

/**
 * Gives one number to the two things that say where a block was made: the instruction that
 * allocated it, and the place in the user's code that led there. In the user's code the two are
 * the same, and the number is the `pc`. Other pairs are numbered from the end of the code.
 */
export class Origins {
  /** For blocks that were there before the first line. */
  readonly unknown: number;
  private readonly pairs: { pc: number; site: SiteId }[] = [];
  private readonly numbers = new Map<number, number>();
  /** By `pc`, the number last given: a loop asks for the same pair again and again. */
  private readonly latest: Int32Array;

  constructor(
    private readonly codeLength: number,
    readonly userCode: CodeRange,
  ) {
    this.latest = new Int32Array(codeLength + 1);
    this.unknown = codeLength;
    this.pairs.push({ pc: NO_SITE, site: NO_SITE });
  }

  numberOf(pc: number, site: SiteId): number {
    const latest = this.latest[pc];
    if (latest > 0 && this.pairs[latest - this.codeLength].site === site) return latest;
    const key = pc * (this.codeLength + 2) + site + 1;
    let number = this.numbers.get(key);
    if (number === undefined) {
      number = this.codeLength + this.pairs.push({ pc, site }) - 1;
      this.numbers.set(key, number);
    }
    this.latest[pc] = number;
    return number;
  }

  pcOf(origin: number): number {
    return origin < this.codeLength ? origin : this.pairs[origin - this.codeLength].pc;
  }

  siteOf(origin: number): SiteId {
    return origin < this.codeLength ? origin : this.pairs[origin - this.codeLength].site;
  }
}

/** How far down the stack to look before trusting the last answer. */
const NEAR_BYTES = 48 * WORD_BYTES;

/** The last search of the stack, as depths from its far end. */
export interface CallerMemo {
  topDepth: number;
  callerDepth: number;
  returnAddress: Value;
}

export const emptyMemo = (): CallerMemo => ({
  topDepth: -2 * NEAR_BYTES,
  callerDepth: 0,
  returnAddress: 0,
});

/**
 * The return address of the innermost call from the user's code, or `NO_SITE`.
 *
 * `List.map` on a long list allocates under thousands of its own frames, and searching them all
 * each time would take quadratic time. So if the stack is about as deep as at the last search, has
 * nothing of the user's near its top, and still holds the answer found then, that answer stands.
 */
export function findCaller(rt: Runtime, userCode: CodeRange, memo: CallerMemo): SiteId {
  const { pointer, end } = rt.stack;
  const near = Math.min(pointer + NEAR_BYTES, end);
  let slot = findReturnAddress(rt, userCode, pointer, near);
  if (slot === near) {
    const remembered = end - memo.callerDepth;
    const stands =
      Math.abs(end - pointer - memo.topDepth) <= NEAR_BYTES &&
      remembered >= near &&
      (remembered === end || rt.memory.load(remembered) === memo.returnAddress);
    slot = stands ? remembered : findReturnAddress(rt, userCode, near, end);
  }
  memo.topDepth = end - pointer;
  memo.callerDepth = end - slot;
  if (slot === end) return NO_SITE;
  memo.returnAddress = rt.memory.load(slot);
  return pcOf(memo.returnAddress);
}

function findReturnAddress(rt: Runtime, userCode: CodeRange, from: Slot, to: Slot): Slot {
  const halves = rt.memory.halves;
  const lowest = codePointer(userCode.start);
  const highest = codePointer(userCode.end);
  for (let slot = from; slot < to; slot += WORD_BYTES) {
    const value = halves[slot >> 2];
    if (value >= lowest && value < highest && isBlock(value)) return slot;
  }
  return to;
}
