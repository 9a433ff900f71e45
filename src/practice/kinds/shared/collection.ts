/** One collection of a textbook collector that moves blocks, in a heap that can be drawn as a strip. */
import type { EventKind, RunApi, RunSettings, Step } from '../../../protocol';
import { Unfit } from '../../core/exercise';
import { readHeap, type Heap } from '../../core/heap';
import { nextStep } from './snapshots';

const MAX_WORDS = 48;

const HOW_TO_FIT = 'Call Gc.major () earlier, or set h=32 in Settings.';

export interface Collection {
  start: Step;
  end: Step;
}

/** Throws `Unfit` unless the run has this collector, and a heap that is the program's alone. */
export function requireCollector({ collector, scale }: RunSettings, name: string): void {
  if (collector !== name) {
    throw new Unfit(`This exercise needs the ${name} collector. Choose it in Settings.`);
  }
  if (scale !== 'classroom') {
    throw new Unfit('The library’s blocks share this heap. Choose classroom scale in Settings.');
  }
}

/** The one that is under way at the step, or else the next. */
export async function collectionAt(run: RunApi, step: Step): Promise<Collection> {
  const end = await nextStep(run, step, ['collectionEnd']);
  const { programEnd } = await run.progress();
  if (end === null || end > (programEnd ?? end)) {
    throw new Unfit(
      'No collection comes after this step. Go back to one, or add Gc.major () to the program.',
    );
  }
  const filters = [{ events: ['collectionStart'] }];
  return { start: (await run.find({ from: end, direction: 'backward', filters }))!, end };
}

export const stepIn = async (run: RunApi, { start }: Collection, kind: EventKind): Promise<Step> =>
  (await nextStep(run, start, [kind]))!;

/** Throws `Unfit` unless the program's blocks lie end to end from word 0, and are few. */
export async function readStrip(run: RunApi, step: Step): Promise<Heap> {
  const heap = await readHeap(run, step).catch((error: unknown) => {
    if (!(error instanceof Unfit)) throw error;
    throw new Unfit(`This collection has too many blocks to work through by hand. ${HOW_TO_FIT}`);
  });

  const words = heap.blocks.reduce((sum, block) => sum + block.words, 0);
  if (words > MAX_WORDS) {
    throw new Unfit(
      `This collection has ${words} words to look at, and ${MAX_WORDS} is the most that fit. ${HOW_TO_FIT}`,
    );
  }
  const last = heap.blocks.at(-1);
  if (!last) throw new Unfit('The heap is empty at this collection. Go on to a later one.');
  const [chunk] = heap.snapshot.heap.areas[last.place.area].regions;
  if (last.place.word + last.words !== words || words > chunk.words) {
    throw new Unfit('This heap is not in one piece. Set a larger h in Settings, or go back.');
  }
  return heap;
}
