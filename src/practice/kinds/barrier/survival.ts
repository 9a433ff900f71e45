/** What one minor collection of the run promoted, and by which way. */
import type { ListedField, RunApi, Snapshot, Step } from '../../../protocol';
import { Unfit } from '../../core/exercise';
import type { HeapBlock } from '../../core/heap';
import { fieldSpot, shortestPaths, type Graph, type Path, type Pointer } from '../shared/graph';

/** A field that is in the remembered set. */
export type Entry = Omit<Pointer, 'to'> & { from: HeapBlock };

export interface Survival {
  graph: Graph;
  from: Step;
  to: Step;
  entries: Entry[];
  /** Paths through young blocks alone: from a root, and from a remembered field. */
  rootPaths: Map<HeapBlock, Path>;
  setPaths: Map<HeapBlock, Path>;
  /** Those that have only the second kind of path, in the order of their promotion. */
  lost: HeapBlock[];
}

export const isYoung = ({ state }: HeapBlock): boolean => state === 'young';

export const rememberedIn = ({ work }: Snapshot): ListedField[] =>
  work.panels
    .flatMap(({ lists }) => lists)
    .flatMap((list) => (list.kind === 'fields' ? list.entries.items : []));

function entriesIn(snapshot: Snapshot, { blocks }: Graph): Entry[] {
  return rememberedIn(snapshot).flatMap(({ holder, field: index }) => {
    const from = blocks.find(({ id }) => id === holder?.id);
    const field = from?.fields.find((each) => each.index === index);
    return from && field ? { id: fieldSpot(from, field), from, name: field.name } : [];
  });
}

const HIDDEN_HOLDER =
  'At the next minor collection a young block is kept by something that the board cannot show, ' +
  'such as the library or an ephemeron. Try before another collection.';

/** Throws `Unfit` if the collection came to one of the graph's blocks by a pointer that it lacks. */
async function readPromoted(
  run: RunApi,
  graph: Graph,
  from: Step,
  until: Step,
): Promise<HeapBlock[]> {
  const filters = [{ events: ['promote', 'redirect'] }];
  const after = (step: Step): Promise<Step | null> =>
    run.find({ from: step, direction: 'forward', filters, until });
  const promoted: HeapBlock[] = [];
  for (let step = await after(from); step !== null; step = await after(step)) {
    const { event } = await run.snapshot(step);
    const block = graph.blocks.find(({ id }) => id === event.block);
    if (!block) continue;
    const isDrawn = ({ from: holder, to }: Pointer): boolean =>
      to === block && (event.root === null ? holder?.id === event.other : holder === null);
    if (!graph.pointers.some(isDrawn)) throw new Unfit(HIDDEN_HOLDER);
    if (event.kind === 'promote') promoted.push(block);
  }
  return promoted;
}

async function endOfMinor(run: RunApi, from: Step): Promise<Step> {
  const to = await run.find({ from, direction: 'forward', filters: [{ events: ['minorEnd'] }] });
  if (to === null) throw new Unfit('The run stops before its next minor collection is over.');
  return to;
}

/** `graph` is the heap at `from`, where a minor collection starts. Throws `Unfit` if they disagree. */
export async function readSurvival(run: RunApi, graph: Graph, from: Step): Promise<Survival> {
  const to = await endOfMinor(run, from);
  const entries = entriesIn(await run.snapshot(from), graph);
  const promoted = await readPromoted(run, graph, from, to);
  const toYoung = graph.pointers.filter((pointer) => isYoung(pointer.to));
  const remembered = toYoung.filter(({ id }) => entries.some((entry) => entry.id === id));
  const rootPaths = shortestPaths(toYoung);
  const setPaths = shortestPaths(toYoung, remembered);
  const hasPath = (block: HeapBlock): boolean => rootPaths.has(block) || setPaths.has(block);
  if (graph.blocks.some((block) => hasPath(block) !== promoted.includes(block))) {
    throw new Unfit(
      'The next minor collection does more than follow the pointers that the board can show. ' +
        'Try before another collection.',
    );
  }
  const lost = promoted.filter((block) => !rootPaths.has(block));
  return { graph, from, to, entries, rootPaths, setPaths, lost };
}
