import type { Explainer, ProgramGuide } from '../../explain';
import type { Outcome } from '../../machine/options';
import { NULL, headerSlot } from '../../memory/value';
import {
  MARK_KINDS,
  NO_BLOCK,
  type BlockId,
  type HeapView,
  type RunOutcome,
  type SelectedBlock,
  type Snapshot,
  type ViewRequest,
} from '../../protocol';
import { AreaViewer } from './area-view';
import { Arrows } from './arrows';
import { cursorsOf, describeHeap } from './descriptions';
import { finaliserBoard } from './finaliser-board';
import type { FrozenMoment } from './frozen-moment';
import { landmarksOf } from './landmarks';
import { controlOf, statOf } from './numbers';
import { describeEvent } from './step-event';
import { workLists } from './work-lists';

export function describeOutcome(outcome: Outcome | null, guide: ProgramGuide): RunOutcome | null {
  if (outcome === null) return null;
  const { trace = [], ...rest } = outcome;
  const pc = trace.find((each) => guide.isUserCode(each));
  return { ...rest, span: pc === undefined ? null : guide.spanOf(pc) };
}

function heapView(
  moment: FrozenMoment,
  explainer: Explainer,
  request: ViewRequest,
  facts: Pick<Snapshot, 'event' | 'roots' | 'arrows' | 'selection'>,
): HeapView {
  const passes = moment.collector.spaces.flatMap((space) =>
    cursorsOf(moment, space, { kind: facts.event.kind, activity: moment.recorder.activity })
      .filter(({ look }) => look !== 'limit')
      .map(({ word }) => ({ area: space.area, word })),
  );
  const landmarksIn = landmarksOf(moment, facts, passes);
  const views = moment.areas.map((area) => [
    area,
    new AreaViewer(moment, explainer, area, request).view(landmarksIn(area)),
  ]);
  return { areas: Object.fromEntries(views) };
}

function selectedBlock(
  moment: FrozenMoment,
  explainer: Explainer,
  guide: ProgramGuide,
  id: BlockId,
): SelectedBlock {
  const block = moment.addressOf(id);
  if (block === NULL) {
    const status = id >= moment.recorder.tally.nextId ? 'unborn' : 'gone';
    return { id, status, block: null, place: null, span: null };
  }
  return {
    id,
    status: 'present',
    block: explainer.ref(block),
    place: moment.placeOf(headerSlot(block)),
    span: guide.spanOf(moment.siteOf(block)),
  };
}

export function takeSnapshot(
  moment: FrozenMoment,
  explainer: Explainer,
  guide: ProgramGuide,
  request: ViewRequest,
  event = describeEvent(moment, explainer),
): Snapshot {
  const { rt, step } = moment;
  const { tally } = moment.recorder;

  const shown = { kind: event.kind, activity: moment.recorder.activity };
  const roots = explainer.roots();
  const id = request.selection ?? NO_BLOCK;
  const selection = id === NO_BLOCK ? null : selectedBlock(moment, explainer, guide, id);

  const arrows = new Arrows(moment, explainer);
  arrows.addStep(event);
  if (selection?.status === 'present') arrows.addSelection(moment.addressOf(id), roots);

  const snapshot = {
    step,
    waypoint: null,
    hasOverflowed: false,
    position: tally.position,
    scale: rt.scale.name,
    event,
    activity: moment.recorder.activity,
    phase: moment.collector.phase,
    cycle: tally.marks[MARK_KINDS.indexOf('cycle')] + (moment.collector.startsInCycle ? 1 : 0),
    narration: explainer.narration(),
    span: explainer.span(),
    roots,
    heap: heapView(moment, explainer, request, { event, roots, arrows: arrows.all, selection }),
    arrows: arrows.all,
    selection,
    work: workLists(moment, explainer, shown),
    finalisers: finaliserBoard(moment, explainer, guide),
    pacing: moment.collector.pacing?.(shown) ?? null,
    stat: statOf(moment),
    control: controlOf(rt),
    output: moment.output.read(),
    replies: moment.replies,
    outcome: describeOutcome(rt.outcome, guide),
  };
  return { ...snapshot, description: describeHeap(moment, snapshot) };
}
