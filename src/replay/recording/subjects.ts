import { Ocaml4Event } from '../../collectors/ocaml-4/events';
import { ocaml4Of } from '../../collectors/ocaml-4/of';
import type { RawEvent } from '../../explain/moment';
import type { FinaliserRecord } from '../../explain/records';
import { GcEvent, MemprofCallback, type EventNumber } from '../../machine/events';
import { NULL, WORD_BYTES, isBlock, type Block, type Slot } from '../../memory/value';
import type { BlockId } from '../../protocol';
import type { Recorder } from './recorder';
import { blockRanges, currentAddress } from './regions';

/** The block that has this word as its header or one of its fields, or `NULL`. */
export function holderOf({ rt, table }: Recorder, slot: Slot): Block {
  const range = blockRanges(rt).find(({ start, end }) => slot >= start && slot < end);
  if (range === undefined) return NULL;
  const block = table.findBefore(slot + WORD_BYTES, range.start);
  if (block === NULL) return NULL;
  const sizeWords = rt.memory.sizeOf(
    ocaml4Of(rt).minor.contains(block) ? currentAddress(rt, block) : block,
  );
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
    case Ocaml4Event.Remember:
    case Ocaml4Event.Redirect:
    case Ocaml4Event.ShortCut:
      return a;
    case Ocaml4Event.BarrierMark:
    case Ocaml4Event.MarkRoot:
    case Ocaml4Event.MarkFind:
    case Ocaml4Event.MarkOutside:
      return b;
    case Ocaml4Event.Promote:
      return c;
    case GcEvent.WeakClear:
      return a + b * WORD_BYTES;
    default:
      return NULL;
  }
}

/** A store is about the block that it writes to, which the event names only by the slot. */
export const isStore = (kind: EventNumber): boolean =>
  kind === GcEvent.Write || kind === Ocaml4Event.Remember;

/** The block that any other event is about, or `NULL`. */
export function namedBlock({ kind, a, b, c }: RawEvent): Block {
  switch (kind) {
    case GcEvent.Allocate:
    case Ocaml4Event.BarrierMark:
    case Ocaml4Event.MarkRoot:
    case Ocaml4Event.MarkFind:
    case Ocaml4Event.MarkScanned:
    case Ocaml4Event.MarkPause:
    case Ocaml4Event.MarkOutside:
    case Ocaml4Event.EphemeronKeep:
    case Ocaml4Event.WeakMark:
    case Ocaml4Event.SweepKeep:
    case Ocaml4Event.SweepFree:
    case GcEvent.CustomFinalise:
    case GcEvent.MemprofSample:
    case GcEvent.OutsideAllocate:
      return a;
    case Ocaml4Event.Promote:
    case Ocaml4Event.ShortCut:
    case Ocaml4Event.CompactMove:
    case GcEvent.FinaliserWatch:
    case GcEvent.FinaliserQueue:
    case GcEvent.FinaliserRevive:
    case GcEvent.FinaliserRun:
      return b;
    case GcEvent.MemprofCall:
      return a < MemprofCallback.DeallocMinor ? b : NULL;
    case Ocaml4Event.Redirect:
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
  if (event.kind === Ocaml4Event.EphemeronKeep || event.kind === Ocaml4Event.WeakMark)
    return event.b;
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
