import type {
  Area,
  BlockId,
  CollectorChoice,
  Direction,
  Instant,
  Intervention,
  InterventionAction,
  PlayheadGrain,
  ReleaseName,
  RunSettings,
  Search,
  SiteId,
  Step,
  StepFilter,
  Viewport,
} from '../protocol';
import type { Breakpoints, GraphOptions, ViewId } from './state';

/** A lesson, link, file or draft. Whatever is left out takes its default. */
export interface Opening {
  source?: string;
  /** With an executable, the editor's text stays as it is. */
  executable?: Uint8Array;
  fileName?: string;
  settings?: Partial<RunSettings>;
  isToplevelGuessed?: boolean;
  interventions?: Intervention[];
  step?: Step;
  selection?: BlockId | null;
  view?: ViewId;
  draftId?: string;
}

/** No action's promise is rejected: a failure is told to the user. */
export interface RunActions {
  /** For what the user types. */
  setSource(source: string): void;
  /** Takes effect at the next `run`. */
  setSettings(changes: Partial<RunSettings>): void;
  /** Likewise. A setting of the collector's that is left out goes back to its default. */
  setCollector(choice: CollectorChoice): void;
  /** Starts the same text again, on this release. */
  runOn(release: ReleaseName): Promise<boolean>;
  /** Replaces all the settings. Takes effect at the next `run`. */
  replaceSettings(settings: RunSettings): void;
  /** Goes back from an executable to the editor's text. */
  closeExecutable(): void;
  /** Replaces the program and runs it. Settles when its step is on show; false if it never is. */
  open(opening: Opening): Promise<boolean>;

  /** Settles when step 0 is on show; false if the program did not start. */
  run(): Promise<boolean>;
  /** Stops compiling, running, playing and searching. */
  stop(): Promise<void>;
  /** Lets a stopped run go on. */
  resume(): Promise<void>;
  /** Fetches the compiler ahead of need. */
  preload(): void;

  /**
   * Pauses, and settles when the step is on show. `Infinity` is the timeline's end, once it is
   * known. Any other step in the library's work at exit opens that.
   */
  seek(at: Instant): Promise<void>;
  /** Closing it brings a playhead that was inside back to the program's end. */
  setExitOpen(isOpen: boolean): Promise<void>;
  /** By the current grain, unless another is given. */
  stepBy(direction: Direction, grain?: PlayheadGrain): Promise<void>;
  /** Goes back to the moment at which the stack last overflowed. */
  goToOverflow(): Promise<void>;
  /** Goes to the next step that matches a filter. Null, and no move, if there is none. */
  goTo(filters: StepFilter[], options?: Partial<Omit<Search, 'filters'>>): Promise<Step | null>;
  goToBreakpoint(direction: Direction): Promise<void>;
  /** Plays until a breakpoint or the end; from the start, if it is at the end already. */
  play(): void;
  pause(): void;
  setGrain(grain: PlayheadGrain): void;
  setSpeed(speed: number): void;
  setBreakpoints(changes: Partial<Breakpoints>): void;

  /** At the playhead, which then moves to where it takes effect. */
  intervene(action: InterventionAction): Promise<void>;
  removeIntervention(intervention: Intervention): Promise<void>;

  select(id: BlockId | null): void;
  selectRoot(key: string | null): void;
  setView(view: ViewId): void;
  /** Null shows the whole area. */
  setViewport(area: Area, viewport: Viewport | null): void;
  /** Null when the graph is put away. */
  setGraphOptions(options: GraphOptions | null): void;
  setShowGarbage(showGarbage: boolean): void;
  setHighlightSite(site: SiteId | null): void;
  setSpotlight(ids: Iterable<BlockId> | null): void;
}
