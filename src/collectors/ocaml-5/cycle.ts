import { Verbose } from '../../machine/log';
import { NULL } from '../../memory/value';
import { checkHeap } from './checker';
import type { DomainState } from './domain-state';
import { MinorReason, Ocaml5Event, Phase, SliceReason, StopReason } from './events';
import { heapWordsOf } from './heap/usage';
import type { Ocaml5Parts } from './parts';
import { updateReferrers } from './roots';
import { takeSlice } from './slice';
import { takeSample } from './statistics';

/** When a cycle is run to its end, it is by slices of this many words. */
const FINISHING_SLICE_WORDS = 10_000_000;

/**
 * The major cycle. One is always under way, and each domain takes slices of it by itself.
 *
 *     SweepAndMark     free the last cycle's garbage, and mark all that the roots reached
 *     MarkFinal        queue and mark the unmarked values of `Gc.finalise`, and all that they reach
 *     SweepEphemerons  empty the weak cells of unmarked blocks, and queue `Gc.finalise_last`
 *
 * The world stops to end a phase, when no domain has any of it left. Ending the last is the turn of
 * the cycle: the minor heaps are emptied, the colours rotate, and every domain marks its roots.
 *
 * So a block that dies during one cycle is left unmarked by the next, and swept in the one after.
 * That is why `Gc.full_major` takes three.
 */
export class MajorCycle {
  /** The first cycle has nothing to mark or sweep, since all that there is was born marked. */
  phase = Phase.SweepAndMark;
  /** How many have ended. */
  count = 0;
  compactions = 0;
  /** Set while the cycle is being run to its end. */
  private finishing: { compacts: boolean } | null = null;

  constructor(private readonly gc: Ocaml5Parts) {}

  reset(): void {
    this.phase = Phase.SweepAndMark;
    this.count = this.compactions = 0;
    this.gc.host.barrier.watchesOverwrites = false;
  }

  get isPhaseOver(): boolean {
    const { domains } = this.gc;
    return !domains.hasOrphans && domains.all.every((domain) => this.isDoneBy(domain));
  }

  beginNextPhase(): void {
    const { gc } = this;
    gc.world.stop(StopReason.PhaseChange, () => {
      gc.eventLog.begin('major_gc_phase_change');
      this.phase++;
      if (this.phase === Phase.SweepEphemerons) {
        for (const { ephemerons } of gc.domains.all) ephemerons.mustClean = true;
      }
      gc.eventLog.end();
      gc.report(Ocaml5Event.PhaseChange, this.phase);
    });
  }

  /** Runs the cycle to its turn, with the world stopped and every domain at work. */
  finish(reason: MinorReason, compacts = false): void {
    const { gc, count } = this;
    gc.world.stop(StopReason.FinishCycle, () => {
      gc.minorCollector.collect(reason);
      gc.eventLog.begin('major_finish_cycle');
      this.finishing = { compacts };
      while (this.count === count) {
        gc.domains.forEach(() => {
          if (this.count === count) takeSlice(gc, SliceReason.FinishCycle, FINISHING_SLICE_WORDS);
        });
      }
      this.finishing = null;
      gc.eventLog.end();
    });
  }

  turn(): void {
    const { gc } = this;
    gc.world.stop(StopReason.CycleTurn, () => {
      gc.memprof.settleOldBlocks((block) => gc.marker.isUnmarked(block));
      gc.eventLog.begin('major_gc_cycle_domains');
      gc.minorCollector.collect(MinorReason.CycleTurn);
      this.end();
      this.rotate();
      if (this.finishing?.compacts) this.compact();
      gc.domains.all.forEach(takeSample);
      this.markRoots();
      gc.eventLog.end();
      if (gc.options.checkHeap) checkHeap(gc);
    });
  }

  private isDoneBy(domain: DomainState): boolean {
    const { ephemerons } = this.gc;
    if (this.phase === Phase.SweepEphemerons) {
      return !domain.owesFinaliseLast && ephemerons.areCleaned(domain);
    }
    const isBusy = this.phase === Phase.SweepAndMark ? domain.isSweeping : domain.owesFinalise;
    return !isBusy && !domain.isMarking && ephemerons.areDecided(domain);
  }

  /** Whatever still knows of an unmarked block lets go of it. */
  private end(): void {
    const { gc } = this;
    const { heap, marker } = gc;
    gc.ephemerons.unlistDead();
    gc.fibers.settle((block) => (marker.isUnmarked(block) ? NULL : block), false);
    gc.hazards.checkStaticFields(
      (pointer) => heap.contains(pointer) && marker.isUnmarked(pointer),
      'was not marked, and is about to be swept',
    );
    gc.report(Ocaml5Event.CycleEnd, ++this.count);
  }

  private rotate(): void {
    const { gc } = this;
    gc.log.message(Verbose.SliceSize, 'Starting major GC cycle\n');
    gc.colours.rotate();
    gc.host.barrier.markedColour = gc.colours.marked;
    this.phase = Phase.SweepAndMark;
    gc.ephemerons.beginCycle();
    for (const domain of gc.domains.all) {
      domain.isSweeping = domain.isMarking = domain.owesFinalise = domain.owesFinaliseLast = true;
      gc.heap.beginCycle(domain.heap);
    }
    gc.report(Ocaml5Event.Rotate, this.count, Number(this.finishing !== null));
    gc.domains.actAs(gc.domains.all[0], (first) => gc.heap.orphans.adoptAll(first.heap));
  }

  private compact(): void {
    const { gc } = this;
    gc.eventLog.begin('compaction');
    gc.eventLog.work(heapWordsOf(gc.heap.usage()));
    gc.heap.compactor.compact((update) => updateReferrers(gc, update));
    this.compactions++;
    gc.eventLog.end();
  }

  private markRoots(): void {
    const { gc } = this;
    gc.eventLog.begin('major_mark_roots');
    gc.domains.forEach((domain) => {
      if (gc.domains.all.length > 1) gc.report(Ocaml5Event.RootsDomain, domain.id);
      gc.marker.markRoots(domain);
    });
    gc.machine.charge(gc.stack.usedWords);
    gc.eventLog.work(gc.stack.usedWords);
    gc.eventLog.end();
  }
}
