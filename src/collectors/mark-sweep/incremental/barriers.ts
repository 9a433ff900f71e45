/**
 * What keeps the program from hiding a block from a marker that it runs beside.
 *
 * A block is lost only if two things both happen: a pointer to it is put in a black block, and every
 * path to it from a grey block is cut. Each barrier answers one of the two. Under all of them new
 * blocks are black, and a store into a weak cell needs nothing, since those cells are first looked
 * at in the last pause.
 */
import { NULL, type Block, type Slot, type Value } from '../../../memory/value';
import type { CollectorHost } from '../../common/host';
import type { ThreeColourMarker } from '../../textbook/marker';
import { MarkSweepEvent } from '../events';

/** Told of what the program does while marking is under way. */
export interface Barrier {
  readonly name: 'insertion' | 'deletion' | 'none';
  /**
   * No barrier sees the stack. Whether it may come to hold the only pointer to a white block. If so,
   * a stack is scanned as a continuation takes it out of the roots; if not, as it comes back.
   */
  readonly rescansRoots: boolean;
  /** Whether a block taken from a weak cell must be made grey. */
  readonly shadesWeakReads: boolean;
  /** A field of a block in the heap has been given `value` in place of `old`. */
  stored(slot: Slot, old: Value, value: Value): void;
  /** A new block's fields have been filled. */
  born(block: Block): void;
  /** Marking is over, and the sweep is next. */
  end?(): void;
}

type Host = Pick<CollectorHost, 'fibers' | 'memory' | 'report'>;

/** Dijkstra's: whatever is stored turns grey, so no black block ever points to a white one. */
export class InsertionBarrier implements Barrier {
  readonly name = 'insertion';
  readonly rescansRoots = true;
  /** From the stack, the block is either stored or still there when the roots are scanned again. */
  readonly shadesWeakReads = false;

  constructor(
    private readonly host: Host,
    private readonly marker: ThreeColourMarker,
  ) {}

  stored(slot: Slot, _old: Value, value: Value): void {
    const block = this.marker.shade(value);
    if (block !== NULL) this.host.report(MarkSweepEvent.ShadeStored, block, slot);
  }

  /** The new block is black, so filling it counts as storing. */
  born(block: Block): void {
    const { host, marker } = this;
    host.fibers.visitContents(block, (slot) => {
      const found = marker.shade(host.memory.load(slot));
      if (found !== NULL) host.report(MarkSweepEvent.ShadeInitial, found, slot, block);
    });
  }
}

/** Yuasa's: whatever is overwritten turns grey, so all that was reachable at the start is marked. */
export class DeletionBarrier implements Barrier {
  readonly name = 'deletion';
  readonly rescansRoots = false;
  /** A block that only weak cells held was not reachable at the start. */
  readonly shadesWeakReads = true;

  constructor(
    private readonly host: Host,
    private readonly marker: ThreeColourMarker,
  ) {}

  stored(slot: Slot, old: Value): void {
    const block = this.marker.shade(old);
    if (block !== NULL) this.host.report(MarkSweepEvent.ShadeOverwritten, block, slot);
  }

  born(): void {
    // Filling a new block overwrites nothing.
  }
}
