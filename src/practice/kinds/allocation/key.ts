/** What the run swept, and where each policy then put each request. */
import type { RunApi, Sentence, Snapshot, Step } from '../../../protocol';
import { say } from '../../../protocol/sentence';
import type { Program } from '../../core/exercise';
import { readHeap, type Heap, type HeapBlock } from '../../core/heap';
import { graphOf, shortestPaths } from '../shared/graph';
import { nextStep, snapshotsOf } from '../shared/snapshots';
import { CollectorSteps, type Stretch } from '../shared/steps';
import { named } from '../shared/words';
import { POLICIES, merged, placeAll, type Extent, type Placement, type Policy } from './policies';
import { PLACE_COMMENT, SWEEP_COMMENT } from './program';

export interface SweptBlock extends Extent {
  name: string;
  isDead: boolean;
  /** The field through which marking reached it. */
  way: Sentence | null;
  /** At which it is kept or freed. */
  step: Step;
}

export interface Request extends Placement {
  policy: Policy;
  name: string;
  words: number;
  /** Just before its search, and at the end of its policy's last one. */
  steps: Stretch;
}

export interface Key {
  step: Step;
  sweepEnd: Step;
  /** By address, and end to end. */
  blocks: SweptBlock[];
  /** All of one policy's, and then the next one's. */
  requests: Request[];
}

function agree(rules: unknown, run: unknown, what: string): void {
  if (JSON.stringify(rules) !== JSON.stringify(run)) {
    throw new Error(`The exercise and the run disagree about ${what}.`);
  }
}

/** The program's blocks are arrays of one letter. */
const letterIn = (text: string): string | undefined => text.match(/'([a-z])'/)?.[1];

const extents = (all: Extent[]): number[][] => all.map(({ word, words }) => [word, words]);

function freeListAt({ work }: Snapshot): { holes: Extent[]; cursor: number | undefined } {
  const lists = work.panels.flatMap((panel) => panel.lists);
  const row = lists.find((list) => list.kind === 'free-row');
  const sizes = lists.find((list) => list.kind === 'free-sizes');
  const blocks = row?.blocks.items ?? sizes?.small.flatMap((list) => list.blocks.items) ?? [];
  const holes = blocks.map(({ place, sizeWords }) => ({ word: place.word, words: sizeWords + 1 }));
  return {
    cursor: holes[row?.cursor ?? -1]?.word,
    holes: holes.toSorted((a, b) => a.word - b.word),
  };
}

async function stretchOf(steps: CollectorSteps, heap: Heap, sweep: Stretch): Promise<SweptBlock[]> {
  const paths = shortestPaths(graphOf(heap).pointers);
  const letterOf = ({ fields }: HeapBlock): string | undefined =>
    fields[0].kind === 'int' ? letterIn(fields[0].text) : undefined;
  const blocks = heap.blocks.filter(letterOf);
  const freed = await steps.ofBlocks(blocks, ['sweepFree'], sweep);
  const others = blocks.filter((block) => !freed.has(block));
  const kept = await steps.ofBlocks(others, ['sweepKeep'], sweep);
  return blocks.map((block) => {
    const step = (freed.get(block) ?? kept.get(block))!;
    const isDead = freed.has(block);
    const path = paths.get(block);
    agree(
      [isDead, block.state],
      [!path, path ? 'black' : 'white'],
      `the fate of word ${block.place.word}`,
    );
    const way = path ? say`field ${path.at(-1)!.name} of the array ${named(path[0])}` : null;
    return {
      name: letterOf(block)!,
      word: block.place.word,
      words: block.words,
      isDead,
      way,
      step,
    };
  });
}

async function requestsOf(
  run: RunApi,
  policy: Policy,
  holes: Extent[],
  start: Step,
): Promise<Request[]> {
  agree(extents(holes), extents(freeListAt(await run.snapshot(start)).holes), 'the holes');
  const end = (await nextStep(run, start, ['minorEnd']))!;
  const promotions = await snapshotsOf(run, ['promote'], start, end);
  const sizes = promotions.map(({ event }) => event.focus!.words);
  const placements = placeAll(policy, holes, sizes);
  const places = promotions.map(({ event }) => event.move!.to.word);
  agree(
    placements?.map(({ word }) => word),
    places,
    policy,
  );
  return promotions.map((snapshot, index) => {
    const placement = placements![index];
    const list = freeListAt(snapshot);
    agree(extents(placement.holesAfter), extents(list.holes), `what ${policy} leaves`);
    if (policy === 'next-fit') agree(placement.cursorAfter?.word, list.cursor, 'the cursor');
    return {
      ...placement,
      policy,
      name: letterIn(snapshot.heap.areas.major.cells!.text[placement.word + 1])!,
      words: sizes[index],
      steps: { from: promotions[index - 1]?.step ?? start, to: promotions.at(-1)!.step },
    };
  });
}

export async function readKey(run: RunApi, { source, settings }: Program): Promise<Key> {
  const onLine = async (comment: string, event: string, from: Step): Promise<Step> => {
    const line = source.split('\n').findIndex((text) => text.includes(comment)) + 1;
    return (await run.find({ from, direction: 'forward', filters: [{ events: [event], line }] }))!;
  };
  // The first of its two cycles began before the blocks were dropped, and frees none of them.
  const firstSweep = await onLine(SWEEP_COMMENT, 'sweepStart', 0);
  const step = await onLine(SWEEP_COMMENT, 'sweepStart', firstSweep);
  const sweepEnd = (await nextStep(run, step, ['cycleEnd']))!;
  const heap = await readHeap(run, step);
  const blocks = await stretchOf(new CollectorSteps(run, settings), heap, {
    from: step,
    to: sweepEnd,
  });
  agree(1, merged(blocks).length, 'the stretch');
  const holes = merged(blocks.filter(({ isDead }) => isDead));
  const requests: Request[] = [];
  for (const policy of POLICIES) {
    const start = await onLine(PLACE_COMMENT, 'minorStart', requests.at(-1)?.steps.to ?? step);
    requests.push(...(await requestsOf(run, policy, holes, start)));
  }
  return { step, sweepEnd, blocks, requests };
}
