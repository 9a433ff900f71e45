/**
 * Weak arrays and ephemerons under counting. A key adds nothing to its block's count. The cells
 * that hold one block are chained together, so that they can be emptied when it dies with no search.
 *
 * An ephemeron's data is counted like a field, and is let go when a key dies. So data that leads
 * back to its own key keeps that key alive: a cycle, which only trial deletion sees through.
 */
import { DATA_FIELD, FIRST_KEY_FIELD } from '../../memory/ephemeron';
import { Fixed } from '../../memory/layout';
import { NULL, fieldSlot, type Block, type Slot } from '../../memory/value';
import type { CollectorHost } from '../common/host';
import { PlainWeakCells } from '../textbook/weak-cells';
import type { Counts } from './counts';
import type { Pace } from './pace';

export interface KeyCell {
  slot: Slot;
  ephemeron: Block;
  key: Block;
  /** Other cells with the same key, or `NULL`. */
  next: Slot;
  previous: Slot;
}

export class CountedWeakCells extends PlainWeakCells {
  private readonly cells = new Map<Slot, KeyCell>();
  private readonly firstCellOf = new Map<Block, Slot>();
  /** For each ephemeron, the word of the machine's list of them all that points to it. */
  private readonly linkTo = new Map<Block, Slot>();

  constructor(
    host: Pick<CollectorHost, 'alloc' | 'memory'>,
    private readonly counts: Counts,
    private readonly pace: Pick<Pace, 'noteWork'>,
  ) {
    super(host);
  }

  reset(): void {
    this.cells.clear();
    this.firstCellOf.clear();
    this.linkTo.clear();
  }

  override create(keyCount: number): Block {
    const ephemeron = super.create(keyCount);
    const next = this.host.memory.load(ephemeron);
    this.linkTo.set(ephemeron, Fixed.EphemeronList);
    if (next !== NULL) this.linkTo.set(next, ephemeron);
    return ephemeron;
  }

  override setKey(ephemeron: Block, index: number, from: Slot): void {
    const slot = fieldSlot(ephemeron, index);
    this.unchain(slot);
    super.setKey(ephemeron, index, from);
    const key = this.counts.targetAt(slot);
    if (key === NULL) return;
    const next = this.firstCellOf.get(key) ?? NULL;
    if (next !== NULL) this.cells.get(next)!.previous = slot;
    this.cells.set(slot, { slot, ephemeron, key, next, previous: NULL });
    this.firstCellOf.set(key, slot);
  }

  override setData(ephemeron: Block, from: Slot): void {
    const slot = fieldSlot(ephemeron, DATA_FIELD);
    this.counts.overwritten = this.counts.targetAt(slot);
    super.setData(ephemeron, from);
    this.counts.countStore(slot, ephemeron);
    this.pace.noteWork(1);
  }

  isEphemeron(block: Block): boolean {
    return this.linkTo.size > 0 && this.linkTo.has(block);
  }

  isKey(block: Block): boolean {
    return this.firstCellOf.size > 0 && this.firstCellOf.has(block);
  }

  /** The block that an ephemeron's data counts for, or `NULL`. */
  dataOf(ephemeron: Block): Block {
    return this.counts.targetAt(fieldSlot(ephemeron, DATA_FIELD));
  }

  /** In the order in which they were set. */
  cellsHolding(key: Block): KeyCell[] {
    const found: KeyCell[] = [];
    let cell = this.cells.get(this.firstCellOf.get(key) ?? NULL);
    for (; cell !== undefined; cell = this.cells.get(cell.next)) found.push(cell);
    return found.reverse();
  }

  /** The ephemerons that cannot keep their data without this block: it is one, or a key of theirs. */
  dependingOn(block: Block): Block[] {
    const keyed = this.isKey(block) ? this.cellsHolding(block).map((cell) => cell.ephemeron) : [];
    return this.isEphemeron(block) ? [block, ...keyed] : keyed;
  }

  /** Takes an ephemeron that is about to be freed off the list, and its cells off their chains. */
  forget(ephemeron: Block): void {
    const { memory } = this.host;
    const link = this.linkTo.get(ephemeron)!;
    const next = memory.load(ephemeron);
    memory.store(link, next);
    if (next !== NULL) this.linkTo.set(next, link);
    this.linkTo.delete(ephemeron);
    this.forgetKeysFrom(ephemeron, FIRST_KEY_FIELD);
  }

  forgetKeysFrom(ephemeron: Block, first: number): void {
    const sizeWords = this.host.memory.sizeOf(ephemeron);
    for (let index = first; index < sizeWords; index++) this.unchain(fieldSlot(ephemeron, index));
  }

  unchain(slot: Slot): void {
    const cell = this.cells.get(slot);
    if (cell === undefined) return;
    const { key, next, previous } = cell;
    this.cells.delete(slot);
    if (next !== NULL) this.cells.get(next)!.previous = previous;
    if (previous !== NULL) this.cells.get(previous)!.next = next;
    else if (next !== NULL) this.firstCellOf.set(key, next);
    else this.firstCellOf.delete(key);
  }
}
