/** What a run with threads or locks adds to its snapshots, and its lanes. It is loaded on demand. */
import type { Explainer, ProgramGuide } from '../../explain';
import { narrateChanges, narrateUnfinished } from '../../explain/narration/threads';
import { say } from '../../protocol/sentence';
import { threadBoard } from '../../explain/threads/board';
import { changesSince, contentsOf, type Contents } from '../../explain/threads/changes';
import { nameOf } from '../../explain/threads/names';
import { changedBetween, overOthers, type Overwrite } from '../../explain/threads/overwrites';
import { GcEvent } from '../../machine/events';
import { headerSlot } from '../../memory/value';
import type { Instant, Lanes, Snapshot, Step, StepEvent } from '../../protocol';
import type { Calls } from '../between/calls';
import type { Queries } from '../queries';
import type { FrozenMoment } from '../snapshot/frozen-moment';
import { describeEvent, stretchAt } from '../snapshot/step-event';
import type { FirstPass } from '../time/first-pass';
import type { Viewer } from '../time/viewer';
import { LaneWatcher } from './lanes';
import { LostUpdateWatcher } from './lost-updates';

const MAX_LANE_STEPS = 1000;

export interface RunParts {
  guide: ProgramGuide;
  pass: FirstPass;
  viewer: Viewer;
  queries: Queries;
  calls: Calls;
}

type Take = (moment: FrozenMoment, explainer: Explainer, event?: StepEvent) => Snapshot;

/** Null unless a turn ends at this step. A thread's last ends with the thread. */
function startOfEndingTurn({ event, recorder, rt }: FrozenMoment): Step | null {
  const { turnSince, lastTurnSince } = recorder.tally.threads;
  if (event?.kind === GcEvent.ThreadEnd) return turnSince;
  return event?.kind === GcEvent.ThreadSwitch && rt.threads.all.has(event.b) ? lastTurnSince : null;
}

interface PastTurn {
  /** As it began. */
  found: Contents;
  lost: Overwrite[];
}

async function turnEndingAt(
  { guide, queries, viewer }: RunParts,
  at: Instant,
): Promise<PastTurn | null> {
  const end = await queries.at(at, (moment, explainer) => {
    const from = startOfEndingTurn(moment);
    return from === null ? null : { from, to: moment.step, made: explainer.ask(contentsOf) };
  });
  if (end === null) return null;
  const { from, to, made } = end;
  const { found, fromTicks, awaySince } = await queries.at(from, ({ recorder }, explainer) => ({
    found: explainer.ask(contentsOf),
    fromTicks: recorder.rt.machine.ticks,
    awaySince: recorder.tally.threads.awaySince,
  }));
  const changed = changedBetween(found, made);
  if (awaySince === null || changed.length === 0) return { found, lost: [] };
  const left = await queries.at(awaySince, (_, explainer) => explainer.ask(contentsOf));
  const overwrites = overOthers(changed, left);
  if (overwrites.length === 0) return { found, lost: [] };
  const watcher = new LostUpdateWatcher(guide.vocabulary.map, { from, fromTicks, to }, overwrites);
  await viewer.scan(from, watcher, new AbortController().signal);
  return { found, lost: watcher.lost };
}

/** At the end of a turn, the step is about the first block that the turn has changed. */
function takeWithChanges(
  moment: FrozenMoment,
  explainer: Explainer,
  take: Take,
  turn: PastTurn | null,
): Snapshot {
  const changes = turn ? explainer.ask((scene) => changesSince(scene, turn.found, turn.lost)) : [];
  if (changes.length === 0) return take(moment, explainer);
  const [{ block }] = changes;
  const snapshot = take(moment, explainer, {
    ...describeEvent(moment, explainer),
    block: moment.idOf(block),
    focus: stretchAt(moment, headerSlot(block)),
  });
  return { ...snapshot, narration: say`${snapshot.narration} ${narrateChanges(changes)}` };
}

export async function snapshotAmongThreads(
  parts: RunParts,
  at: Instant,
  take: Take,
): Promise<Snapshot> {
  const { calls, guide, pass } = parts;
  const turn = await turnEndingAt(parts, at);
  let unfinished: Snapshot['narration'] = [];
  const snapshot = await calls.snapshot(at, (moment, explainer) => {
    const { outcome, threads } = moment.rt;
    const taken = takeWithChanges(moment, explainer, take, turn);
    if (at === pass.programEnd) unfinished = explainer.ask(narrateUnfinished);
    const hasBoard = moment.recorder.tally.threads.count > 1 || outcome?.kind === 'deadlock';
    if (!hasBoard) return taken;
    // With none of the user's code running, a thread is put down to the call that started it.
    const span = taken.span ?? guide.spanOf(moment.threadRecords().get(threads.runningId)!.site);
    return { ...taken, span, threads: explainer.ask(threadBoard) };
  });
  return unfinished.length > 0
    ? { ...snapshot, narration: say`${snapshot.narration} ${unfinished}` }
    : snapshot;
}

export async function readLanes(
  { guide, pass, viewer }: RunParts,
  first: Step,
  last: Step,
  signal: AbortSignal,
): Promise<Lanes | null> {
  const from = pass.clamp(first);
  const to = Math.max(pass.clamp(Math.min(last, from + MAX_LANE_STEPS)), from);
  const watcher = new LaneWatcher(from, to, pass.tally.threads.records, (record) =>
    nameOf(pass.player.rt, guide.vocabulary, record),
  );
  if (to > 0) await viewer.scan(watcher.due, watcher, signal);
  return signal.aborted ? null : watcher.result();
}
