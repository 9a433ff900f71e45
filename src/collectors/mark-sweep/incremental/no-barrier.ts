import { Crash } from '../../../machine/fail';
import { NULL, type Block, type Slot, type Value } from '../../../memory/value';
import type { CollectorHost } from '../../common/host';
import type { ThreeColourMarker } from '../../textbook/marker';
import type { Space } from '../../textbook/space';
import { MarkSweepEvent } from '../events';
import type { Barrier } from './barriers';
import { findLoss, type Loss, type Store } from './loss';

/** How far down the stack to look for the program's own line, from a store in the library. */
const CALLERS = 16;

/**
 * Marking beside the program, with every other precaution but none for stores. It only takes notes,
 * which the marker never sees. If the sweep is about to free a block that the program can reach, the
 * run ends there, and the notes say how that came about.
 */
export class NoBarrier implements Barrier {
  readonly name = 'none';
  readonly rescansRoots = true;
  readonly shadesWeakReads = true;
  loss: Loss | null = null;
  /** By slot, the latest store of a pointer to a white block. */
  private readonly insertions = new Map<Slot, Store>();
  /** In order, the stores over a pointer to a white block that was there when marking began. */
  private readonly deletions: Store[] = [];

  constructor(
    private readonly host: CollectorHost,
    private readonly marker: ThreeColourMarker,
    private readonly space: Space,
  ) {}

  stored(slot: Slot, old: Value, value: Value): void {
    if (old === value) return;
    if (this.isWhite(old) && !this.insertions.has(slot)) this.deletions.push(this.note(slot, old));
    if (this.isWhite(value)) this.insertions.set(slot, this.note(slot, value));
  }

  born(block: Block): void {
    const { fibers, memory } = this.host;
    fibers.visitContents(block, (slot) => {
      const value = memory.load(slot);
      if (this.isWhite(value)) this.insertions.set(slot, this.note(slot, value, true));
    });
  }

  end(): void {
    const { host, insertions, deletions } = this;
    const mayHide = [...insertions.keys()].some((slot) => this.isWhite(host.memory.load(slot)));
    const loss = mayHide ? findLoss(host, this.space, insertions, deletions) : null;
    insertions.clear();
    deletions.length = 0;
    if (loss === null) return;
    this.loss = loss;
    host.report(MarkSweepEvent.Lost, loss.block);
    host.report(MarkSweepEvent.LostBehind, loss.block, loss.slot);
    if (loss.cut !== null) host.report(MarkSweepEvent.LostPath, loss.cut.target, loss.cut.slot);
    throw new Crash(
      'Marking with no barrier has lost a block: the program can still reach it, and the sweep would free it.',
    );
  }

  private isWhite(value: Value): boolean {
    return this.space.holds(value) && this.marker.reached(value) === NULL;
  }

  private note(slot: Slot, pointer: Value, isInitial = false): Store {
    const { backtrace, machine, memory } = this.host;
    const pcs = [machine.sitePc, ...backtrace.callStack(CALLERS)];
    return Object.freeze({ slot, target: memory.enclosing(pointer), isInitial, pcs });
  }
}
