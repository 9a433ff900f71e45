/** Which place in the user's code the library is working for, read from the stack. */
import { NEAR_CALLER_BYTES } from '../../machine/events';
import { NO_FIBER, type Fiber } from '../../machine/fibers';
import type { StackRegisters } from '../../machine/stack';
import { latestTailCall } from '../../machine/tail-calls';
import { CODE_START, codePointer, pcOf } from '../../memory/layout';
import { WORD_BYTES, isBlock, type Slot } from '../../memory/value';
import { NO_SITE, type SiteId } from '../../protocol';
import type { FrozenRuntime } from '../frozen-runtime';

/** The `pc`s from `start` up to `end`. */
export interface CodeRange {
  start: number;
  end: number;
}

interface Stacked extends Pick<FrozenRuntime, 'fibers' | 'memory' | 'program'> {
  readonly stack: Readonly<StackRegisters>;
  /** The one that `stack` has the registers of, if it is not the running one. */
  readonly fiber?: Fiber;
}

/** How far down the stack to look before trusting the last answer. */
const NEAR_BYTES = NEAR_CALLER_BYTES;
/** A callback's part of the stack starts with its closure and a frame that returns to the runtime. */
const CALLBACK_BYTES = 4 * WORD_BYTES;
/** A handler's fiber starts with the handler's three closures, and such a frame. */
const FIBER_BOTTOM_BYTES = 6 * WORD_BYTES;
export const RETURN_FRAME_BYTES = 3 * WORD_BYTES;

/** The last search of the stack, as depths from its far end. */
export interface CallerMemo {
  fiber: number;
  topDepth: number;
  callerDepth: number;
  site: SiteId;
  /** Whether to look only for return addresses, and under the running callback too. */
  readonly wantsWaitingCall: boolean;
}

export const emptyMemo = (wantsWaitingCall = false): CallerMemo => ({
  wantsWaitingCall,
  fiber: NO_FIBER,
  topDepth: -2 * NEAR_BYTES,
  callerDepth: 0,
  site: NO_SITE,
});

/** Whether the code is directly under a handler, with no callback in between. */
const isUnderHandler = ({ fibers, fiber, stack }: Stacked): boolean =>
  stack.floor === stack.end - FIBER_BOTTOM_BYTES && (fiber ?? fibers.running).hasHandler;

/** The outermost return address of the running callback, which has nothing to do with the rest. */
function bottomOf(rt: Stacked): Slot {
  const { floor, end } = rt.stack;
  return floor === end || isUnderHandler(rt) ? floor : floor - CALLBACK_BYTES;
}

/** The tail call or the ordinary call of the user's that this word of the stack stands for. */
function siteAt(rt: Stacked, userCode: CodeRange, memo: CallerMemo, slot: Slot): SiteId {
  if (slot >= rt.stack.end) return NO_SITE;
  const value = rt.memory.load(slot);
  const isLink = isBlock(value) ? rt.program.holds(value) : slot === bottomOf(rt);
  if (!isLink) return NO_SITE;
  const pc = (memo.wantsWaitingCall ? 0 : latestTailCall(rt.memory, slot)) || pcOf(value);
  return pc >= userCode.start && pc < userCode.end ? pc : NO_SITE;
}

function search(rt: Stacked, userCode: CodeRange, memo: CallerMemo, from: Slot, to: Slot): Slot {
  const { halves } = rt.memory;
  const codeEnd = rt.program.end;
  const userStart = codePointer(userCode.start);
  const userBytes = codePointer(userCode.end) - userStart;
  for (let index = from >> 2, end = to >> 2; index < end; index += 2) {
    // The library's return addresses are many, and are of interest only with a tail call's note.
    const value = halves[index];
    const mayBeUsers =
      (value - userStart) >>> 0 < userBytes ||
      (halves[index + 1] !== 0 && value >= CODE_START && value < codeEnd);
    if (mayBeUsers && siteAt(rt, userCode, memo, index << 2) !== NO_SITE) return index << 2;
  }
  return to;
}

/**
 * The slot that stands for the user's innermost call, or else the bottom of the running callback.
 *
 * `List.map` on a long list allocates under thousands of its own frames, and searching them all
 * each time would take quadratic time. So if the stack is about as deep as at the last search, has
 * nothing of the user's near its top, and still holds the answer found then, that answer stands.
 */
export function findCallerSlot(
  rt: Stacked,
  userCode: CodeRange,
  memo: CallerMemo,
  from: Slot,
): Slot {
  const { end } = rt.stack;
  const bottom = memo.wantsWaitingCall ? end : bottomOf(rt);
  const near = Math.min(from + NEAR_BYTES, bottom);
  let slot = search(rt, userCode, memo, from, near);
  if (slot === near) {
    const remembered = end - memo.callerDepth;
    const stands =
      memo.fiber === rt.fibers.runningId &&
      Math.abs(end - from - memo.topDepth) <= NEAR_BYTES &&
      remembered >= near &&
      (memo.site === NO_SITE ? remembered === bottom : remembered <= bottom) &&
      siteAt(rt, userCode, memo, remembered) === memo.site;
    slot = stands ? remembered : search(rt, userCode, memo, near, bottom);
  }
  remember(rt, memo, from, slot, siteAt(rt, userCode, memo, slot));
  return slot;
}

/** A search from `top` has ended at `slot`. */
export function remember(rt: Stacked, memo: CallerMemo, top: Slot, slot: Slot, site: SiteId): void {
  memo.fiber = rt.fibers.runningId;
  memo.topDepth = rt.stack.end - top;
  memo.callerDepth = rt.stack.end - slot;
  memo.site = site;
}

/** The user's innermost call, tail calls included, or `NO_SITE`. */
export function findCaller(
  rt: Stacked,
  userCode: CodeRange,
  memo: CallerMemo,
  from: Slot = rt.stack.pointer,
): SiteId {
  findCallerSlot(rt, userCode, memo, from);
  if (memo.site !== NO_SITE || !isUnderHandler(rt)) return memo.site;
  return findCallerOn(rt, userCode, rt.fibers.running.parent, memo.wantsWaitingCall);
}

/** The same from a stack that is waiting, and on through those that wait for it. */
export function findCallerOn(
  { fibers, memory, program }: Stacked,
  userCode: CodeRange,
  innermost: number,
  wantsWaitingCall = false,
): SiteId {
  const memo = emptyMemo(wantsWaitingCall);
  for (let id = innermost; id !== NO_FIBER;) {
    const fiber = fibers.get(id);
    const waiting = { fibers, memory, program, fiber, stack: fiber };
    memo.fiber = NO_FIBER;
    findCallerSlot(waiting, userCode, memo, fiber.pointer);
    id = memo.site === NO_SITE && isUnderHandler(waiting) ? fiber.parent : NO_FIBER;
  }
  return memo.site;
}
