import type { SourceSpan, Step } from './basics';

export const RELEASES = ['4.14', '5.3'] as const;
export type ReleaseName = (typeof RELEASES)[number];

/** What settings that name no release mean. It never changes, as stored links rely on it. */
export const DEFAULT_RELEASE: ReleaseName = '4.14';

/** A schedule's seed has 32 bits. */
export const MAX_SCHEDULE = 2 ** 32 - 1;

export type ScaleName = 'real' | 'classroom';

/** The fields of `Gc.control`. */
export interface ControlSettings {
  /** In words. */
  minorHeapSize: number;
  /** A percentage up to 1000, and words above that. */
  majorHeapIncrement: number;
  spaceOverhead: number;
  verbose: number;
  maxOverhead: number;
  /** In words. */
  stackLimit: number;
  /** 0 is next-fit, 1 first-fit and 2 best-fit. */
  allocationPolicy: number;
  windowSize: number;
  customMajorRatio: number;
  customMinorRatio: number;
  /** In bytes. */
  customMinorMaxSize: number;
}

/** The letter that sets each field in `OCAMLRUNPARAM`. */
export const CONTROL_LETTERS: Readonly<Record<keyof ControlSettings, string>> = {
  minorHeapSize: 's',
  majorHeapIncrement: 'i',
  spaceOverhead: 'o',
  verbose: 'v',
  maxOverhead: 'O',
  stackLimit: 'l',
  allocationPolicy: 'a',
  windowSize: 'w',
  customMajorRatio: 'M',
  customMinorRatio: 'm',
  customMinorMaxSize: 'n',
};

/** What a program does otherwise at real scale: `ending` if it is only the exit code. */
export type ScaleDifference = 'output' | 'ending';

export interface RunSettings {
  scale: ScaleName;
  /** True is the runtime with a page table, which is OCaml 4.14's default. */
  nakedPointers: boolean;
  stdin: string;
  /** `OCAMLRUNPARAM`. */
  runParameters: string;
  /** Fields given here win over `runParameters`. */
  control?: Partial<ControlSettings>;
  /** Source is read as toplevel phrases, and not as a file. */
  toplevel?: true;
  /** The `name` of a collector in `collectors/registry.ts`. Absent for OCaml's. */
  collector?: string;
  /** The release that source is compiled by. Absent for 4.14. An executable has its own. */
  ocaml?: ReleaseName;
  /** The seed by which domains and threads take turns. Absent for 0. */
  schedule?: number;
  /** By key. One that is left out has its default. */
  collectorSettings?: Record<string, string>;
}

/** The release belongs here because each has its own collector under the name `ocaml`. */
export type CollectorChoice = Pick<RunSettings, 'collector' | 'collectorSettings' | 'ocaml'>;

export const releaseOf = ({ ocaml = DEFAULT_RELEASE }: Pick<RunSettings, 'ocaml'>): ReleaseName =>
  ocaml;

/** The default is left out, so that equal settings are equal. */
export function withRelease<Settings extends Pick<RunSettings, 'ocaml'>>(
  settings: Settings,
  release: ReleaseName,
): Settings {
  if (releaseOf(settings) === release && settings.ocaml !== DEFAULT_RELEASE) return settings;
  const changed = { ...settings, ocaml: release } as Settings;
  if (release === DEFAULT_RELEASE) delete changed.ocaml;
  return changed;
}

/** Likewise. */
export function withSchedule<Settings extends Pick<RunSettings, 'schedule'>>(
  settings: Settings,
  schedule: number,
): Settings {
  const changed = { ...settings, schedule } as Settings;
  if (schedule === 0) delete changed.schedule;
  return changed;
}

/** Null unless the text is a seed, in decimal. */
export const parseSchedule = (text: string): number | null =>
  /^\d{1,10}$/.test(text) && Number(text) <= MAX_SCHEDULE ? Number(text) : null;

export const DEFAULT_RUN_SETTINGS: Readonly<RunSettings> = {
  scale: 'classroom',
  nakedPointers: true,
  stdin: '',
  runParameters: '',
};

export type InterventionAction =
  | { kind: 'minor' | 'majorSlice' | 'major' | 'fullMajor' | 'compact' }
  | { kind: 'set'; control: Partial<ControlSettings> }
  /** That thread runs next, if it can. */
  | { kind: 'choose'; thread: number };

/** Takes effect at the first safe point after `step`. Steps up to `step` stay as they were. */
export interface Intervention {
  step: Step;
  action: InterventionAction;
}

export type ProgramInput =
  /** Source that was compiled when the site was built runs without loading the compiler. */
  | { kind: 'source'; text: string; fileName?: string }
  | { kind: 'executable'; bytes: Uint8Array; fileName: string };

export interface RunRequest {
  program: ProgramInput;
  settings: RunSettings;
  interventions: Intervention[];
}

export interface Diagnostic {
  severity: 'error' | 'warning';
  message: string;
  /** Null when the fault has no place in the text: a failed download, a refused executable. */
  span: SourceSpan | null;
  /** Advice of ours, to show after the compiler's own message. */
  hint?: string;
  /** An offer to replace the whole text. */
  fix?: { title: string; source: string };
  /** An offer to run the text on the other release, which has what the error is about. */
  switchTo?: ReleaseName;
}

export interface StartResult {
  /** If false, `diagnostics` says why, and the worker keeps the run that it had. */
  started: boolean;
  diagnostics: Diagnostic[];
  /** Of an executable that has started. It may not be the one that the settings name. */
  release?: ReleaseName;
  /** A part of the worker failed to download, and only a new worker can try again. */
  isWorkerSpent?: boolean;
}

export interface RunOutcome {
  /** A crash is where the real runtime would fault or abort, and a deadlock where it would hang. */
  kind: 'exit' | 'exception' | 'crash' | 'deadlock';
  exitCode: number;
  /** The exception as OCaml prints it, or the reason for the crash. */
  message?: string;
  /** Names the limit, if the run ended by passing one. */
  limit?: string;
  /** The innermost place in the user's program. */
  span: SourceSpan | null;
}

/** How far the first pass, which runs ahead of the playhead, has got. */
export interface RunProgress {
  /** A `paused` run was stopped, or has used up its allowance of time: `resume` continues it. */
  state: 'running' | 'paused' | 'ended';
  /** Every step from 0 to this one can be shown. */
  lastStep: Step;
  /**
   * The last step of the user's program: the rest are the library's work at exit. Null until the
   * run has ended, and after a crash.
   */
  programEnd: Step | null;
  /** The exit leaves out collections that stored links may have counted among its steps. */
  isExitShortened?: boolean;
  /** The `position` of the last step. */
  lastPosition: number;
  /** How many threads there have been, each domain's first among them. Absent for one. */
  threadCount?: number;
  outcome: RunOutcome | null;
  /** Why the run paused by itself, as a sentence. */
  pauseReason?: string;
}

/** What the worker says unasked. Progress comes about ten times a second, and on a new state. */
export type WorkerNotice =
  | { kind: 'stage'; stage: 'downloading' | 'compiling' | 'starting' }
  | { kind: 'progress'; progress: RunProgress }
  /** A toplevel phrase has raised, which changes those after it: the run must be started again. */
  | { kind: 'retake' };
