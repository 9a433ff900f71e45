import type { FiberId } from '../../machine/fibers';
import {
  NULL,
  Tag,
  fieldSlot,
  isScannable,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import type { CollectorHost } from '../common/host';
import { firstTracedField } from '../textbook/fields';
import type { Space } from '../textbook/space';
import { CountEvent } from './events';
import { Flag, type Headers } from './header';

/**
 * Raises and lowers counts, each time for a cause. Nothing is freed here: a block whose count is
 * zero waits on the work list, since the stack may have picked it up since it was last looked at.
 */
export class Counts {
  /** Blocks whose counts have been zero since the last turn. The last is freed first. */
  readonly workList: Block[] = [];
  /** What a store has overwritten, until its count has been lowered; or `NULL`. */
  overwritten: Block = NULL;

  constructor(
    private readonly host: Pick<CollectorHost, 'fibers' | 'memory' | 'probe' | 'report'>,
    private readonly space: Space,
    private readonly headers: Headers,
    private readonly notesCandidates: boolean,
  ) {}

  /** The block of the heap that a value points to or into. For any other value, `NULL`. */
  targetOf(value: Value): Block {
    return this.space.holds(value) ? this.host.memory.enclosing(value) : NULL;
  }

  targetAt(slot: Slot): Block {
    return this.targetOf(this.host.memory.load(slot));
  }

  /** The fields from this one up to `endOfFields` are counted. Raw data has none. */
  firstField(block: Block): Slot {
    return fieldSlot(block, firstTracedField(this.host.memory, block));
  }

  endOfFields(block: Block): Slot {
    return fieldSlot(block, this.host.memory.sizeOf(block));
  }

  /** The pointers on a chain of stacks, which are counted while a continuation holds it. */
  forEachOnStacks(innermost: FiberId, visit: (target: Block, slot: Slot) => void): void {
    this.host.fibers.visitChain(innermost, (slot) => {
      const target = this.targetAt(slot);
      if (target !== NULL) visit(target, slot);
    });
  }

  forEachPointer(block: Block, visit: (target: Block, slot: Slot) => void): void {
    const { fibers, memory } = this.host;
    if (memory.tagOf(block) === Tag.Continuation) {
      return this.forEachOnStacks(fibers.innermostOf(block), visit);
    }
    const end = this.endOfFields(block);
    for (let slot = this.firstField(block); slot < end; slot = fieldSlot(slot, 1)) {
      const target = this.targetAt(slot);
      if (target !== NULL) visit(target, slot);
    }
  }

  gain(block: Block, cause: CountEvent, slot: Slot, detail: number): void {
    this.headers.countUp(block);
    if (this.host.probe !== null) this.host.report(cause, block, slot, detail);
  }

  lose(block: Block, cause: CountEvent, slot: Slot, detail: number): void {
    const { headers, host } = this;
    if (headers.countDown(block)) {
      if (this.notesCandidates && isScannable(host.memory.tagOf(block))) {
        headers.set(block, Flag.Candidate);
      }
    } else if (!headers.has(block, Flag.Listed)) {
      headers.set(block, Flag.Listed);
      this.workList.push(block);
    }
    if (host.probe !== null) host.report(cause, block, slot, detail);
  }

  /** Takes off the work list the blocks whose counts have risen again. */
  dropRevived(): void {
    const { headers, workList } = this;
    let kept = 0;
    for (const block of workList) {
      if (headers.countOf(block) === 0) workList[kept++] = block;
      else headers.clear(block, Flag.Listed);
    }
    if (kept < workList.length) workList.length = kept;
  }

  countFieldsOfNew(block: Block): void {
    const end = this.endOfFields(block);
    for (let slot = this.firstField(block); slot < end; slot = fieldSlot(slot, 1)) {
      const target = this.targetAt(slot);
      if (target !== NULL) this.gain(target, CountEvent.GainNewField, slot, block);
    }
  }

  /**
   * Counts what a slot holds now in place of `overwritten`. The gain comes first, as in every
   * textbook, so that no count touches zero on the way. `ephemeron` is `NULL` for a plain field.
   */
  countStore(slot: Slot, ephemeron: Block): void {
    const old = this.overwritten;
    const target = this.targetAt(slot);
    const isData = ephemeron !== NULL;
    if (target !== NULL && target !== old) {
      this.gain(target, isData ? CountEvent.GainData : CountEvent.GainStore, slot, ephemeron);
    }
    this.overwritten = NULL;
    if (old !== NULL && target !== old) {
      this.lose(old, isData ? CountEvent.LoseData : CountEvent.LoseStore, slot, ephemeron);
    }
  }
}
