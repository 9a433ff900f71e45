/** Finds a lesson's moments and blocks in a run. */
import {
  NO_BLOCK,
  type BlockId,
  type RunApi,
  type RunSettings,
  type Snapshot,
  type Step,
  type StepFilter,
} from '../../protocol';
import { LessonError, type BlockName, type EventPattern, type Moment, type Move } from '../format';

/** Where a question is asked from. */
export interface Standpoint {
  /** Of the run that is asked. */
  settings: RunSettings;
  step: Step;
  /** The steps of the stops so far in this run, latest first. */
  earlier: Step[];
  /** The stop before this one, or the start. */
  previous: Step;
  /** The block that a prediction was answered with. */
  it?: BlockId;
}

/** The same program's run under other settings. Null if it is not to be had. */
export type RivalRun = (settings: RunSettings) => Promise<RunApi | null>;

const MAX_COUNT = 5000;

/** Blocks that the map labels, in map order. There are none in a large heap. */
export function labelledBlocks({ heap, description }: Snapshot): { id: BlockId; label: string }[] {
  const heaps = description.spaces.filter(({ role }) => role === 'heap').map(({ area }) => area);
  const areas = [...heaps, 'static', 'outside'] as const;
  return areas
    .map((area) => heap.areas[area])
    .flatMap(({ blocks }) =>
      (blocks?.labels ?? [])
        .map((label, index) => ({ id: blocks!.id[index], label }))
        .filter(({ id }) => id !== NO_BLOCK),
    );
}

function named(snapshot: Snapshot, name: string): BlockId | undefined {
  const roots = snapshot.roots.flatMap((group) => group.roots);
  const root = roots.findLast((each) => each.name === name && each.target !== NO_BLOCK);
  return root?.target ?? labelledBlocks(snapshot).find(({ label }) => label === name)?.id;
}

/** Null in place of a `LessonError`: for what a run need not have. */
export const ifThere = <T>(search: Promise<T>): Promise<T | null> =>
  search.catch((error: unknown) => {
    if (error instanceof LessonError) return null;
    throw error;
  });

export class Locator {
  private readonly snapshots = new Map<Step, Snapshot>();

  constructor(
    readonly api: RunApi,
    readonly rivalRun: RivalRun = async () => null,
  ) {}

  async snapshot(step: Step): Promise<Snapshot> {
    if (!this.snapshots.has(step)) this.snapshots.set(step, await this.api.snapshot(step));
    return this.snapshots.get(step)!;
  }

  async step(moment: Moment, from: Standpoint): Promise<Step> {
    let { step } = from;
    for (const move of moment.moves) {
      const found = await this.move(move, { ...from, step });
      if (found === null) throw new LessonError(`This run never comes to “${moment.text}”.`);
      step = move.before ? Math.max(found - 1, 0) : found;
    }
    return step;
  }

  /** How many steps match, up to and including this one. */
  async count(pattern: EventPattern, at: Standpoint): Promise<number> {
    const search = { filters: [await this.filter(pattern, at)], until: at.step };
    for (let count = 0, from = 0; count <= MAX_COUNT; count++) {
      const found = await this.api.find({ ...search, from, direction: 'forward' });
      if (found === null) return count;
      from = found;
    }
    throw new LessonError(`A lesson can count no more than ${MAX_COUNT} events.`);
  }

  async block(name: BlockName, at: Standpoint): Promise<BlockId> {
    let id = await this.head(name, at);
    for (const index of name.fields) {
      const detail = id ? await this.api.inspect(at.step, id, index) : null;
      id = detail?.fields.items.find((field) => field.index === index)?.target?.id;
    }
    if (!id) throw new LessonError(`There is no block {${name.text}} here.`);
    return id;
  }

  private async head(name: BlockName, at: Standpoint): Promise<BlockId | undefined> {
    switch (name.kind) {
      case 'it':
        return at.it;
      case 'this':
        return (await this.snapshot(at.step)).event.block;
      case 'line': {
        const filters: StepFilter[] = [{ events: ['allocate'], blockLine: name.line }];
        const { occurrence } = name;
        const born = await this.api.find({ from: 0, direction: 'forward', filters, occurrence });
        return born === null ? undefined : (await this.snapshot(born)).event.block;
      }
      case 'name':
        // A name keeps its meaning after its block has died, so that the lesson can say so.
        for (const step of [at.step, ...at.earlier]) {
          const id = named(await this.snapshot(step), name.name);
          if (id !== undefined) return id;
        }
        return undefined;
    }
  }

  private async move(move: Move, from: Standpoint): Promise<Step | null> {
    if (move.to !== 'event') {
      if (move.to === 'end') return this.lastStep();
      return { start: 0, here: from.step, previous: from.previous }[move.to];
    }
    const filters = [await this.filter(move.pattern, from)];
    const { occurrence } = move;
    return occurrence === 'last'
      ? this.api.find({ from: (await this.lastStep()) + 1, direction: 'backward', filters })
      : this.api.find({ from: from.step, direction: 'forward', filters, occurrence });
  }

  async lastStep(): Promise<Step> {
    return (await this.api.waitFor('end')).lastStep;
  }

  private async filter(pattern: EventPattern, at: Standpoint): Promise<StepFilter> {
    const { event, block, ...rest } = pattern;
    return {
      ...rest,
      orWaiting: true,
      events: event === undefined ? undefined : [event],
      block: block && (await this.block(block, at)),
    };
  }
}
