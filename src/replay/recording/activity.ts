import { GcEvent, Phase } from '../../runtime/events';
import { EVENT_COUNT } from './event-kinds';
import { Doing, type Tally } from './tally';

const DOING_IN_PHASE: Readonly<Record<Phase, Doing>> = {
  // A slice that finds the collector idle starts a cycle.
  [Phase.Idle]: Doing.Mark,
  [Phase.Mark]: Doing.Mark,
  [Phase.Clean]: Doing.Clean,
  [Phase.Sweep]: Doing.Sweep,
};

const ROUTINE_EVENTS: [Doing, GcEvent[]][] = [
  [Doing.Program, [GcEvent.Allocate, GcEvent.Write, GcEvent.Remember, GcEvent.BarrierMark]],
  [Doing.Minor, [GcEvent.FitChosen, GcEvent.Promote, GcEvent.Redirect]],
  [Doing.Mark, [GcEvent.MarkFind, GcEvent.MarkScanned]],
  [Doing.Sweep, [GcEvent.SweepKeep, GcEvent.SweepFree, GcEvent.SweepMerge]],
];

/** By event, the activity in which it comes by the thousand and changes nothing else; or -1. */
export const ROUTINE_WHILE = Int8Array.from(
  { length: EVENT_COUNT },
  (_, event) => ROUTINE_EVENTS.find(([, events]) => events.includes(event))?.[0] ?? -1,
);

const programDoing = (tally: Tally): Doing =>
  tally.runningFinalisers > 0 ? Doing.Finaliser : Doing.Program;

export const isCollector = (doing: Doing): boolean =>
  doing !== Doing.Program && doing !== Doing.Finaliser;

const whoeverIsRunning = (tally: Tally): Doing =>
  tally.collecting ? tally.doing : programDoing(tally);

/** Whose step an event is. */
export function doingAt(tally: Tally, event: GcEvent, b: number, c: number): Doing {
  switch (event) {
    case GcEvent.MinorStart:
    case GcEvent.MinorStage:
    case GcEvent.Promote:
    case GcEvent.Redirect:
    case GcEvent.MinorSurvivors:
    case GcEvent.MinorEnd:
      return Doing.Minor;
    case GcEvent.SliceStart:
      return DOING_IN_PHASE[b as Phase];
    case GcEvent.SliceEnd:
      return tally.doing;
    case GcEvent.CycleStart:
    case GcEvent.MarkRoot:
    case GcEvent.MarkFind:
    case GcEvent.MarkScanned:
    case GcEvent.MarkPause:
    case GcEvent.MarkRescan:
    case GcEvent.MarkOutside:
    case GcEvent.EphemeronKeep:
      return Doing.Mark;
    case GcEvent.CleanStart:
      return Doing.Clean;
    case GcEvent.SweepStart:
    case GcEvent.SweepKeep:
    case GcEvent.SweepFree:
    case GcEvent.SweepMerge:
    case GcEvent.CycleEnd:
      return Doing.Sweep;
    case GcEvent.CompactStart:
    case GcEvent.CompactMove:
    case GcEvent.CompactUpdate:
    case GcEvent.CompactEnd:
      return Doing.Compact;
    case GcEvent.FinaliserRun:
    case GcEvent.FinaliserDone:
      return Doing.Finaliser;
    case GcEvent.MarkOverflow:
      return tally.doing === Doing.Mark ? Doing.Mark : programDoing(tally);
    case GcEvent.HeapGrow:
      return c === 0 ? Doing.Compact : whoeverIsRunning(tally);
    // These happen in the course of the collector's work and of the program's alike.
    case GcEvent.ShortCut:
    case GcEvent.FitSkip:
    case GcEvent.FitChosen:
    case GcEvent.HeapShrink:
    case GcEvent.WeakClear:
    case GcEvent.FinaliserQueue:
    case GcEvent.FinaliserRevive:
    case GcEvent.CustomFinalise:
    case GcEvent.OutsideFree:
    case GcEvent.Hazard:
    case GcEvent.Output:
      return whoeverIsRunning(tally);
    default:
      return programDoing(tally);
  }
}

/** Whether the collector still has control after an event that `tally.doing` describes. */
export function isCollectingAfter(tally: Tally, event: GcEvent, a: number): boolean {
  switch (event) {
    case GcEvent.MinorEnd:
    case GcEvent.SliceEnd:
    case GcEvent.CycleEnd:
    case GcEvent.CompactEnd:
      return false;
    // A slice that starts a cycle marks the roots and no more, and no event says when it is done.
    case GcEvent.CycleStart:
      return a === 1;
    case GcEvent.MarkRoot:
    case GcEvent.MarkOutside:
    case GcEvent.MarkOverflow:
      return tally.collecting;
    default:
      return isCollector(tally.doing);
  }
}
