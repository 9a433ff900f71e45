import type { Area, BlockId, BlockRef, Place, Sentence, SiteId, SourceSpan, Step } from './basics';
import type { Between, Instant, WaypointKind } from './call-stack';
import type { HeapDescription } from './descriptions';
import type { Activity, PhaseName, StepEvent } from './events';
import type { Arrow, HeapView, Viewport } from './heap';
import type { GraphRequest, HeapGraph } from './queries';
import type { Pacing } from './pacing';
import type { PhraseReply } from './phrases';
import type { RootGroup } from './roots';
import type { ControlSettings, RunOutcome, ScaleName } from './run';
import type { GcStat } from './statistics';
import type { ThreadBoard } from './threads';
import type { FinaliserBoard } from './work';
import type { WorkLists } from './work-lists';

/** What the page is looking at. */
export interface ViewRequest {
  /** An area that is left out is seen whole; `library` then comes as one bin. */
  viewports?: Partial<Record<Area, Viewport>>;
  /** For every area that `viewports` leaves out. */
  otherViewports?: Viewport;
  selection?: BlockId | null;
  showGarbage?: boolean;
  highlightSite?: SiteId | null;
  /** Asks for the graph too. */
  graph?: GraphRequest;
  /** Label the block that each pointer leads to, which may lie outside every viewport. */
  labelsTargets?: boolean;
}

export interface OutputPiece {
  stream: 'stdout' | 'stderr';
  text: string;
}

export interface Output {
  pieces: OutputPiece[];
  /** Only the last megabyte is kept. */
  droppedBytes: number;
}

export interface SelectedBlock {
  id: BlockId;
  status: 'unborn' | 'present' | 'gone';
  /** These three are null unless it is present. */
  block: BlockRef | null;
  place: Place | null;
  /** Where it was made. */
  span: SourceSpan | null;
}

/** Everything that the page shows of one step. It depends only on the run, step and request. */
export interface Snapshot {
  step: Step;
  /** Set if this is a moment after that step, and before the next. */
  waypoint: (Between & { kind: WaypointKind }) | null;
  /** The stack has overflowed since the step before, or this is the end of a run in which it did. */
  hasOverflowed: boolean;
  /**
   * How far the program itself has got: its allocations, output and `Gc` calls, outside
   * finalisers. Runs of one program under different settings and collectors agree on it.
   */
  position: number;
  scale: ScaleName;
  event: StepEvent;
  activity: Activity;
  phase: PhaseName;
  /** The number of the collector's latest cycle, counting from 1; 0 until there is one. */
  cycle: number;
  /** Made by `explain`. */
  narration: Sentence;
  /** The expression that the user's program is at. Made by `explain`. */
  span: SourceSpan | null;
  /** The globals, then the frames from the outermost in. Made by `explain`. */
  roots: RootGroup[];
  heap: HeapView;
  description: HeapDescription;
  arrows: Arrow[];
  /** Only if it was asked for. Null if it would hold up the step: ask `RunApi.graph` for it. */
  graph?: HeapGraph | null;
  selection: SelectedBlock | null;
  work: WorkLists;
  finalisers: FinaliserBoard;
  /** Only once a second thread or domain has been started. */
  threads?: ThreadBoard;
  /** Null unless the collector keeps a ledger of its slices. */
  pacing: Pacing | null;
  stat: GcStat;
  control: ControlSettings;
  output: Output;
  /** In toplevel mode, to the phrases that have run. */
  replies: PhraseReply[];
  /** Set at the last step of a run that has ended, and at its `programEnd`. */
  outcome: RunOutcome | null;
}

export const shownBy = ({ step, waypoint }: Snapshot): Instant =>
  waypoint ? { step, offset: waypoint.offset } : step;
