import { GcEvent, MemprofCallback } from '../../runtime/events';
import { NULL, WORD_BYTES, isBlock, type Block, type Slot } from '../../runtime/heap/value';
import type { BlockId } from '../../worker/protocol';
import type { RawEvent } from '../moment';
import type { FinaliserRecord } from './finaliser-history';
import type { Recorder } from './recorder';
import { blockRanges, currentAddress } from './regions';

/** The block that has this word as its header or one of its fields, or `NULL`. */
export function holderOf({ rt, table }: Recorder, slot: Slot): Block {
  const range = blockRanges(rt).find(({ start, end }) => slot >= start && slot < end);
  if (range === undefined) return NULL;
  const block = table.findBefore(slot + WORD_BYTES, range.start);
  if (block === NULL) return NULL;
  const sizeWords = rt.memory.sizeOf(rt.minor.contains(block) ? currentAddress(rt, block) : block);
  return slot < block + sizeWords * WORD_BYTES ? block : NULL;
}

/** Where a block is, or `NULL`. The copy of a promoted block is found before what it left. */
export function addressOf({ rt, table }: Recorder, id: BlockId): Block {
  if (!(id >= 1)) return NULL;
  for (const range of blockRanges(rt).reverse()) {
    const block = table.find(id, range);
    if (block !== NULL) return block;
  }
  return NULL;
}

/** The field or root that an event writes or follows, or `NULL`. */
export function slotOf({ kind, a, b, c }: RawEvent): Slot {
  switch (kind) {
    case GcEvent.Write:
    case GcEvent.Remember:
    case GcEvent.Redirect:
    case GcEvent.ShortCut:
      return a;
    case GcEvent.BarrierMark:
    case GcEvent.MarkRoot:
    case GcEvent.MarkFind:
    case GcEvent.MarkOutside:
      return b;
    case GcEvent.Promote:
      return c;
    case GcEvent.WeakClear:
      return a + b * WORD_BYTES;
    default:
      return NULL;
  }
}

/** A store is about the block that it writes to, which the event names only by the slot. */
export const isStore = (kind: GcEvent): boolean =>
  kind === GcEvent.Write || kind === GcEvent.Remember;

/** The block that any other event is about, or `NULL`. */
export function namedBlock({ kind, a, b, c }: RawEvent): Block {
  switch (kind) {
    case GcEvent.Allocate:
    case GcEvent.BarrierMark:
    case GcEvent.MarkRoot:
    case GcEvent.MarkFind:
    case GcEvent.MarkScanned:
    case GcEvent.MarkPause:
    case GcEvent.MarkOutside:
    case GcEvent.EphemeronKeep:
    case GcEvent.WeakMark:
    case GcEvent.SweepKeep:
    case GcEvent.SweepFree:
    case GcEvent.CustomFinalise:
    case GcEvent.MemprofSample:
    case GcEvent.OutsideAllocate:
      return a;
    case GcEvent.Promote:
    case GcEvent.ShortCut:
    case GcEvent.CompactMove:
    case GcEvent.FinaliserWatch:
    case GcEvent.FinaliserQueue:
    case GcEvent.FinaliserRevive:
    case GcEvent.FinaliserRun:
      return b;
    case GcEvent.MemprofCall:
      return a < MemprofCallback.DeallocMinor ? b : NULL;
    case GcEvent.Redirect:
    case GcEvent.WeakClear:
      return c;
    default:
      return NULL;
  }
}

export const subjectOf = (recorder: Recorder, event: RawEvent): Block =>
  isStore(event.kind) ? holderOf(recorder, event.a) : namedBlock(event);

/** The block at the other end of the pointer that the event is about, or `NULL`. */
export function otherOf(recorder: Recorder, event: RawEvent): Block {
  if (event.kind === GcEvent.EphemeronKeep || event.kind === GcEvent.WeakMark) return event.b;
  const slot = slotOf(event);
  if (slot === NULL) return NULL;
  if (!isStore(event.kind)) return holderOf(recorder, slot);
  const stored = recorder.rt.memory.load(slot);
  return isBlock(stored) ? stored : NULL;
}

/** The history of the finaliser that an event is about. */
export function finaliserOf(recorder: Recorder, event: RawEvent): FinaliserRecord | undefined {
  const inRange = event.kind >= GcEvent.FinaliserWatch && event.kind <= GcEvent.FinaliserRelease;
  return inRange ? recorder.finalisers.get(event.a) : undefined;
}

/** A finaliser's steps are about its value, even when that has gone. */
export function subjectIdOf(recorder: Recorder, event: RawEvent): BlockId {
  return finaliserOf(recorder, event)?.valueId ?? recorder.table.idAt(subjectOf(recorder, event));
}
