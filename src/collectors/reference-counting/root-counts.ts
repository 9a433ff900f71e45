/**
 * Counting the roots. The engine cannot stop for every push and pop, so at a safe point the
 * blocks that the roots hold are compared with those that they held at the last recount.
 *
 * All the roots together add one to a block's count, however many of them hold it. A value that is
 * passed to a function, or copied on the stack for a moment, then changes no count. A new block
 * starts with that one, since the code that made it holds it.
 *
 * The fields of the static area are not among these roots: the barrier counts them like any field.
 */
import { RootKind } from '../../machine/events';
import type { RootVisitor } from '../../machine/roots';
import { Fixed } from '../../memory/layout';
import { NULL, type Block, type Slot } from '../../memory/value';
import type { Finaliser } from '../common/finalisers';
import type { CollectorHost } from '../common/host';
import type { Counts } from './counts';
import { CountEvent } from './events';
import { Flag, type Headers } from './header';

/**
 * An alarm watches a block that nothing keeps, and watches it again each time that it rings. Counts
 * alone would ring it for ever, so its block is held like a root from one collection to the next.
 */
export const waitsForCollection = ({ isAlarm, isRenewal }: Finaliser): boolean =>
  isAlarm || isRenewal;

interface Gain {
  block: Block;
  slot: Slot;
  kind: RootKind;
}

export class RootCounts {
  /** Every block that is `Flag.Rooted` is in here. */
  held: Block[] = [];
  /** For each of those, the first kind of root that was seen to hold it. */
  private kinds: RootKind[] = [];
  /** The entries of tables, as opposed to words of stack, that the last recount looked at. */
  tableEntries = 0;

  constructor(
    private readonly host: Pick<
      CollectorHost,
      'finalisers' | 'memprof' | 'outside' | 'report' | 'roots'
    >,
    private readonly headers: Headers,
    private readonly counts: Counts,
  ) {}

  reset(): void {
    this.held = [];
    this.kinds = [];
  }

  /** Gives a block its one for the roots, unreported. False if it had that already. */
  hold(block: Block, kind: RootKind): boolean {
    if (this.headers.has(block, Flag.Rooted)) return false;
    this.headers.set(block, Flag.Rooted);
    this.headers.countUp(block);
    this.held.push(block);
    this.kinds.push(kind);
    return true;
  }

  /** Returns whether any count has changed. */
  recount(ringsAlarms: boolean): boolean {
    const { counts, headers } = this;
    const now: Block[] = [];
    const kinds: RootKind[] = [];
    const gains: Gain[] = [];
    this.visitRoots(ringsAlarms, (slot, kind) => {
      if (kind !== RootKind.Stack) this.tableEntries++;
      const block = counts.targetAt(slot);
      if (block === NULL || headers.has(block, Flag.Visited)) return;
      headers.set(block, Flag.Visited);
      now.push(block);
      kinds.push(kind);
      if (!headers.has(block, Flag.Rooted)) gains.push({ block, slot, kind });
    });

    for (const { block, slot, kind } of gains) {
      this.hold(block, kind);
      this.host.report(CountEvent.GainRoot, block, slot, kind);
    }
    let hasChanged = gains.length > 0;
    for (let index = 0; index < this.held.length; index++) {
      const block = this.held[index];
      if (headers.has(block, Flag.Visited) || !headers.has(block, Flag.Rooted)) continue;
      headers.clear(block, Flag.Rooted);
      counts.lose(block, CountEvent.LoseRoot, NULL, this.kinds[index]);
      hasChanged = true;
    }
    for (const block of now) headers.clear(block, Flag.Visited);
    this.held = now;
    this.kinds = kinds;
    return hasChanged;
  }

  private visitRoots(ringsAlarms: boolean, visit: RootVisitor): void {
    const { finalisers, memprof, outside, roots } = this.host;
    this.tableEntries = memprof.tracked.length + outside.staticBlocks.length;
    visit(Fixed.GlobalData, RootKind.Globals);
    roots.visitMachine(visit);
    finalisers.visitRoots(visit);
    memprof.visitRoots(visit);
    if (ringsAlarms) return;
    for (const { entries } of [finalisers.first, finalisers.last]) {
      for (const entry of entries) {
        if (waitsForCollection(entry))
          roots.visitValue(entry.value, RootKind.FinaliserValue, visit);
      }
    }
  }
}
