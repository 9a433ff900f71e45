/**
 * What a minor collection promoted, and by which pointers. It starts from the roots and from the
 * fields in the remembered set, and follows pointers only to young blocks.
 */
import type { Snapshot, Step } from '../../../protocol';
import { Unfit } from '../../core/exercise';
import type { HeapBlock } from '../../core/heap';
import { fieldSpot, shortestPaths, type Graph, type Path } from '../shared/graph';
import { readGraph } from '../shared/reading';
import type { CollectorSteps, Stretch } from '../shared/steps';

export interface Remembered {
  /** The field's spot. */
  id: string;
  from: HeapBlock;
  name: string;
}

export interface Key extends Stretch {
  graph: Graph;
  remembered: Remembered[];
  /** The survivors in the run's order, with the step that promotes each. */
  promoted: Map<HeapBlock, Step>;
  /** To each survivor, from a root if that will do, and otherwise from a remembered field. */
  paths: Map<HeapBlock, Path>;
  /** Young or old, those that no root leads to. */
  garbage: HeapBlock[];
}

export const isYoung = ({ state }: HeapBlock): boolean => state === 'young';

export const minorCollectionAt = (steps: CollectorSteps, step: Step): Promise<Stretch | null> =>
  steps.stretchAt(step, ['minorStart'], ['minorEnd']);

function rememberedIn({ work }: Snapshot, { blocks }: Graph): Remembered[] {
  const entries = work.panels
    .filter(({ measure }) => measure === 'remembered')
    .flatMap(({ lists }) => lists)
    .flatMap((list) => (list.kind === 'fields' ? list.entries.items : []));
  return blocks.flatMap((from) =>
    from.fields
      .filter(({ index }) =>
        entries.some((each) => each.holder?.id === from.id && each.field === index),
      )
      .map((field) => ({ id: fieldSpot(from, field), from, name: field.name })),
  );
}

function pathsByRule({ pointers }: Graph, remembered: Remembered[]): Key['paths'] {
  const toYoung = pointers.filter(({ to }) => isYoung(to));
  const starts = toYoung.filter((pointer) => remembered.some(({ id }) => id === pointer.id));
  const forgotten = toYoung.find(
    (each) => each.from && !isYoung(each.from) && !starts.includes(each),
  );
  if (forgotten) {
    throw new Unfit(
      `${forgotten.from!.name} is old and points to a young block, but is not in the remembered ` +
        'set that this exercise shows. Try another minor collection.',
    );
  }
  return new Map([...shortestPaths(toYoung, starts), ...shortestPaths(toYoung)]);
}

/** Throws `Unfit` if the run promotes other blocks than the rule says. */
export async function readKey(steps: CollectorSteps, collection: Stretch): Promise<Key> {
  const { graph, snapshot } = await readGraph(steps.run, collection.from);
  const young = graph.blocks.filter(isYoung);
  if (young.length === 0) {
    throw new Unfit('None of your data is young at this minor collection. Try another.');
  }
  const remembered = rememberedIn(snapshot, graph);
  const paths = pathsByRule(graph, remembered);
  const found = await steps.ofBlocks(young, ['promote'], collection);
  const odd = young.find((block) => found.has(block) !== paths.has(block));
  if (odd) {
    throw new Unfit(
      `These pointers alone do not decide whether ${odd.name} is promoted. Try a minor ` +
        'collection with no young lazy values, weak pointers or finalisers.',
    );
  }
  const promoted = new Map([...found].sort(([, a], [, b]) => a - b));
  const reachable = shortestPaths(graph.pointers);
  const garbage = graph.blocks.filter((block) => !reachable.has(block));
  return { ...collection, graph, remembered, promoted, paths, garbage };
}
