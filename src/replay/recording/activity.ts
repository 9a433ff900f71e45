import { Ocaml4Event, Phase } from '../../collectors/ocaml-4/events';
import { GcEvent, type EventNumber } from '../../machine/events';
import { EVENT_COUNT } from './event-kinds';
import { Doing, type Tally } from './tally';

const DOING_IN_PHASE: Readonly<Record<Phase, Doing>> = {
  // A slice that finds the collector idle starts a cycle.
  [Phase.Idle]: Doing.Mark,
  [Phase.Mark]: Doing.Mark,
  [Phase.Clean]: Doing.Clean,
  [Phase.Sweep]: Doing.Sweep,
};

const ROUTINE_EVENTS: [Doing, EventNumber[]][] = [
  [Doing.Program, [GcEvent.Allocate, GcEvent.Write, Ocaml4Event.Remember, Ocaml4Event.BarrierMark]],
  [Doing.Minor, [Ocaml4Event.FitChosen, Ocaml4Event.Promote, Ocaml4Event.Redirect]],
  [Doing.Mark, [Ocaml4Event.MarkFind, Ocaml4Event.MarkScanned]],
  [Doing.Sweep, [Ocaml4Event.SweepKeep, Ocaml4Event.SweepFree, Ocaml4Event.SweepMerge]],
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
export function doingAt(tally: Tally, event: EventNumber, b: number, c: number): Doing {
  switch (event) {
    case Ocaml4Event.MinorStart:
    case Ocaml4Event.MinorStage:
    case Ocaml4Event.Promote:
    case Ocaml4Event.Redirect:
    case Ocaml4Event.MinorSurvivors:
    case Ocaml4Event.MinorEnd:
      return Doing.Minor;
    case Ocaml4Event.SliceStart:
      return DOING_IN_PHASE[b as Phase];
    case Ocaml4Event.SliceEnd:
      return tally.doing;
    case Ocaml4Event.CycleStart:
    case Ocaml4Event.MarkRoot:
    case Ocaml4Event.MarkFind:
    case Ocaml4Event.MarkScanned:
    case Ocaml4Event.MarkPause:
    case Ocaml4Event.MarkRescan:
    case Ocaml4Event.MarkOutside:
    case Ocaml4Event.EphemeronKeep:
      return Doing.Mark;
    case Ocaml4Event.CleanStart:
      return Doing.Clean;
    case Ocaml4Event.SweepStart:
    case Ocaml4Event.SweepKeep:
    case Ocaml4Event.SweepFree:
    case Ocaml4Event.SweepMerge:
    case Ocaml4Event.CycleEnd:
      return Doing.Sweep;
    case Ocaml4Event.CompactStart:
    case Ocaml4Event.CompactMove:
    case Ocaml4Event.CompactUpdate:
    case Ocaml4Event.CompactEnd:
      return Doing.Compact;
    case GcEvent.FinaliserRun:
    case GcEvent.FinaliserDone:
      return Doing.Finaliser;
    case Ocaml4Event.MarkOverflow:
      return tally.doing === Doing.Mark ? Doing.Mark : programDoing(tally);
    case Ocaml4Event.HeapGrow:
      return c === 0 ? Doing.Compact : whoeverIsRunning(tally);
    // These happen in the course of the collector's work and of the program's alike.
    case Ocaml4Event.ShortCut:
    case Ocaml4Event.FitSkip:
    case Ocaml4Event.FitChosen:
    case Ocaml4Event.HeapShrink:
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
export function isCollectingAfter(tally: Tally, event: EventNumber, a: number): boolean {
  switch (event) {
    case Ocaml4Event.MinorEnd:
    case Ocaml4Event.SliceEnd:
    case Ocaml4Event.CycleEnd:
    case Ocaml4Event.CompactEnd:
      return false;
    // A slice that starts a cycle marks the roots and no more, and no event says when it is done.
    case Ocaml4Event.CycleStart:
      return a === 1;
    case Ocaml4Event.MarkRoot:
    case Ocaml4Event.MarkOutside:
    case Ocaml4Event.MarkOverflow:
      return tally.collecting;
    default:
      return isCollector(tally.doing);
  }
}
