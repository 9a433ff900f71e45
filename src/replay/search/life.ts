import type { BlockId, Life } from '../../protocol';
import { kindOf } from '../recording/event-kinds';
import type { FirstPass } from '../time/first-pass';
import type { Viewer } from '../time/viewer';
import { BlockTest, endsLife } from './block-test';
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
  await new Searcher(pass, viewer, new BlockTest(id), signal).forward(
    1,
    lastStep,
    (step, event) => {
      if (
        life.events.push({ step, kind: kindOf(viewer.player.rt, event) }) >
        EARLIEST_KEPT + LATEST_KEPT
      ) {
        life.events.splice(EARLIEST_KEPT, 1);
        life.omitted++;
      }
      if (endsLife(event)) life.diedAt = step;
      return life.diedAt !== null;
    },
  );
  return life;
}
