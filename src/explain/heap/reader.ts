import { DATA_FIELD, FIRST_KEY_FIELD } from '../../memory/ephemeron';
import { Fixed, isAtom } from '../../memory/layout';
import type { Memory } from '../../memory/memory';
import {
  NULL,
  Tag,
  WORD_BYTES,
  fieldSlot,
  isInt,
  isScannable,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import { NO_BLOCK } from '../../protocol';
import type { Unit } from '../code/unit';
import type { FrozenRuntime } from '../frozen-runtime';
import type { Moment } from '../moment';
import type { Vocabulary } from '../vocabulary';
import { fibersFrom, rangesOf, type Fiber } from './stacks';

const SMALL_HEAP_WORDS = 40_000;

/**
 * Reads a heap that may be frozen half-way through a collection. A pointer can lead to a block that
 * has moved, into the middle of a closure, or nowhere at all. Every `Block` that comes out of here
 * is the present address of a whole block, so nothing else has to think of those cases.
 */
export class HeapReader {
  readonly rt: FrozenRuntime;
  readonly memory: Memory;
  private cachedEphemerons: Set<Block> | null = null;
  private readonly captured = new Map<Block, Fiber[]>();
  private cachedContinuations: Block[] | null = null;
  private cachedTitles: Map<Block, string> | null = null;

  constructor(
    readonly moment: Moment,
    private readonly vocabulary: Vocabulary,
  ) {
    this.rt = moment.rt;
    this.memory = moment.rt.memory;
  }

  /** Whether all of it can be searched at every step without holding the step up. */
  get isSmall(): boolean {
    return this.moment.collector.usedWords <= SMALL_HEAP_WORDS;
  }

  /** Whether some pointers may have yet to follow their blocks. */
  get isMoving(): boolean {
    return this.moment.collector.isMoving;
  }

  /** `NULL` for an integer, a code pointer, or any other word that leads to no block. */
  blockOf(value: Value): Block {
    if (isInt(value)) return NULL;
    const pointer = this.moment.resolve(value);
    return this.moment.idOf(pointer) === NO_BLOCK ? NULL : this.memory.enclosing(pointer);
  }

  targetOf(slot: Slot): Block {
    return this.blockOf(this.memory.load(slot));
  }

  /** For the address that an event or the map gives, which may be a ghost. */
  present(block: Block): Block {
    return (this.moment.collector.copyOf(block) !== NULL && this.blockOf(block)) || block;
  }

  /**
   * What a field points to, if that is sure to be what the program put there. The collector may have
   * freed a dead block's children, and their memory may be in use again by younger blocks.
   */
  childOf(holder: Block, slot: Slot): Block {
    const child = this.targetOf(slot);
    if (child === NULL) return NULL;
    if (!this.isCondemned(holder) || this.isCondemned(child)) return child;
    return this.moment.idOf(child) < this.moment.idOf(holder) ? child : NULL;
  }

  /** Whether the word is an integer or an empty block, which no collection affects. */
  isImmediate(slot: Slot): boolean {
    const value = this.memory.load(slot);
    return isInt(value) || isAtom(value);
  }

  isCollectable(block: Block): boolean {
    return this.rt.collector.contains(block);
  }

  /** Made by `Out_of_heap`. */
  isOutside(block: Block): boolean {
    return this.rt.outside.slabs.length > 0 && this.rt.outside.regionAt(block) !== undefined;
  }

  /** Whether the collector follows the block's fields. */
  isScanned(block: Block): boolean {
    return isScannable(this.memory.tagOf(block)) && !this.isOutside(block);
  }

  /** A header outside the heap can claim more words than there are. */
  fieldCountOf(block: Block): number {
    const size = this.memory.sizeOf(block);
    if (!this.isOutside(block)) return size;
    return Math.min(size, Math.floor(this.rt.outside.regionAt(block)!.sizeBytes / WORD_BYTES));
  }

  /** Whether the header can be believed. */
  isReadable(block: Block): boolean {
    if (!this.isOutside(block)) return true;
    const size = this.memory.sizeOf(block);
    const tag = this.memory.tagOf(block);
    const isPlainData = tag < Tag.Lazy || (tag >= Tag.String && tag < Tag.Custom);
    return isPlainData && size > 0 && size === this.fieldCountOf(block);
  }

  /** Known to be dead, and only waiting to be freed. */
  isCondemned(block: Block): boolean {
    return this.moment.collector.isCondemned(block);
  }

  /** In 4.14, these two tags are those of ordinary constructors. */
  isContinuation(block: Block): boolean {
    return this.memory.tagOf(block) === Tag.Continuation && this.rt.release !== '4.14';
  }

  /** Those that have stacks, dead or alive, oldest first. */
  get continuations(): readonly Block[] {
    return (this.cachedContinuations ??= [...this.rt.fibers.captured.values()]
      .map((each) => this.blockOf(each))
      .filter((each) => each !== NULL)
      .sort((a, b) => this.moment.idOf(a) - this.moment.idOf(b)));
  }

  /** The stacks that a continuation has, innermost first. None for any other block. */
  fibersOf(block: Block): Fiber[] {
    if (!this.isContinuation(block)) return [];
    if (!this.captured.has(block))
      this.captured.set(block, fibersFrom(this.rt, this.rt.fibers.innermostOf(block)));
    return this.captured.get(block)!;
  }

  /** The words of a continuation's stacks count as its fields, after those that it really has. */
  forEachSuspended(block: Block, visit: (slot: Slot, field: number) => void): void {
    let field = this.memory.sizeOf(block);
    for (const { start, end } of this.fibersOf(block).flatMap(rangesOf))
      for (let slot = end - WORD_BYTES; slot >= start; slot -= WORD_BYTES) visit(slot, field++);
  }

  slotOf(block: Block, field: number): Slot {
    let left = field - this.memory.sizeOf(block);
    for (const { start, end } of left < 0 ? [] : this.fibersOf(block).flatMap(rangesOf)) {
      if (left * WORD_BYTES < end - start) return end - (left + 1) * WORD_BYTES;
      left -= (end - start) / WORD_BYTES;
    }
    return fieldSlot(block, field);
  }

  /** The other way round. It is -1 for a word that is not the continuation's. */
  fieldAt(block: Block, slot: Slot): number {
    if (!this.isContinuation(block)) return (slot - block) / WORD_BYTES;
    let field = this.memory.sizeOf(block);
    for (const { start, end } of this.fibersOf(block).flatMap(rangesOf)) {
      if (slot >= start && slot < end) return field + (end - slot) / WORD_BYTES - 1;
      field += (end - start) / WORD_BYTES;
    }
    return -1;
  }

  /** One that has no stacks may also be about to get them, or be one that the runtime made for itself. */
  isUsedContinuation(block: Block): boolean {
    const { bornAt, pc = -1 } = this.moment.originOf(block) ?? {};
    return (
      this.fibersOf(block).length === 0 &&
      bornAt !== this.moment.step &&
      this.vocabulary.map.instructionBefore(pc)?.name === 'PERFORM'
    );
  }

  isBeingForced(block: Block): boolean {
    return this.memory.tagOf(block) === Tag.Forcing && this.rt.release !== '4.14';
  }

  wasThereAtStart(block: Block): boolean {
    return this.moment.originOf(block)?.bornAt === 0;
  }

  get ephemerons(): ReadonlySet<Block> {
    if (this.cachedEphemerons === null) {
      const found = (this.cachedEphemerons = new Set<Block>());
      let next = this.targetOf(Fixed.EphemeronList);
      for (; next !== NULL && !found.has(next); next = this.targetOf(next)) found.add(next);
    }
    return this.cachedEphemerons;
  }

  isEphemeron(block: Block): boolean {
    return this.ephemerons.has(block);
  }

  /** The two are the same to the runtime, and differ only in the primitive that makes them. */
  weakKindOf(block: Block): 'weak array' | 'ephemeron' | null {
    if (this.memory.tagOf(block) !== Tag.Abstract) return null;
    const primitive = this.vocabulary.sites.primitiveAt(this.moment.originOf(block)?.pc ?? -1);
    if (primitive === 'caml_weak_create') return 'weak array';
    return primitive === 'caml_ephe_create' ? 'ephemeron' : null;
  }

  dataSlotOf(ephemeron: Block): Slot {
    return fieldSlot(ephemeron, DATA_FIELD);
  }

  /** Those that are blocks. */
  keysOf(ephemeron: Block): Block[] {
    const keys: Block[] = [];
    for (let index = FIRST_KEY_FIELD; index < this.memory.sizeOf(ephemeron); index++) {
      const key = this.targetOf(fieldSlot(ephemeron, index));
      if (key !== NULL) keys.push(key);
    }
    return keys;
  }

  get globalTable(): Block {
    return this.targetOf(Fixed.GlobalData);
  }

  /** `NULL` until the module's top level has run to its end. */
  globalBlock(index: number): Block {
    const table = this.globalTable;
    const exists = table !== NULL && index >= 0 && index < this.memory.sizeOf(table);
    return exists ? this.targetOf(fieldSlot(table, index)) : NULL;
  }

  /** The label of the table of globals, and of each module in it. */
  titleOf(block: Block): string | null {
    // A module that has yet to finish has no block, and must not lend its title to every non-block.
    if (block === NULL) return null;
    this.cachedTitles ??= new Map([
      ...this.vocabulary.map.units.map(
        ({ global, name }) => [this.globalBlock(global), `<module ${name}>`] as const,
      ),
      [this.globalTable, '<globals>'],
    ]);
    const title = this.cachedTitles.get(block);
    if (title !== undefined) return title;
    const unit = this.moduleMadeAs(block);
    return unit && `<module ${unit.name}>`;
  }

  /** The module whose top level ended by making this block. */
  moduleMadeAs(block: Block): Unit | null {
    const pc = this.moment.originOf(block)?.pc ?? -1;
    const { map } = this.vocabulary;
    const unit = map.unitAt(pc - 1);
    return unit?.isFinishedAt(pc) && map.instructionBefore(pc)?.name === 'MAKEBLOCK' ? unit : null;
  }
}
