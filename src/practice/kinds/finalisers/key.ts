/** What the run's collections did, which the rules must account for. */
import type { EventKind, RunApi, Snapshot, Step } from '../../../protocol';
import { Unfit } from '../../core/exercise';
import { predict, type Collection } from './rules';
import { readWatched, type Watch, type Watched } from './watched';

/** The first of a `request`'s values, for `Gc.major` and `Gc.full_major`. */
const MAJOR_CALLS = [2, 3];
/** How many other `Gc` calls are passed over in looking for one of those. */
const MAX_OTHER_CALLS = 40;

export interface RealCollection extends Collection {
  from: Step;
  to: Step;
}

export interface Key extends Watched {
  collections: RealCollection[];
}

const nextStep = (
  run: RunApi,
  events: EventKind[],
  from: Step,
  until?: Step,
): Promise<Step | null> => run.find({ from, direction: 'forward', filters: [{ events }], until });

/** The first `Gc.major` or `Gc.full_major` after the step. */
export async function nextRequest(run: RunApi, from: Step): Promise<Snapshot | null> {
  let step = await nextStep(run, ['request'], from);
  for (let passed = 0; step !== null && passed <= MAX_OTHER_CALLS; passed++) {
    const snapshot = await run.snapshot(step);
    if (MAJOR_CALLS.includes(snapshot.event.values[0])) return snapshot;
    step = await nextStep(run, ['request'], step);
  }
  return null;
}

/** Null for a step that is about none of them. */
async function watchAt(run: RunApi, step: Step, watched: Watched): Promise<Watch | null> {
  const { kind, other, values, finaliser } = (await run.snapshot(step)).event;
  const watch =
    kind === 'weakClear'
      ? watched.cells.find(({ array, field }) => array.id === other && field === values[1])
      : watched.finalisers.find(({ id }) => id === finaliser);
  return watch ?? null;
}

/** With its cells in the run's order. Throws `Unfit` if the run did otherwise. */
async function confirmed(
  run: RunApi,
  { step: from, position }: Snapshot,
  watched: Watched,
  predicted: Collection,
): Promise<RealCollection> {
  // The call has returned by the time that the program does anything else.
  const to = await run.stepAtPosition(position + 1);
  const expected = predicted.cleared.length + predicted.called.length;
  const real: (Watch | null)[] = [];
  for (let step: Step | null = from; real.length <= expected;) {
    step = await nextStep(run, ['weakClear', 'finaliserRun'], step, to);
    if (step === null) break;
    real.push(await watchAt(run, step, watched));
  }
  const cleared = predicted.cleared.toSorted((a, b) => real.indexOf(a) - real.indexOf(b));
  const isInOrder = [...cleared, ...predicted.called].every((each, index) => each === real[index]);
  if (!isInOrder || real.length !== expected) {
    throw new Unfit(
      'The exercise’s rules do not cover this collection: a young block may die early, or a cycle that is under way may miss a dead one. Call Gc.minor while the values are in use, then drop them and call Gc.full_major.',
    );
  }
  return { ...predicted, cleared, from, to };
}

/** For one collection at each of the requests, with the heap as it is at the first. */
export async function readKey(run: RunApi, requests: Snapshot[]): Promise<Key> {
  const watched = await readWatched(run, requests[0].step);
  const collections: RealCollection[] = [];
  for (const [index, predicted] of predict(watched, requests.length).entries()) {
    collections.push(await confirmed(run, requests[index], watched, predicted));
  }
  return { ...watched, collections };
}
