/**
 * Freeing. A block whose count is zero lets go of all that it points to, and is then freed. That
 * may bring other counts to zero, and those blocks join the work list: a list of a million cells
 * is freed by a loop, where a recursion would overflow.
 */
import { GcEvent } from '../../machine/events';
import { NO_FIBER } from '../../machine/fibers';
import { DATA_FIELD, EMPTY_CELL } from '../../memory/ephemeron';
import { NULL, Tag, WORD_BYTES, fieldSlot, type Block, type Slot } from '../../memory/value';
import type { CollectorHost } from '../common/host';
import type { Counts } from './counts';
import { CountEvent } from './events';
import type { FreeLists } from './free-lists';
import { Flag, type Headers } from './header';
import type { CountedWeakCells } from './weak-cells';

export class Cascade {
  /** While it is, a count of zero is final. */
  isRunning = false;
  /** The block that is letting go, or `NULL`; and the first of its fields that is still counted. */
  dying: Block = NULL;
  nextField: Slot = NULL;

  constructor(
    private readonly host: Pick<
      CollectorHost,
      'fibers' | 'library' | 'memory' | 'probe' | 'report'
    >,
    private readonly headers: Headers,
    private readonly counts: Counts,
    private readonly weak: CountedWeakCells,
    private readonly freeLists: FreeLists,
  ) {}

  /** Empties the work list. The roots must just have been counted. */
  run(): void {
    const { headers } = this;
    const { workList } = this.counts;
    this.counts.dropRevived();
    this.isRunning = true;
    while (workList.length > 0) {
      const block = workList.pop()!;
      headers.clear(block, Flag.Listed);
      this.letGo(block);
      this.free(block, false);
    }
    this.isRunning = false;
  }

  /** The blocks that `run` would free. Changes nothing. */
  foresee(): Set<Block> {
    const { counts, headers, weak } = this;
    const doomed = new Set(counts.workList.filter((block) => headers.countOf(block) === 0));
    const left = new Map<Block, number>();
    const emptied = new Set<Block>();
    const lose = (block: Block): void => {
      const count = (left.get(block) ?? headers.countOf(block)) - 1;
      if (count === 0) doomed.add(block);
      else left.set(block, count);
    };
    // Iterating over a Set also visits what is added on the way.
    for (const block of doomed) {
      counts.forEachPointer(block, lose);
      for (const ephemeron of weak.dependingOn(block)) {
        if (weak.dataOf(ephemeron) === NULL || emptied.has(ephemeron)) continue;
        emptied.add(ephemeron);
        lose(weak.dataOf(ephemeron));
      }
    }
    return doomed;
  }

  /** All that must be done for a dead block while the blocks around it are still there. */
  letGo(block: Block): void {
    const { counts, host, weak } = this;
    const tag = host.memory.tagOf(block);
    const end = counts.endOfFields(block);
    this.dying = block;
    this.nextField = counts.firstField(block);
    if (weak.isKey(block)) this.emptyCellsHolding(block);
    if (tag === Tag.Custom) host.library.finaliseCustom(block);
    else if (tag === Tag.Continuation) this.dropStacks(block);
    else if (tag === Tag.Abstract && weak.isEphemeron(block)) {
      this.dropData(block);
      weak.forget(block);
    }
    for (let slot = this.nextField; slot < end; slot += WORD_BYTES) {
      const target = counts.targetAt(slot);
      if (!this.isCounted(target)) continue;
      this.nextField = slot + WORD_BYTES;
      counts.lose(target, CountEvent.LoseField, slot, block);
    }
    this.dying = NULL;
  }

  free(block: Block, isCondemned: boolean): void {
    const { host } = this;
    this.freeLists.markFree(block);
    if (host.probe !== null) host.report(CountEvent.Free, block, Number(isCondemned));
    this.freeLists.merge(block);
  }

  /** A trial has already subtracted the dead blocks' pointers to those that it visited. */
  private isCounted(target: Block): boolean {
    return target !== NULL && !this.headers.has(target, Flag.Visited);
  }

  private emptyCellsHolding(key: Block): void {
    const { host, weak } = this;
    for (const { slot, ephemeron } of weak.cellsHolding(key)) {
      weak.unchain(slot);
      host.memory.store(slot, EMPTY_CELL);
      host.report(GcEvent.WeakClear, ephemeron, (slot - ephemeron) / WORD_BYTES, key);
      this.dropData(ephemeron);
    }
  }

  private dropStacks(continuation: Block): void {
    const { counts, host } = this;
    const innermost = host.fibers.innermostOf(continuation);
    if (innermost === NO_FIBER) return;
    counts.forEachOnStacks(innermost, (target, slot) => {
      if (this.isCounted(target)) counts.lose(target, CountEvent.LoseField, slot, continuation);
    });
    host.fibers.drop([innermost]);
  }

  private dropData(ephemeron: Block): void {
    const slot = fieldSlot(ephemeron, DATA_FIELD);
    const data = this.weak.dataOf(ephemeron);
    this.host.memory.store(slot, EMPTY_CELL);
    if (this.isCounted(data)) this.counts.lose(data, CountEvent.LoseData, slot, ephemeron);
  }
}
