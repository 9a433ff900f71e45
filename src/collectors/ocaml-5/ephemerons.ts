import { GcEvent } from '../../machine/events';
import { DATA_FIELD, EMPTY_CELL, FIRST_KEY_FIELD } from '../../memory/ephemeron';
import { Fixed } from '../../memory/layout';
import type { Memory } from '../../memory/memory';
import { NULL, Tag, fieldSlot, isBlock, type Block, type Slot } from '../../memory/value';
import { isPlainlyAlive } from '../common/weak-keys';
import type { DomainState, EphemeronLists } from './domain-state';
import { Ocaml5Event } from './events';
import { canStandForLazy } from './lazy-values';
import type { Ocaml5Parts } from './parts';
import { addEntry } from './young-tables';

const openCount = ({ waiting, undecided }: EphemeronLists): number =>
  waiting.length + undecided.length;

/**
 * Weak arrays and ephemerons in a major cycle. They have `Abstract_tag`, so marking does not look
 * inside, and each belongs to the domain that made it.
 *
 * An ephemeron's data is alive if the ephemeron and all its keys are. Marking that data may mark
 * another's key, in any domain, so this goes by rounds. A round is called whenever a domain runs out
 * of marking. In it, each domain goes through its undecided ephemerons and settles those that have
 * become alive. Marking is over when all have been through the same round and found nothing new.
 *
 * In the cycle's last phase each domain goes through all that it has. It forgets the unmarked ones,
 * and in the others empties the cells of unmarked keys. The data goes with any key.
 *
 * `Obj.Ephemeron` can replace an unmarked key after the last round, which strands the data: it is
 * unmarked, with no key to blame. OCaml leaves that pointer to dangle, and so does real scale.
 * Classroom scale, whose cycles are short enough for this to be common, empties the cell.
 *
 * A forced lazy key is replaced by its result, where that is a block that may stand for it.
 */
export class Ephemerons {
  /** Counts from 1 in each cycle. */
  round = 0;
  private readonly memory: Memory;

  constructor(private readonly gc: Ocaml5Parts) {
    this.memory = gc.memory;
  }

  beginCycle(): void {
    this.round = 1;
    for (const { ephemerons: lists } of this.gc.domains.all) {
      [lists.waiting, lists.settled] = [lists.settled, []];
      lists.roundUnderWay = lists.quietRound = 0;
    }
  }

  callRound(): void {
    this.round++;
  }

  // Marking

  areDecided({ ephemerons: lists }: DomainState): boolean {
    return openCount(lists) === 0 || lists.quietRound === this.round;
  }

  /** Goes on with the domain's round. True if it has come to the end, with something to mark. */
  decideInSlice(domain: DomainState): boolean {
    const { eventLog, pacer } = this.gc;
    const lists = domain.ephemerons;
    if (this.areDecided(domain) || !pacer.hasWork) return false;
    eventLog.begin('major_ephe_mark');
    if (lists.roundUnderWay !== this.round) {
      lists.roundUnderWay = this.round;
      this.reopen(lists);
      this.gc.report(Ocaml5Event.EphemeronRound, this.round, domain.id, lists.waiting.length);
    }
    let isThrough = false;
    while (!isThrough && openCount(lists) > 0 && pacer.hasWork) {
      const budget = pacer.nextPiece;
      isThrough = pacer.spend((words) => this.decide(lists, words)) < budget;
    }
    eventLog.end();

    if (openCount(lists) === 0) this.callRound();
    else if (isThrough && !domain.isMarking) lists.quietRound = this.round;
    return isThrough && domain.isMarking;
  }

  /** For a domain that ends while marking goes on: its ephemerons and their data last the cycle. */
  keepAll({ ephemerons: lists }: DomainState): void {
    if (openCount(lists) === 0) return;
    this.reopen(lists);
    while (lists.waiting.length > 0) {
      const ephemeron = lists.waiting.at(-1)!;
      this.gc.marker.darken(ephemeron, Ocaml5Event.EphemeronKeep, ephemeron);
      this.settle(lists, lists.waiting.pop()!);
    }
    this.callRound();
  }

  /** The undecided ones are to be looked at again, in the same order and before the rest. */
  private reopen(lists: EphemeronLists): void {
    while (lists.undecided.length > 0) lists.waiting.push(lists.undecided.pop()!);
  }

  /** Each costs the words that have to be read. Returns what is left of the budget. */
  private decide(lists: EphemeronLists, budgetWords: number): number {
    const { marker } = this.gc;
    while (lists.waiting.length > 0 && budgetWords > 0) {
      const ephemeron = lists.waiting[lists.waiting.length - 1];
      const sizeWords = this.memory.sizeOf(ephemeron);
      let isAlive = !marker.isUnmarked(ephemeron);
      let index = FIRST_KEY_FIELD;
      while (isAlive && index < sizeWords) isAlive = !this.isInDoubt(ephemeron, index++);
      budgetWords -= 1 + index;
      lists.waiting.pop();
      if (isAlive) this.settle(lists, ephemeron);
      else lists.undecided.push(ephemeron);
    }
    return budgetWords;
  }

  private settle(lists: EphemeronLists, ephemeron: Block): void {
    lists.settled.push(ephemeron);
    const data = this.memory.field(ephemeron, DATA_FIELD);
    this.gc.marker.darken(data, Ocaml5Event.EphemeronKeep, ephemeron);
  }

  /**
   * OCaml goes by the key's colour bits alone. So a young key, whose bits are zero, holds the
   * ephemeron up in one cycle of three, and a lazy key that cannot be replaced never does.
   */
  private isInDoubt(ephemeron: Block, index: number): boolean {
    const { memory } = this;
    if (isPlainlyAlive(memory, memory.field(ephemeron, index), this.gc.colours.unmarked))
      return false;
    this.shortCut(ephemeron, index);
    const key = memory.field(ephemeron, index);
    if (!isBlock(key) || key === EMPTY_CELL || memory.tagOf(key) === Tag.Forward) return false;
    return memory.colourOf(memory.enclosing(key)) === this.gc.colours.unmarked;
  }

  private shortCut(ephemeron: Block, index: number): void {
    const { gc, memory } = this;
    const slot = fieldSlot(ephemeron, index);
    const key = memory.load(slot);
    if (!isBlock(key) || key === EMPTY_CELL || memory.tagOf(key) !== Tag.Forward) return;
    const result = memory.load(key);
    if (!isBlock(result) || !canStandForLazy(memory, result)) return;
    memory.store(slot, result);
    if (gc.minor.contains(result)) addEntry(gc, gc.domains.acting.weakCells, slot);
    gc.report(Ocaml5Event.ShortCut, slot, key);
  }

  // Cleaning

  areCleaned({ ephemerons: lists }: DomainState): boolean {
    return !lists.mustClean && lists.waiting.length === 0;
  }

  cleanInSlice(domain: DomainState): void {
    const { eventLog, pacer } = this.gc;
    const lists = domain.ephemerons;
    this.beginCleaning(domain);
    if (lists.waiting.length === 0) return;
    eventLog.begin('major_ephe_sweep');
    while (lists.waiting.length > 0 && pacer.hasWork) {
      pacer.spend((budget) => this.cleanWaiting(lists, budget));
    }
    eventLog.end();
  }

  /** For a domain that ends in the last phase. */
  cleanAll(domain: DomainState): void {
    this.beginCleaning(domain);
    this.cleanWaiting(domain.ephemerons, Infinity);
  }

  /** Empties the cells of all its unmarked keys. */
  clean(ephemeron: Block): void {
    const { memory } = this;
    const sizeWords = memory.sizeOf(ephemeron);
    for (let index = FIRST_KEY_FIELD; index < sizeWords; index++) {
      if (isPlainlyAlive(memory, memory.field(ephemeron, index), this.gc.colours.unmarked))
        continue;
      this.shortCut(ephemeron, index);
      this.cleanCell(ephemeron, index);
    }
    if (this.gc.scale.name !== 'real') this.cleanCell(ephemeron, DATA_FIELD);
  }

  cleanCell(ephemeron: Block, index: number): void {
    const { gc, memory } = this;
    const held = memory.field(ephemeron, index);
    if (!gc.marker.isUnmarked(held)) return;
    memory.setField(ephemeron, index, EMPTY_CELL);
    memory.setField(ephemeron, DATA_FIELD, EMPTY_CELL);
    gc.report(GcEvent.WeakClear, ephemeron, index, memory.enclosing(held));
  }

  /** Their first fields link all ephemerons, of every domain, for those who watch the heap. */
  unlistDead(): void {
    const { gc, memory } = this;
    let link: Slot = Fixed.EphemeronList;
    for (let next = memory.load(link); next !== NULL; next = memory.load(link)) {
      if (gc.marker.isUnmarked(next)) memory.copyWord(link, next);
      else link = next;
    }
  }

  private beginCleaning(domain: DomainState): void {
    const lists = domain.ephemerons;
    if (!lists.mustClean) return;
    lists.mustClean = false;
    this.reopen(lists);
    [lists.waiting, lists.settled] = [lists.settled.concat(lists.waiting), []];
    const { length } = lists.waiting;
    if (length > 0) this.gc.report(Ocaml5Event.CleanStart, domain.id, length);
  }

  /** A dead one costs a word, and a live one its size. Returns what is left of the budget. */
  private cleanWaiting(lists: EphemeronLists, budgetWords: number): number {
    while (lists.waiting.length > 0 && budgetWords > 0) {
      const ephemeron = lists.waiting.pop()!;
      budgetWords--;
      if (this.gc.marker.isUnmarked(ephemeron)) continue;
      budgetWords -= this.memory.sizeOf(ephemeron);
      lists.settled.push(ephemeron);
      this.clean(ephemeron);
    }
    return budgetWords;
  }
}
