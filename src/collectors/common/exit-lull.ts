/**
 * Keeps the library's exit from doing, at classroom scale, what it would not do at real scale.
 *
 * To flush the channels, the exit makes a new block for each. Their 64 kB buffers are nothing to a
 * real heap, but to one of 200 words each is worth a minor collection and a whole major cycle, which
 * would call finalisers that real OCaml never calls. So a finaliser that the exit finds is not
 * called. And if the program could tell that there had been a collection, the exit pays nothing for
 * those buffers and takes no slice: only a full minor heap is still collected.
 *
 * Where nothing could tell, the exit does collect, since stored links name those steps.
 */
import { RootKind } from '../../machine/events';
import type { Lull } from '../../machine/services';
import { unitAt } from '../../machine/units';
import { isBlock, type Block, type Slot } from '../../memory/value';
import type { TableContext } from './context';

type Parts = Pick<
  TableContext,
  | 'collector'
  | 'fibers'
  | 'finalisers'
  | 'library'
  | 'machine'
  | 'memory'
  | 'memprof'
  | 'options'
  | 'roots'
  | 'scale'
>;

export class ExitLull implements Lull {
  /** Whether the program could tell if the exit collected. */
  isNoticeable = false;
  private isOn = false;
  /** The finalisers that were queued before the exit, which run at real scale too. */
  private stillDue = 0;

  constructor(private readonly rt: Parts) {}

  /** `keepsStack` is false if an exception is about to unwind it. */
  begin(keepsStack: boolean): void {
    const { finalisers, library, memprof, scale } = this.rt;
    if (scale.name !== 'classroom') return;
    this.isOn = true;
    this.stillDue = finalisers.queued().length;
    this.isNoticeable =
      memprof.started || library.warnsOfChannels || hasDeadWatchedValue(this.rt, keepsStack);
  }

  /** A collection that is asked for by name does all that it should. */
  end(): void {
    this.isOn = false;
  }

  get holdsCollector(): boolean {
    return this.isOn && this.isNoticeable && this.isInLibrary;
  }

  /** Asked once for each finaliser that is about to be called. */
  admitsFinaliser(): boolean {
    return !this.isOn || this.stillDue-- > 0 || !this.isInLibrary;
  }

  /** The exit may call the program back: a printer of Format's, or a handler for the exception. */
  private get isInLibrary(): boolean {
    const { machine, options } = this.rt;
    return unitAt(options.executable, machine.sitePc)?.isLibrary !== false;
  }
}

/** What only an ephemeron holds counts as dead, which errs towards the lull. */
function hasDeadWatchedValue(rt: Parts, keepsStack: boolean): boolean {
  const { collector, finalisers, memory, roots } = rt;
  const watched = [...finalisers.first.entries, ...finalisers.last.entries];
  if (watched.length === 0) return false;
  const isCollectable = (block: Block): boolean => collector.contains(block);
  const reached = new Set<Block>();
  const follow = (slot: Slot): void => {
    const value = memory.load(slot);
    if (isBlock(value) && isCollectable(value)) reached.add(memory.enclosing(value));
  };
  roots.visitAll((slot, kind) => {
    if (keepsStack || (kind !== RootKind.Stack && kind !== RootKind.Primitive)) follow(slot);
  });
  // Iterating over a Set also visits what is added on the way.
  for (const block of reached) rt.fibers.visitContents(block, follow);
  return watched.some(({ value }) => isCollectable(value) && !reached.has(value));
}
