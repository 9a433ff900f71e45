import type { BlockId, Life } from '../../protocol';
import { typeOf } from '../recording/subjects';
import type { FirstPass } from '../time/first-pass';
import type { Viewer } from '../time/viewer';
import { BlockTest } from './block-test';
import { Searcher } from './searcher';

const EARLIEST_KEPT = 40;
const LATEST_KEPT = 40;

/** Everything that happens to a block in the run so far. */
export async function traceLife(
  id: BlockId,
  pass: FirstPass,
  viewer: Viewer,
  signal: AbortSignal,
): Promise<Life> {
  const life: Life = { events: [], omitted: 0, diedAt: null };
  if (id >= 1 && id < pass.checkpoints.start.tally.nextId) {
    life.events.push({ step: 0, kind: 'start' });
  }
  const lastStep = pass.tally.step;
  const test = new BlockTest(id);
  await new Searcher(pass, viewer, test, signal).forward(1, lastStep, (step, event) => {
    const { kind } = typeOf(viewer.player.recorder, event);
    if (life.events.push({ step, kind }) > EARLIEST_KEPT + LATEST_KEPT) {
      life.events.splice(EARLIEST_KEPT, 1);
      life.omitted++;
    }
    if (test.hasDied) life.diedAt = step;
    return test.hasDied;
  });
  return life;
}
