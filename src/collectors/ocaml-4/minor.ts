import { Crash } from '../../machine/fail';
import { Verbose } from '../../machine/log';
import type { Nursery } from '../../machine/nursery';
import type { Memory } from '../../memory/memory';
import { HeaderBits, NULL, Tag, WORD_BYTES, type Block, type Slot } from '../../memory/value';
import { Header, copyOf, forward, isForwarded } from '../common/forwarding';
import { checkHeap } from './checker';
import { MinorStage, Ocaml4Event, type MinorReason } from './events';
import { canShortCut } from './forwarding';
import type { Ocaml4Parts } from './parts';

/**
 * The minor collection: copy what is alive to the major heap, and reuse the minor heap whole.
 *
 * A young block is alive if a root, a remembered field or a promoted block points to it. Promoting
 * it leaves a forwarding address, so that later pointers to it find the same copy. Dead blocks are
 * never looked at, which is why short-lived data costs almost nothing.
 */
export class MinorCollector {
  isRunning = false;
  /** Copies whose fields may still point to young blocks. The last is scanned first. */
  readonly unscanned: Block[] = [];
  /** The copy whose fields are being scanned, or `NULL`. */
  scanning: Block = NULL;
  /** A stage that the probe hears of when it meets its first young pointer. */
  private unannouncedStage: MinorStage | null = null;
  private readonly memory: Memory;
  private readonly minor: Nursery;

  constructor(private readonly gc: Ocaml4Parts) {
    this.memory = gc.memory;
    this.minor = gc.minor;
  }

  collect(reason: MinorReason): void {
    const { minor, gc } = this;
    const { counters, eventLog, log, major } = gc;
    if (minor.isEmpty) {
      gc.finalisers.ageAll();
      return;
    }
    const usedWords = minor.usedWords;
    const wordsBefore = major.recentWords;
    gc.report(Ocaml4Event.MinorStart, reason, usedWords);
    eventLog.begin('minor');
    log.message(Verbose.Collections, '<');
    this.isRunning = true;

    this.promoteSurvivors();
    const promotedWords = major.recentWords - wordsBefore;
    gc.report(Ocaml4Event.MinorSurvivors, promotedWords, usedWords);
    this.settleWeakReferences();

    counters.minorWords += usedWords;
    counters.promotedWords += promotedWords;
    counters.minorCollections++;
    gc.pacer.advanceClock(usedWords / minor.sizeWords);
    minor.pointer = minor.end;
    gc.youngTables.clear();
    gc.finalisers.ageAll();
    gc.memprof.renewTrigger();

    this.isRunning = false;
    log.message(Verbose.Collections, '>');
    eventLog.count('minor/promoted', promotedWords);
    eventLog.end();
    if (gc.options.checkHeap) checkHeap(gc);
    gc.report(Ocaml4Event.MinorEnd, promotedWords, usedWords);
  }

  /** Promotes all that one slot reaches, outside any collection. For the globals, at start-up. */
  promoteFrom(slot: Slot): void {
    this.promote(slot);
    this.scanCopies();
  }

  /** If the slot points to a young block, makes it point to a copy in the major heap. */
  promote(slot: Slot): void {
    if (this.minor.holds(this.memory.load(slot))) this.promoteYoung(slot);
  }

  /** The same for a slot that is known to. */
  private promoteYoung(slot: Slot): void {
    const { memory, minor, gc } = this;
    const isWatched = gc.probe !== null;
    do {
      const young = memory.load(slot);
      if (this.unannouncedStage !== null) this.announceStage(this.unannouncedStage);
      let block = young;
      let header = memory.headerOf(young);
      if ((header & HeaderBits.Tag) === Tag.Infix) {
        block = memory.enclosing(young);
        header = memory.headerOf(block);
      }
      const offset = young - block;
      if (header === Header.Forwarded) {
        memory.store(slot, memory.load(block) + offset);
        if (isWatched) gc.report(Ocaml4Event.Redirect, slot, block, memory.load(block));
        return;
      }

      const tag = header & HeaderBits.Tag;
      if (tag === Tag.Forward && canShortCut(gc, memory.load(block))) {
        memory.copyWord(slot, block);
        if (isWatched) gc.report(Ocaml4Event.ShortCut, slot, block);
        continue;
      }

      const sizeWords = memory.sizeOf(block);
      const copy = gc.major.allocate(sizeWords, tag, true);
      if (copy === NULL) throw new Crash('Memory ran out in the middle of a minor collection.');
      forward(memory, block, copy, sizeWords);
      memory.store(slot, copy + offset);
      if (tag < Tag.Abstract && sizeWords > 1) this.unscanned.push(copy);
      if (isWatched) gc.report(Ocaml4Event.Promote, block, copy, slot);
      if (tag >= Tag.Abstract || sizeWords > 1) return;
      // A block with one field is not worth queueing: go on with that field.
      slot = copy;
    } while (minor.holds(memory.load(slot)));
  }

  private promoteSurvivors(): void {
    const { ephemerons, eventLog, major, machine, roots, youngTables } = this.gc;
    const wordsBefore = major.recentWords;
    this.runStage(MinorStage.Roots, 'minor/local_roots', () => {
      roots.visitYoung(eventLog.counting((slot: Slot) => this.promote(slot)));
    });
    this.runStage(MinorStage.RememberedSet, 'minor/ref_tables', () => {
      const { count, entries } = youngTables.rememberedSet;
      for (let i = 0; i < count; i++) this.promote(entries[i]);
      eventLog.work(count);
    });
    this.runStage(MinorStage.Copies, 'minor/copy', () => {
      // What the other stages have copied is scanned here.
      eventLog.work(major.recentWords - wordsBefore);
      do this.scanCopies();
      while (ephemerons.promoteYoungData());
    });
    machine.charge(major.recentWords - wordsBefore + this.gc.stack.usedWords);
  }

  private runStage(stage: MinorStage, logName: string, work: () => void): void {
    const { eventLog, major, probe } = this.gc;
    const wordsBefore = major.recentWords;
    eventLog.begin(logName);
    if (probe !== null) this.unannouncedStage = stage;
    work();
    this.unannouncedStage = null;
    eventLog.work(major.recentWords - wordsBefore);
    eventLog.end();
  }

  private announceStage(stage: MinorStage): void {
    this.unannouncedStage = null;
    this.gc.report(Ocaml4Event.MinorStage, stage);
  }

  private scanCopies(): void {
    const { memory, minor, unscanned } = this;
    while (unscanned.length > 0) {
      const copy = (this.scanning = unscanned.pop()!);
      const end = copy + memory.sizeOf(copy) * WORD_BYTES;
      for (let slot = copy; slot < end; slot += WORD_BYTES) {
        if (minor.holds(memory.load(slot))) this.promoteYoung(slot);
      }
    }
    this.scanning = NULL;
  }

  /** Whatever knows of a young block without keeping it alive learns of its copy or its death. */
  private settleWeakReferences(): void {
    const { memory, minor, gc } = this;
    gc.eventLog.begin('minor/update_weak');
    gc.eventLog.work(gc.youngTables.weakCells.count + gc.youngTables.customBlocks.count);
    gc.ephemerons.settleYoungCells();
    gc.finalisers.settleYoungValues((young) => copyOf(memory, young));
    gc.memprof.settleYoungBlocks((young) => copyOf(memory, young));
    const { count, entries } = gc.youngTables.customBlocks;
    for (let i = 0; i < count * 3; i += 3) {
      if (isForwarded(memory, entries[i])) gc.pacer.chargeOutside(entries[i + 1], entries[i + 2]);
      else gc.library.finaliseCustom(entries[i]);
    }
    gc.hazards.checkStaticFields(
      (pointer) => minor.contains(pointer),
      'was young, and has been moved or discarded',
    );
    gc.eventLog.end();
  }
}
