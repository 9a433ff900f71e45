/** What a run with threads or locks adds to its snapshots, and its lanes. It is loaded on demand. */
import type { Explainer, ProgramGuide } from '../../explain';
import { narrateChanges, narrateUnfinished } from '../../explain/narration/threads';
import { say } from '../../explain/sentence';
import { threadBoard } from '../../explain/threads/board';
import { changesSince, contentsOf, type Contents } from '../../explain/threads/changes';
import { nameOf } from '../../explain/threads/names';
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

/** At the end of a turn, the step is about the first block that the turn has changed. */
function takeWithChanges(
  moment: FrozenMoment,
  explainer: Explainer,
  take: Take,
  earlier: Contents | null,
): Snapshot {
  const changes = earlier ? explainer.ask((scene) => changesSince(scene, earlier)) : [];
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
  { calls, guide, pass, queries }: RunParts,
  at: Instant,
  take: Take,
): Promise<Snapshot> {
  const since = await queries.at(at, startOfEndingTurn);
  const earlier =
    since === null ? null : await queries.at(since, (_, explainer) => explainer.ask(contentsOf));
  let unfinished: Snapshot['narration'] = [];
  const snapshot = await calls.snapshot(at, (moment, explainer) => {
    const { outcome, threads } = moment.rt;
    const taken = takeWithChanges(moment, explainer, take, earlier);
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
