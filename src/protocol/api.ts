import type { BlockId, Listing, Place, SiteId, Step } from './basics';
import type { Between, CallStackView, Instant, Stride } from './call-stack';
import type { Birthmark, Compilation, Itinerary } from './comparing';
import type { Costs } from './costs';
import type { Direction, Grain, Search } from './events';
import type { LineAllocation, Ranking } from './holders';
import type { NameDetail } from './phrases';
import type {
  BlockDetail,
  FoundBlock,
  GraphRequest,
  HeapGraph,
  Life,
  Liveness,
  Retention,
  SiteUsage,
} from './queries';
import type {
  Intervention,
  ReleaseName,
  RunProgress,
  RunRequest,
  ScaleDifference,
  StartResult,
  WorkerNotice,
} from './run';
import type { Snapshot, ViewRequest } from './snapshot';
import type { FreeSizeClass } from './statistics';
import type { Lanes } from './threads';
import type { Timeline, TimelineRequest } from './timeline';

/**
 * One run of one program. There is no playhead here: every call names its step, and a step beyond
 * the last is taken as the last. To play, ask for the next snapshot once the one before is drawn.
 * Calls about the step that was last shown are the cheapest.
 */
export interface RunApi {
  progress(): Promise<RunProgress>;
  /** Pauses the first pass. What has been run stays open to exploration. */
  stop(): Promise<RunProgress>;
  resume(): Promise<RunProgress>;
  /** Settles once the first pass has reached the step, or has paused or ended short of it. */
  waitFor(step: Step | 'end'): Promise<RunProgress>;
  /** Replaces the list. The first pass starts again from the earliest difference. */
  setInterventions(interventions: Intervention[]): Promise<RunProgress>;

  snapshot(at: Instant, view?: ViewRequest): Promise<Snapshot>;
  /** Also the charts' data, and the statistics to export. */
  timeline(request?: TimelineRequest): Promise<Timeline>;
  /** Goes over the steps, of which it takes a thousand at most. Null if the run was changed meanwhile. */
  lanes(from: Step, to: Step): Promise<Lanes | null>;

  /** The next boundary of a grain; the first or last step if there is none. */
  stepBy(from: Step, grain: Grain, direction: Direction): Promise<Step>;
  /** The next call, return or line, which lies between two steps. Null if there is none. */
  findWaypoint(from: Instant, stride: Stride, direction: Direction): Promise<Between | null>;
  /** Null if there is no such step. Going forward, it waits for a first pass that is running. */
  find(search: Search): Promise<Step | null>;
  /** The first step that has this `position`, or the last step if none has. */
  stepAtPosition(position: number): Promise<Step>;
  /** Over the whole run so far. */
  life(id: BlockId): Promise<Life>;
  /** Makes each `stepBy`, `life` and search that is under way settle with what it has. */
  cancelSearches(): Promise<void>;

  /** These three give null for a block or root that is not there at the step. */
  inspect(at: Instant, id: BlockId, firstField?: number): Promise<BlockDetail | null>;
  whyAlive(at: Instant, id: BlockId): Promise<Liveness | null>;
  retainedBy(at: Instant, rootKey: string): Promise<Retention | null>;
  holders(at: Instant): Promise<Ranking>;
  /** Goes over the run up to the step. Null if the run was changed meanwhile. */
  allocationByLine(step: Step): Promise<LineAllocation[] | null>;
  graph(at: Instant, request?: GraphRequest): Promise<HeapGraph>;
  /** `opened` has the `key` of a folded recursion once for each time that it has been opened. */
  callStack(at: Instant, opened?: number[], thread?: number): Promise<CallStackView>;
  /** Most words first. */
  sites(at: Instant): Promise<SiteUsage[]>;
  /** In map order, a hundred at a time. */
  blocksFromSite(at: Instant, site: SiteId, skip?: number): Promise<Listing<FoundBlock>>;
  /** The block that covers a word of the map, for a click on a view that has only bins. */
  blockAt(at: Instant, place: Place): Promise<FoundBlock | null>;
  freeSizes(at: Instant): Promise<FreeSizeClass[]>;
  /** Null if no name is at this offset in the source. */
  nameAt(at: Instant, offset: number): Promise<NameDetail | null>;
  /** The collector's event log for the run so far, as Trace Event JSON. */
  traceEvents(): Promise<string>;
  /**
   * For a classroom run that has ended with no intervention. It runs the program at real scale
   * while the worker is idle. Null if the two agree, and if it is not known whether they do.
   */
  differenceAtRealScale(): Promise<ScaleDifference | null>;

  /** Goes over the run again, to its end or to this position. Null if it was changed meanwhile. */
  costs(untilPosition?: number): Promise<Costs | null>;
  /** Goes over the start of the run again, or all of a short one. */
  itinerary(): Promise<Itinerary>;
  /** These two match a block with the same value in another run of the program. */
  birthmarkOf(id: BlockId, isForOtherRelease?: boolean): Promise<Birthmark | null>;
  blockWith(birthmark: Birthmark): Promise<BlockId | null>;
}

/**
 * What `src/worker/main.ts` exposes through Comlink. A worker holds one run at a time, and the
 * calls of `RunApi` are rejected until it has one. A comparison has a worker for each run.
 */
export interface WorkerApi extends RunApi {
  /**
   * Call this first. `toolchainUrl` is the absolute URL of `toolchain/` beside the page, and
   * `listener` must be wrapped in Comlink's `proxy`.
   */
  connect(toolchainUrl: string, listener: (notice: WorkerNotice) => void): Promise<void>;
  /**
   * Compiles if need be, and settles when step 0 can be shown. A later `start`, or `stop`, abandons
   * the compilation: the result is then not `started`, and has no diagnostics.
   */
  start(request: RunRequest): Promise<StartResult>;
  /** Fetches the compiler ahead of need. A failure is left for `start` to report. */
  preload(release: ReleaseName): Promise<void>;
  /** The file that was last compiled here, if any. */
  compilation(): Promise<Compilation | null>;
  /**
   * For one of so many `rivals` of another worker's run. It takes that one's compilation, and only
   * its share of one run's limits on the heap and on checkpoints.
   */
  join(compilation: Compilation | null, rivals: number): Promise<void>;
}
