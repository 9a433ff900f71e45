/** The student says what survives a minor collection. */
import { Unfit, type Kind } from '../../core/exercise';
import { CollectorSteps, lastRequest } from '../shared/steps';
import { minorCollectionAt, readKey } from './key';
import { write } from './program';
import { puzzleFor } from './puzzle';

const promotion: Kind = {
  faults: [
    'unreached',
    'points-to-live',
    'misses-rooted',
    'misses-remembered',
    'misses-kept-by-garbage',
  ],
  write,
  async pose(run, _level, { settings }) {
    const steps = new CollectorSteps(run, settings);
    const collection = (await minorCollectionAt(steps, await lastRequest(run)))!;
    return puzzleFor(await readKey(steps, collection));
  },
  async poseAt(run, step, { settings }) {
    if (settings.collector) {
      throw new Unfit('Only OCaml’s own collector has a minor heap. Choose it in Settings.');
    }
    const steps = new CollectorSteps(run, settings);
    const collection = await minorCollectionAt(steps, step);
    if (!collection) {
      throw new Unfit(
        'There is no minor collection from here on. Call Gc.minor () later in the program.',
      );
    }
    const which = step < collection.from ? 'the next' : 'this';
    const note = `This is the heap as ${which} minor collection starts.`;
    return puzzleFor(await readKey(steps, collection), note);
  },
};

export default promotion;
