import {
  compareInstants,
  DEFAULT_RUN_SETTINGS,
  shownBy,
  type Area,
  type Between,
  type BlockId,
  type Diagnostic,
  type Direction,
  type EventKind,
  type GraphRequest,
  type Instant,
  type Intervention,
  type PlayheadGrain,
  type ProgramInput,
  type RunProgress,
  type RunSettings,
  type SiteId,
  type Snapshot,
  type Step,
  type StepFilter,
  type Timeline,
  type Viewport,
} from '../protocol';
import { collectorOf, grainsOf } from './collector';
import type { Subject } from './subjects';

export type ViewId = 'map' | 'graph' | 'charts' | 'table';

export interface Breakpoints {
  lines: number[];
  events: EventKind[];
  /** Stop at whatever next happens to the selected block. */
  selection: boolean;
}

export type GraphOptions = Pick<GraphRequest, 'expanded' | 'showLibrary'>;

export interface RunState {
  // What Run would start

  /** The editor's text. Lines end in \n. */
  source: string;
  fileName: string | null;
  /** A bytecode executable, which Run starts in place of `source`. */
  executable: Uint8Array | null;
  settings: RunSettings;
  /** `settings.toplevel` was set by the look of the text, and not by the user. */
  isToplevelGuessed: boolean;
  /** The draft that `source` is saved as; null until the user changes what was opened. */
  draftId: string | null;
  /** Goes up each time that a lesson, link, file or draft replaces the program. */
  openings: number;

  // The run

  /** Anything but `idle` means that Run was pressed and step 0 is not there yet. */
  status: 'idle' | 'downloading' | 'compiling' | 'starting';
  /** From the last press of Run, with the text that their places refer to. */
  diagnostics: Diagnostic[];
  diagnosedSource: string;
  /** The step that was on show when Run last failed; null once a program starts. */
  failedAt: Step | null;
  /** What the run on show was made from. It outlives a Run that fails to compile. */
  loaded: { program: ProgramInput; settings: RunSettings } | null;
  /** Goes up with each new run. Block ids and steps mean nothing from one to the next. */
  runId: number;
  /** Goes up with each new run and each change of interventions. */
  revision: number;
  progress: RunProgress | null;
  /** Whether the library's work at exit is on the timeline, or folded after its end. */
  isExitOpen: boolean;
  /** The whole timeline so far. */
  timeline: Timeline | null;
  /** In order of step. */
  interventions: Intervention[];

  // The playhead

  /** The step that is wanted. `snapshot.step` catches up with it. */
  step: Step;
  /** The call, return or line that is wanted after that step, if any. Read it with `instantOf`. */
  between: Between | null;
  snapshot: Snapshot | null;
  /** What was on show before the step last changed, in this run. */
  previous: Snapshot | null;
  direction: Direction;
  /** How long to animate from `previous`: less in fast play, 0 with reduced motion. */
  motionMs: number;
  /** Read it with `grainOf`. */
  grain: PlayheadGrain;
  /** In grains per second. */
  speed: number;
  playing: boolean;
  /** The worker is looking for a step to go to. */
  searching: boolean;
  breakpoints: Breakpoints;

  // What the user is looking at

  view: ViewId;
  selection: BlockId | null;
  /** A lesson made the selection, so the user has not asked what it is. */
  isSelectionStaged: boolean;
  /** A root's `key`. A root and a block are never selected together. */
  selectedRoot: string | null;
  viewports: Partial<Record<Area, Viewport>>;
  /** Set while the graph is on show. It then comes with each snapshot. */
  graphOptions: GraphOptions | null;
  showGarbage: boolean;
  highlightSite: SiteId | null;
  /** Blocks to light besides the selection, such as those that would die without a root. */
  spotlight: ReadonlySet<BlockId> | null;
  /** What a lesson's caption talks about at `step`, most important first. */
  staged: { step: Step; subjects: readonly Subject[] } | null;
}

export const INITIAL_STATE: Readonly<RunState> = {
  source: '',
  fileName: null,
  executable: null,
  settings: DEFAULT_RUN_SETTINGS,
  isToplevelGuessed: false,
  draftId: null,
  openings: 0,
  status: 'idle',
  diagnostics: [],
  diagnosedSource: '',
  failedAt: null,
  loaded: null,
  runId: 0,
  revision: 0,
  progress: null,
  isExitOpen: false,
  timeline: null,
  interventions: [],
  step: 0,
  between: null,
  snapshot: null,
  previous: null,
  direction: 'forward',
  motionMs: 0,
  grain: 'block',
  speed: 2,
  playing: false,
  searching: false,
  breakpoints: { lines: [], events: [], selection: false },
  view: 'map',
  selection: null,
  isSelectionStaged: false,
  selectedRoot: null,
  viewports: {},
  graphOptions: null,
  showGarbage: false,
  highlightSite: null,
  spotlight: null,
  staged: null,
};

/** Where the timeline ends: with the user's program, unless the library's exit has been opened. */
export const lastStepOf = ({ progress, isExitOpen }: RunState): Step =>
  (isExitOpen ? null : progress?.programEnd) ?? progress?.lastStep ?? 0;

/** How many steps the library's work at exit has. */
export const exitStepsOf = ({ progress }: RunState): number =>
  progress ? progress.lastStep - (progress.programEnd ?? progress.lastStep) : 0;

/** The moment that is wanted. */
export const instantOf = ({ step, between }: RunState): Instant =>
  between?.step === step ? between : step;

/** The program's last step is shown after the waypoints that follow it, so they are not the end. */
export const isAtEnd = (state: RunState): boolean =>
  instantOf(state) === state.step && state.step >= lastStepOf(state);

/** Whether the moment that is wanted is on show. */
export const hasArrived = (state: RunState): boolean =>
  compareInstants(instantOf(state), state.snapshot ? shownBy(state.snapshot) : 0) === 0;

export const hasSelection = (state: RunState): boolean =>
  state.selection !== null || state.selectedRoot !== null;

const NO_SUBJECTS: readonly Subject[] = [];

/** None at any step but the one that they were staged for: the step's own block leads there. */
export const subjectsOf = ({ staged, snapshot }: RunState): readonly Subject[] =>
  staged && staged.step === snapshot?.step && !snapshot.waypoint ? staged.subjects : NO_SUBJECTS;

export function programOf({ source, executable, fileName }: RunState): ProgramInput {
  if (executable) return { kind: 'executable', bytes: executable, fileName: fileName ?? 'a.out' };
  return { kind: 'source', text: source, fileName: fileName ?? undefined };
}

/** Whether the run on show is of the program in the editor, so that its places are right. */
export function runIsCurrent({ loaded, source, executable }: RunState): boolean {
  if (!loaded) return false;
  const { program } = loaded;
  return program.kind === 'source'
    ? !executable && program.text === source
    : program.bytes === executable;
}

/** A grain that was chosen under another collector waits for that one to come back. */
export const grainOf = (state: RunState): PlayheadGrain =>
  grainsOf(collectorOf(state)).some(({ key }) => key === state.grain) ? state.grain : 'block';

export function breakpointFilters({ breakpoints, selection }: RunState): StepFilter[] {
  const filters: StepFilter[] = breakpoints.lines.map((line) => ({ reachesLine: line }));
  if (breakpoints.events.length > 0) filters.push({ events: breakpoints.events });
  if (breakpoints.selection && selection !== null) filters.push({ block: selection });
  return filters;
}
