/** The student takes blocks from white to grey to black. */
import type { Step } from '../../../protocol';
import { Unfit, type Kind } from '../../core/exercise';
import { CollectorSteps, lastRequest, type Stretch } from '../shared/steps';
import { firstLegal, markingAt, readKey, type Key } from './key';
import { write } from './program';
import { puzzleFor } from './puzzle';
import { after, isLegal } from './rules';
import { FAULTS } from './words';

function checkOrder({ graph, start, moves }: Key): void {
  let colours = start;
  for (const move of moves) {
    if (!isLegal(graph, colours, move)) throw new Error(`Step ${move.step} breaks the rules.`);
    colours = after(colours, move);
  }
}

/** Null if the run's colours do not allow it, or leave nothing to do. */
async function keyPartWay(
  steps: CollectorSteps,
  marking: Stretch,
  step: Step,
): Promise<Key | null> {
  try {
    const key = await readKey(steps, marking, step);
    return firstLegal(key, key.start) ? key : null;
  } catch (error) {
    if (error instanceof Unfit) return null;
    throw error;
  }
}

const marking: Kind = {
  faults: FAULTS,
  write,
  async pose(run, _level, { settings }) {
    const steps = new CollectorSteps(run, settings);
    const stretch = (await markingAt(steps, await lastRequest(run)))!;
    const key = await readKey(steps, stretch, stretch.from);
    checkOrder(key);
    return puzzleFor(key);
  },
  async poseAt(run, step, { settings }) {
    if (settings.collector === 'reference-counting') {
      throw new Unfit(
        'No marking is done under reference counting. Choose another collector in Settings.',
      );
    }
    const steps = new CollectorSteps(run, settings);
    const stretch = await markingAt(steps, step);
    if (!stretch) {
      throw new Unfit(
        'No marking is finished from here on. Call Gc.full_major () later in the program.',
      );
    }
    const partWay = step >= stretch.from ? await keyPartWay(steps, stretch, step) : null;
    if (partWay) return puzzleFor(partWay);
    const key = await readKey(steps, stretch, stretch.from);
    const which = step < stretch.from ? 'the next' : 'this';
    return puzzleFor(key, `This is the heap as ${which} marking starts.`);
  },
};

export default marking;
