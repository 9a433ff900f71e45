/**
 * What the marker does when its stack is full and may not grow: it drops the entries, and keeps
 * only the span of addresses that they covered in each chunk. That needs no memory to speak of, and
 * scanning a block twice does no harm.
 *
 * The invariant: a field that is owed a scan is on the stack, or is in a black block within its
 * chunk's span.
 *
 * - Spans are paid back from the first chunk on, one at a time and from the low end.
 * - Every black block in a span is suspect, but goes back on the stack only from its first lead.
 * - Paying back stops at a quarter of the stack, to leave room for what those blocks lead to. The
 *   span then shrinks to start at the first block left out.
 */
import {
  Colour,
  blockAt,
  fieldSlot,
  isScannable,
  type Address,
  type Block,
  type Slot,
} from '../../memory/value';
import { Ocaml4Event } from './events';
import { skipToLead } from './mark-leads';
import type { MarkStackEntry } from './mark-stack';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<Ocaml4Parts, 'major' | 'marker' | 'memory' | 'minor' | 'report'>;

/** It can start in the middle of a block, and ends at the end of one. */
interface Span {
  lowest: MarkStackEntry;
  end: Slot;
}

const REFILL_SHARE = 1 / 4;

export class MarkOverflow {
  /** By the start of the chunk. */
  private readonly spans = new Map<Address, Span>();

  constructor(private readonly gc: Parts) {}

  reset(): void {
    this.spans.clear();
  }

  /** Widens a span to cover an entry that is being dropped. */
  cover(entry: MarkStackEntry): void {
    const chunk = this.gc.major.chunkOf(entry.next);
    if (chunk === undefined) return;
    const span = this.spans.get(chunk.start) ?? { lowest: entry, end: entry.end };
    if (entry.next < span.lowest.next) span.lowest = entry;
    span.end = Math.max(span.end, entry.end);
    this.spans.set(chunk.start, span);
  }

  /** Puts some of the dropped work back on the stack. False if there is none. */
  refill(): boolean {
    const { spans, gc } = this;
    if (spans.size === 0) return false;
    const { stack } = gc.marker;
    const { start } = gc.major.chunks.find((chunk) => spans.has(chunk.start))!;
    const span = spans.get(start)!;

    const { block, next, end } = span.lowest;
    let owed = this.fromFirstLead(block, next, end) ?? this.firstOwedBetween(end, span.end);
    while (owed !== null && stack.count < stack.capacity * REFILL_SHARE) {
      stack.push(owed.block, owed.next, owed.end);
      owed = this.firstOwedBetween(owed.end, span.end);
    }
    if (owed === null) spans.delete(start);
    else span.lowest = owed;
    gc.report(Ocaml4Event.MarkRescan, start, stack.count);
    return true;
  }

  /** The first black block with a lead, among the whole blocks between two addresses. */
  private firstOwedBetween(start: Address, end: Address): MarkStackEntry | null {
    const { memory } = this.gc;
    for (let block = blockAt(start); block <= end; block = memory.nextInMemory(block)) {
      if (memory.colourOf(block) !== Colour.Black || !isScannable(memory.tagOf(block))) continue;
      const values = fieldSlot(block, memory.firstValueField(block));
      const entry = this.fromFirstLead(block, values, fieldSlot(block, memory.sizeOf(block)));
      if (entry !== null) return entry;
    }
    return null;
  }

  private fromFirstLead(block: Block, start: Slot, end: Slot): MarkStackEntry | null {
    const next = skipToLead(this.gc, start, end);
    return next < end ? { block, next, end } : null;
  }
}
