/** Which blocks an event is about. */
import type { EventType, FromEvent, Operand } from '../../explain/collector-events';
import { ALARM_RING } from '../../explain/machine-events';
import type { RawEvent } from '../../explain/moment';
import type { FinaliserRecord } from '../../explain/records';
import { GcEvent } from '../../machine/events';
import { NULL, WORD_BYTES, isBlock, type Address, type Block, type Slot } from '../../memory/value';
import type { BlockId } from '../../protocol';
import { isRing } from './alarms';
import type { Recorder } from './recorder';
import { blockRangeAt, blockRanges } from './regions';

/** The copy, if the block is a ghost. An unsafe program can make any block look like one. */
function withoutGhost({ collector, table }: Recorder, block: Block): Block {
  const copy = collector.copyOf(block);
  return copy !== NULL && table.idAt(copy) === table.idAt(block) ? copy : block;
}

/** What the last search for a holder found: `block` is the last that starts by `upTo`. */
export interface HolderMemo {
  block: Block;
  upTo: Address;
}

/**
 * The block that has this word as its header or one of its fields, or `NULL`. A `memo` lasts for one
 * moment, and saves going back to the start of a long array from each of its fields.
 */
export function holderOf(recorder: Recorder, slot: Slot, memo?: HolderMemo): Block {
  const range = blockRangeAt(recorder, slot);
  if (range === undefined) return NULL;
  const address = slot + WORD_BYTES;
  const known = memo && memo.block >= range.start && memo.block <= address ? memo : null;
  const floor = known ? Math.min(known.upTo, address) : range.start;
  const block = recorder.table.findBefore(address, floor) || (known?.block ?? NULL);
  if (block === NULL) return NULL;
  if (memo && (block !== memo.block || address > memo.upTo)) {
    Object.assign(memo, { block, upTo: address });
  }
  const sizeWords = recorder.rt.memory.sizeOf(withoutGhost(recorder, block));
  return slot < block + sizeWords * WORD_BYTES ? block : NULL;
}

/** Where a block is, or `NULL`. Never the ghost that it has left. */
export function addressOf(recorder: Recorder, id: BlockId): Block {
  if (!(id >= 1)) return NULL;
  for (const range of blockRanges(recorder).reverse()) {
    const block = recorder.table.find(id, range);
    if (block !== NULL) return withoutGhost(recorder, block);
  }
  return NULL;
}

export const typeOf = (recorder: Recorder, event: RawEvent): EventType =>
  isRing(recorder, event) ? ALARM_RING : recorder.events.typeOf(event.kind);

/** `NULL` if the event's type does not say. */
export function operandOf(event: RawEvent, from: Operand | FromEvent<number> | undefined): number {
  if (from === undefined) return NULL;
  return typeof from === 'string' ? event[from] : from(event.a, event.b, event.c);
}

/** The field or root that an event writes or follows, or `NULL`. */
export const slotOf = ({ events }: Recorder, event: RawEvent): Slot =>
  operandOf(event, events.typeOf(event.kind).slot);

export function subjectOf(recorder: Recorder, event: RawEvent): Block {
  const { isStore, slot, block } = recorder.events.typeOf(event.kind);
  return isStore ? holderOf(recorder, operandOf(event, slot)) : operandOf(event, block);
}

/** The block at the other end of the pointer that the event is about, or `NULL`. */
export function otherOf(recorder: Recorder, event: RawEvent): Block {
  const { isStore, other } = recorder.events.typeOf(event.kind);
  if (other !== undefined) return operandOf(event, other);
  const slot = slotOf(recorder, event);
  if (slot === NULL) return NULL;
  if (!isStore) return holderOf(recorder, slot);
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
