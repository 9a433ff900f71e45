/** Finding a collector's work among the steps of a run. */
import { aboutOf } from '../../../collectors/choice';
import type { CollectorChoice, EventKind, RunApi, Search, Step } from '../../../protocol';
import type { HeapBlock } from '../../core/heap';

/** From the step that starts some work to the one that ends it. */
export interface Stretch {
  from: Step;
  to: Step;
}

/** The step of the program's last call to `Gc`, which is where a written exercise stops. */
export async function lastRequest(run: RunApi): Promise<Step> {
  const { lastStep } = await run.progress();
  const filters = [{ events: ['request'] }];
  return (await run.find({ from: lastStep, direction: 'backward', filters }))!;
}

/** It takes any collector's kinds of step, and looks for those that this run's collector has. */
export class CollectorSteps {
  private readonly kinds: readonly EventKind[];

  constructor(
    readonly run: RunApi,
    choice: CollectorChoice,
  ) {
    this.kinds = aboutOf(choice).eventKinds ?? [];
  }

  /** The stretch that `step` is in, or else the next. Null if the run has none that ends. */
  async stretchAt(step: Step, starts: EventKind[], ends: EventKind[]): Promise<Stretch | null> {
    const endOf = async (from: Step | null): Promise<Stretch | null> => {
      const to = from === null ? null : await this.find(ends, { from });
      return from === null || to === null ? null : { from, to };
    };
    const latest = await endOf(await this.find(starts, { from: step + 1, direction: 'backward' }));
    if (latest && latest.to > step) return latest;
    // What the library collects at exit is no part of the program.
    const until = (await this.run.progress()).programEnd ?? undefined;
    return endOf(await this.find(starts, { from: step, until }));
  }

  /** Each of the blocks that has such a step in the stretch, with the first that it has. */
  async ofBlocks(
    blocks: HeapBlock[],
    kinds: EventKind[],
    { from, to }: Stretch,
  ): Promise<Map<HeapBlock, Step>> {
    const steps = new Map<HeapBlock, Step>();
    for (const block of blocks) {
      const step = await this.find(kinds, { from, until: to }, block);
      if (step !== null) steps.set(block, step);
    }
    return steps;
  }

  private async find(
    kinds: EventKind[],
    where: Pick<Search, 'from'> & Partial<Search>,
    block?: HeapBlock,
  ): Promise<Step | null> {
    const events = kinds.filter((kind) => this.kinds.includes(kind));
    if (events.length === 0) return null;
    return this.run.find({
      direction: 'forward',
      filters: [{ events, block: block?.id }],
      ...where,
    });
  }
}
