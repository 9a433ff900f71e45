import { Crash } from '../../machine/fail';
import type { Nursery } from '../../machine/nursery';
import type { Memory } from '../../memory/memory';
import {
  HeaderBits,
  NULL,
  Tag,
  WORD_BYTES,
  isInt,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import { Header, copyOf, forward, isForwarded } from '../common/forwarding';
import { checkHeap } from './checker';
import type { DomainState, YoungTable } from './domain-state';
import { rewind, usedWordsIn } from './domains';
import { MinorStage, Ocaml5Event, StopReason, type MinorReason } from './events';
import { canStandForLazy } from './lazy-values';
import { settleYoungCustoms } from './outside-charge';
import type { Ocaml5Parts } from './parts';
import { MAX_CAPTURE_DEPTH, visitGlobalRoots } from './roots';
import { takeSample } from './statistics';
import { emptyTables } from './young-tables';

const STAGE_LOG_NAMES = [
  'minor_global_roots',
  'minor_remembered_set',
  'minor_finalizers_oldify',
  'minor_remembered_set_promote',
  'minor_remembered_set_promote',
  'minor_local_roots',
];

/**
 * The minor collection: copy what is alive to the major heap, and reuse the minor heaps whole.
 *
 * A domain may hold a pointer into another's minor heap, so all stop, and all their minor heaps are
 * emptied together. Each follows its own roots and remembered set, into whichever minor heap they
 * lead, and copies what it finds into its own pools. Promoting a block leaves a forwarding address,
 * so that later pointers to it find the same copy.
 *
 * Nothing here needs a domain to know what the others have found. The price is that a weak cell
 * keeps a young block alive, as does `Gc.finalise`: only a major cycle finds those dead.
 */
export class MinorCollector {
  /** Even one that finds nothing to do counts. */
  count = 0;
  isRunning = false;
  /** Copies whose fields may still point to young blocks. The last is scanned first. */
  readonly unscanned: Block[] = [];
  /** The copy whose fields are being scanned, or `NULL`. */
  scanning: Block = NULL;
  /** A stage that the probe hears of when it meets its first young pointer. */
  private unannouncedStage: MinorStage | null = null;
  private captureDepth = 0;
  /** The acting domain's `recentWords` when the stage began, and when copies were last scanned. */
  private wordsAtStage = 0;
  private wordsAtScan = 0;
  private readonly memory: Memory;
  private readonly minor: Nursery;

  constructor(private readonly gc: Ocaml5Parts) {
    this.memory = gc.memory;
    this.minor = gc.minor;
  }

  collect(reason: MinorReason): void {
    const { domains, eventLog, world } = this.gc;
    world.stop(StopReason.Minor, () => {
      eventLog.begin('minor');
      const usedWords = domains.youngWords;
      if (usedWords > 0) this.empty(reason, usedWords);
      else this.reset();
      eventLog.end();
    });
  }

  private empty(reason: MinorReason, usedWords: number): void {
    const { gc } = this;
    let promotedWords = 0;
    gc.report(Ocaml5Event.MinorStart, reason, usedWords);
    this.isRunning = true;
    gc.domains.forEach((domain) => (promotedWords += this.promoteShare(domain)));
    gc.report(Ocaml5Event.MinorSurvivors, promotedWords, usedWords);
    this.settleWeakReferences();
    this.reset();
    this.isRunning = false;

    gc.machine.charge(promotedWords + gc.stack.usedWords);
    gc.eventLog.count('minor_promoted', promotedWords * WORD_BYTES);
    gc.eventLog.count('minor_allocated', usedWords * WORD_BYTES);
    if (gc.options.checkHeap) checkHeap(gc);
    gc.report(Ocaml5Event.MinorEnd, promotedWords, usedWords);
  }

  private reset(): void {
    const { domains, finalisers, memprof, safePoints } = this.gc;
    this.count++;
    for (const domain of domains.all) {
      const heap = domains.minorHeapOf(domain);
      domain.counts.minorWords += usedWordsIn(heap);
      rewind(heap);
      emptyTables(domain);
      takeSample(domain);
    }
    finalisers.ageAll();
    memprof.renewTrigger();
    safePoints.deferAction();
  }

  /** Returns the words that this domain has promoted. */
  private promoteShare(domain: DomainState): number {
    const { domains, eventLog, finalisers, memprof, roots } = this.gc;
    const { recentWords, rememberedSet, weakCells } = domain;
    const isFirst = domain === domains.all[0];
    this.wordsAtScan = recentWords;
    const promote = eventLog.counting((slot: Slot) => this.promote(slot));
    if (domains.all.length > 1) {
      this.gc.report(Ocaml5Event.MinorDomain, domain.id, usedWordsIn(domains.minorHeapOf(domain)));
    }

    if (isFirst) {
      this.beginStage(MinorStage.GlobalRoots);
      visitGlobalRoots(this.gc, promote);
      this.endStage();
      this.gc.roots.order.noteMinorCollection();
    }
    this.promoteTable(MinorStage.RememberedSet, rememberedSet);
    this.beginStage(MinorStage.Finalisers);
    finalisers.visitYoungRoots(promote, domain.id);
    if (isFirst) memprof.visitYoungRoots(promote);
    this.endStage();
    this.scanCopies();

    this.promoteTable(MinorStage.WeakCells, weakCells);
    this.scanCopies();

    this.beginStage(MinorStage.Stack);
    roots.visitDomain(domain.id, promote);
    this.endStage();
    this.scanCopies();

    domain.counts.promotedWords += domain.recentWords - recentWords;
    return domain.recentWords - recentWords;
  }

  /** If the slot points to a young block, makes it point to a copy in the major heap. */
  private promote(slot: Slot): void {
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
        if (isWatched) gc.report(Ocaml5Event.Redirect, slot, block, memory.load(block));
        return;
      }

      const tag = header & HeaderBits.Tag;
      if (tag === Tag.Forward && this.canShortCut(memory.load(block))) {
        memory.copyWord(slot, block);
        if (isWatched) gc.report(Ocaml5Event.ShortCut, slot, block);
        continue;
      }

      const sizeWords = memory.sizeOf(block);
      const domain = gc.domains.acting;
      const copy = gc.heap.allocate(domain.heap, sizeWords, tag, true);
      if (copy === NULL) throw new Crash('Memory ran out in the middle of a minor collection.');
      domain.recentWords += sizeWords + 1;
      forward(memory, block, copy, sizeWords);
      memory.store(slot, copy + offset);
      const isScannedNow = tag === Tag.Continuation && this.captureDepth < MAX_CAPTURE_DEPTH;
      if (tag < Tag.Abstract && sizeWords > 1 && !isScannedNow) this.unscanned.push(copy);
      if (isWatched) gc.report(Ocaml5Event.Promote, block, copy, slot);
      if (isScannedNow) this.scanCaptured(copy);
      if (tag >= Tag.Abstract || sizeWords > 1) return;
      // A block with one field is not worth queueing: go on with that field.
      slot = copy;
    } while (minor.holds(memory.load(slot)));
  }

  private canShortCut(result: Value): boolean {
    if (isInt(result)) return true;
    const { memory } = this;
    const isMoved = this.minor.contains(result) && isForwarded(memory, result);
    return canStandForLazy(memory, isMoved ? memory.load(result) : result);
  }

  /** Its stacks stand still while they are captured, so this is needed only once. */
  private scanCaptured(continuation: Block): void {
    this.captureDepth++;
    this.gc.fibers.visitCaptured(continuation, (slot) => this.promote(slot));
    this.captureDepth--;
  }

  private scanCopies(): void {
    const { memory, minor, unscanned } = this;
    if (unscanned.length === 0) return;
    this.beginStage(MinorStage.Copies);
    // What the stages before have copied is scanned here.
    this.gc.eventLog.work(this.wordsAtStage - this.wordsAtScan);
    while (unscanned.length > 0) {
      const copy = (this.scanning = unscanned.pop()!);
      const end = copy + memory.sizeOf(copy) * WORD_BYTES;
      for (let slot = copy; slot < end; slot += WORD_BYTES) {
        if (minor.holds(memory.load(slot))) this.promoteYoung(slot);
      }
      if (memory.tagOf(copy) === Tag.Continuation) this.scanCaptured(copy);
    }
    this.scanning = NULL;
    this.wordsAtScan = this.gc.domains.acting.recentWords;
    this.endStage();
  }

  private promoteTable(stage: MinorStage, table: YoungTable): void {
    this.beginStage(stage);
    for (let i = 0; i < table.count; i++) this.promote(table.entries[i]);
    this.gc.eventLog.work(table.count);
    this.endStage();
  }

  private beginStage(stage: MinorStage): void {
    this.gc.eventLog.begin(STAGE_LOG_NAMES[stage]);
    this.wordsAtStage = this.gc.domains.acting.recentWords;
    if (this.gc.probe !== null) this.unannouncedStage = stage;
  }

  private endStage(): void {
    this.unannouncedStage = null;
    this.gc.eventLog.work(this.gc.domains.acting.recentWords - this.wordsAtStage);
    this.gc.eventLog.end();
  }

  private announceStage(stage: MinorStage): void {
    this.unannouncedStage = null;
    this.gc.report(Ocaml5Event.MinorStage, stage);
  }

  /** Whatever knows of a young block without keeping it alive learns of its copy or its death. */
  private settleWeakReferences(): void {
    const { memory, minor, gc } = this;
    const fate = (young: Block): Block => copyOf(memory, young);
    gc.memprof.settleYoungBlocks(fate);
    gc.domains.forEach((domain) => settleYoungCustoms(gc, domain));
    gc.finalisers.settleYoungValues(fate);
    gc.fibers.settle(fate, true);
    gc.hazards.checkStaticFields(
      (pointer) => minor.contains(pointer),
      'was young, and has been moved or discarded',
    );
  }
}
