/** What effects add to the Call stack panel. */
import { GcEvent } from '../../machine/events';
import { NO_FIBER } from '../../machine/fibers';
import { NULL, type Block } from '../../memory/value';
import type { CallStackView, Sentence, StackRow, SuspendedStack } from '../../protocol';
import { rowsOf } from '../calls/rows';
import { fieldPhrase, tidied } from '../narration/phrases';
import type { Scene } from '../scene';
import { say } from '../../protocol/sentence';

const MAX_LISTED = 4;

/** A variable, or else the field that is nearest to it on the way from a root. */
function holderOf(scene: Scene, continuation: Block): Sentence {
  const { heap, roots } = scene;
  const variable = roots.variableOf(continuation);
  if (variable || !heap.isSmall) return variable?.phrase ?? [];
  const way = scene.reach.pathTo(continuation);
  const root = way.length > 0 ? roots.at(way[0].slot) : null;
  if (way.slice(0, -1).some(({ block }) => heap.isContinuation(block)))
    return tidied(say`another [[continuation]]`);
  if (root?.kind === 'global' || root?.kind === 'local') return root.phrase;
  return way.length > 1 ? tidied(fieldPhrase(scene, way.at(-1)!.slot)) : [];
}

function describe(scene: Scene, block: Block, opened: readonly number[]): SuspendedStack {
  const { heap, labels, moment, suspensions } = scene;
  const stack = suspensions.stackOf(block);
  const isDropped = stack.chain.fibers[0].isDropped;
  return {
    continuation: labels.ref(block),
    holder: isDropped ? [] : holderOf(scene, block),
    state: isDropped ? 'dropped' : scene.isPlainlyGarbage(block) ? 'garbage' : 'held',
    isNow: moment.eventBlock !== NULL && heap.present(moment.eventBlock) === block,
    rows: rowsOf(scene, stack, opened),
  };
}

/** The newest, and the one that the step is about. */
function suspended(scene: Scene, opened: readonly number[]): Pick<CallStackView, 'suspended'> {
  const { heap, moment } = scene;
  const all = heap.continuations.filter((block) => !heap.fibersOf(block)[0].isDropped);
  const current = moment.eventBlock === NULL ? NULL : heap.present(moment.eventBlock);
  if (moment.event?.kind === GcEvent.FiberDrop) all.push(current);
  if (all.length === 0) return {};
  const listed = all.filter(
    (block, index) => index >= all.length - MAX_LISTED || block === current,
  );
  const items = listed.map((block) => describe(scene, block, opened));
  return { suspended: { items, total: all.length } };
}

function change(
  { moment: { event }, roots }: Scene,
  { rows, thread }: CallStackView,
): Partial<CallStackView> {
  if (thread !== undefined && thread !== roots.stack.chain.thread) return {};
  if (event?.kind === GcEvent.FiberStart) return { fiberChange: 'started' };
  if (event?.kind === GcEvent.Resume && event.a !== NO_FIBER) return { fiberChange: 'resumed' };
  if (event?.kind !== GcEvent.FiberEnd) return {};
  const depth = roots.stack.length + 1;
  const gone: StackRow = {
    kind: 'handler',
    depth,
    fiber: event.a,
    name: null,
    span: null,
    words: 0,
  };
  return { fiberChange: 'ended', rows: [gone, ...rows] };
}

export const withFibers = (
  scene: Scene,
  view: CallStackView,
  opened: readonly number[],
): CallStackView => ({
  ...view,
  ...change(scene, view),
  ...suspended(scene, opened),
});
