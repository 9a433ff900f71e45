/**
 * Finding dead cycles by trial deletion, after Bacon and Rajan's synchronous cycle collector.
 *
 * A cycle can die only when a count falls and stays above zero, which makes that block a candidate.
 * The trial asks what the counts would be if the candidates, and all that they lead to, were gone:
 *
 * 1. Subtract. Those blocks turn grey, and every pointer in a grey block is taken off its target's
 *    count. A block that the roots hold is plainly alive, so the trial stops short of it.
 * 2. Restore. A grey block with some count left is pointed to from outside. It turns black again,
 *    as does all that it leads to, and their pointers are counted again.
 * 3. Free. What is still grey was held only by other grey blocks. It turns white, and is freed.
 *
 * Every ephemeron's data is put on trial too. That pointer is counted again only once the ephemeron
 * and all its keys are black.
 */
import { RootKind } from '../../machine/events';
import { NO_FIBER } from '../../machine/fibers';
import { DATA_FIELD, listedEphemerons } from '../../memory/ephemeron';
import { Colour, NULL, Tag, fieldSlot, type Block, type Slot } from '../../memory/value';
import type { CollectorHost } from '../common/host';
import type { Space } from '../textbook/space';
import type { Cascade } from './cascade';
import type { Counts } from './counts';
import { CountEvent, TrialPass } from './events';
import { Flag, type Headers } from './header';
import type { RootCounts } from './root-counts';
import { tellWatchers } from './watchers';
import type { CountedWeakCells } from './weak-cells';

interface Parts {
  readonly host: CollectorHost;
  readonly space: Space;
  readonly headers: Headers;
  readonly counts: Counts;
  readonly rootCounts: RootCounts;
  readonly weak: CountedWeakCells;
  readonly cascade: Cascade;
}

export class TrialDeletion {
  /** Null between trials. */
  pass: TrialPass | null = null;
  /** Blocks whose pointers are yet to be subtracted, or restored. The last is next. */
  readonly workList: Block[] = [];
  /** All that have turned grey in this trial. */
  private suspects: Block[] = [];
  /** For an ephemeron whose data is subtracted: how many of itself and its keys are grey. */
  private readonly doubts = new Map<Block, number>();

  constructor(private readonly parts: Parts) {}

  /** The roots must just have been counted, and the work list emptied. */
  run(): void {
    const { cascade, headers, host, weak } = this.parts;
    const candidates = this.takeCandidates();
    const ephemerons = [...listedEphemerons(host.memory)].filter((it) =>
      this.isTriable(weak.dataOf(it)),
    );
    if (candidates.length + ephemerons.length === 0) return;

    this.begin(TrialPass.Subtract, candidates.length);
    this.subtract(candidates, ephemerons);
    this.begin(TrialPass.Restore, this.suspects.length);
    this.restore(ephemerons);
    this.hearWatchers();

    const dead = this.suspects.filter((block) => this.isGrey(block));
    const living = this.suspects.filter((block) => !this.isGrey(block));
    this.begin(TrialPass.Free, dead.length);
    for (const block of dead) {
      host.memory.setColour(block, Colour.White);
      host.report(CountEvent.TrialCondemn, block);
    }
    for (const block of dead) cascade.letGo(block);
    for (const block of dead) cascade.free(block, true);
    for (const block of living) headers.clear(block, Flag.Visited);
    this.suspects = [];
    this.doubts.clear();
    this.pass = null;
  }

  /** Whether a trial would start from this block. One with no pointers is in no cycle. */
  isCandidate(block: Block): boolean {
    const { counts, headers } = this.parts;
    if (!headers.has(block, Flag.Candidate) || !this.isTriable(block)) return false;
    const { fibers, memory } = this.parts.host;
    if (memory.tagOf(block) === Tag.Continuation) return fibers.innermostOf(block) !== NO_FIBER;
    const end = counts.endOfFields(block);
    for (let slot = counts.firstField(block); slot < end; slot = fieldSlot(slot, 1)) {
      if (counts.targetAt(slot) !== NULL) return true;
    }
    return false;
  }

  private takeCandidates(): Block[] {
    const candidates: Block[] = [];
    this.parts.space.forEachBlock((block) => {
      if (this.isCandidate(block)) candidates.push(block);
      else this.parts.headers.clear(block, Flag.Candidate);
    });
    return candidates;
  }

  private begin(pass: TrialPass, blockCount: number): void {
    this.pass = pass;
    this.parts.host.eventLog.work(blockCount);
    this.parts.host.report(CountEvent.TrialPass, pass, blockCount);
  }

  private isTriable(block: Block): boolean {
    return block !== NULL && !this.parts.headers.has(block, Flag.Rooted);
  }

  private isGrey(block: Block): boolean {
    return this.parts.host.memory.colourOf(block) === Colour.Grey;
  }

  // The first pass

  private subtract(candidates: Block[], ephemerons: Block[]): void {
    const { host, weak } = this.parts;
    for (const block of candidates) {
      if (!this.suspect(block)) continue;
      host.report(CountEvent.TrialSuspect, block);
      this.subtractOnwards();
    }
    for (const ephemeron of ephemerons) {
      this.subtractPointer(weak.dataOf(ephemeron), fieldSlot(ephemeron, DATA_FIELD), ephemeron);
      this.subtractOnwards();
    }
  }

  /** False if it was grey already. */
  private suspect(block: Block): boolean {
    const { headers, host } = this.parts;
    if (this.isGrey(block)) return false;
    host.memory.setColour(block, Colour.Grey);
    headers.set(block, Flag.Visited);
    headers.clear(block, Flag.Candidate);
    this.suspects.push(block);
    this.workList.push(block);
    return true;
  }

  private subtractOnwards(): void {
    while (this.workList.length > 0) {
      const block = this.workList.pop()!;
      this.parts.counts.forEachPointer(block, (target, slot) => {
        if (this.isTriable(target)) this.subtractPointer(target, slot, block);
      });
    }
  }

  private subtractPointer(target: Block, slot: Slot, holder: Block): void {
    this.parts.headers.countDown(target);
    this.suspect(target);
    this.parts.host.report(CountEvent.TrialSubtract, target, slot, holder);
  }

  // The second pass

  private restore(ephemerons: Block[]): void {
    const { headers, host } = this.parts;
    for (const ephemeron of ephemerons) this.doubts.set(ephemeron, 0);
    for (const block of this.suspects) this.changeDoubts(block, 1);
    for (const ephemeron of ephemerons) this.restoreDataIfSure(ephemeron);
    this.restoreOnwards();
    for (const block of this.suspects) {
      if (!this.isGrey(block) || headers.countOf(block) === 0) continue;
      this.acquit(block);
      host.report(CountEvent.TrialAcquit, block);
      this.restoreOnwards();
    }
  }

  private acquit(block: Block): void {
    if (!this.isGrey(block)) return;
    this.parts.host.memory.setColour(block, Colour.Black);
    this.workList.push(block);
  }

  private restoreOnwards(): void {
    const { counts, headers } = this.parts;
    while (this.workList.length > 0) {
      const block = this.workList.pop()!;
      counts.forEachPointer(block, (target, slot) => {
        if (headers.has(target, Flag.Visited)) this.restorePointer(target, slot, block);
      });
      this.changeDoubts(block, -1);
    }
  }

  private restorePointer(target: Block, slot: Slot, holder: Block): void {
    this.acquit(target);
    this.parts.counts.gain(target, CountEvent.TrialRestore, slot, holder);
  }

  private changeDoubts(block: Block, change: number): void {
    if (this.doubts.size === 0) return;
    for (const ephemeron of this.parts.weak.dependingOn(block)) {
      const doubts = this.doubts.get(ephemeron);
      if (doubts === undefined) continue;
      this.doubts.set(ephemeron, doubts + change);
      this.restoreDataIfSure(ephemeron);
    }
  }

  private restoreDataIfSure(ephemeron: Block): void {
    if (this.doubts.get(ephemeron) !== 0) return;
    this.doubts.delete(ephemeron);
    const data = this.parts.weak.dataOf(ephemeron);
    this.restorePointer(data, fieldSlot(ephemeron, DATA_FIELD), ephemeron);
  }

  private hearWatchers(): void {
    const { counts, host, rootCounts } = this.parts;
    tellWatchers(host, {
      isDead: (value) => counts.targetOf(value) !== NULL && this.isGrey(counts.targetOf(value)),
      hold: (block) => {
        this.acquit(block);
        return rootCounts.hold(block, RootKind.FinaliserValue);
      },
      spare: () => this.restoreOnwards(),
    });
  }
}
