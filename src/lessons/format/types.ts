/** A lesson, as `parseLesson` gives it. `docs/teaching.md` describes the text that it comes from. */
import type { ViewId } from '../../app';
import type { Subject } from '../../app/subjects';
import type { EventKind, PhaseName, RunSettings } from '../../protocol';
import type { CostName } from './costs';
import type { BlockProperty, PartProperty } from './vocabulary';

/** What stands between braces. It is looked up in the run, and never is an id. */
export type BlockName = { text: string; fields: number[] } & (
  | { kind: 'this' | 'it' }
  | { kind: 'line'; line: number; occurrence: number }
  /** A variable or, failing that, a label on the map. */
  | { kind: 'name'; name: string }
);

/** A subject as the file gives it: a block, or a space that goes by its title, has yet to be found. */
export type SubjectName =
  | Exclude<Subject, { kind: 'block' }>
  | { kind: 'block'; block: BlockName }
  | { kind: 'space'; title: string };

export interface EventPattern {
  event?: EventKind;
  block?: BlockName;
  line?: number;
  reachesLine?: number;
  phase?: PhaseName;
  thread?: number;
}

export type Move = { before: boolean } & (
  | { to: 'start' | 'end' | 'here' | 'previous' }
  | { to: 'event'; pattern: EventPattern; occurrence: number | 'last' }
);

/** Each move starts where the one before it ended. */
export interface Moment {
  text: string;
  moves: Move[];
}

export interface ComparedRun {
  title: string;
  settings: RunSettings;
}

export type Quantity =
  | { kind: 'literal'; value: number | string }
  /** With `under`, it is read where the program ends in that run. */
  | { kind: 'measure'; measure: string; under?: ComparedRun }
  | { kind: 'part'; property: PartProperty; title: string }
  /** Of the whole run: the stop's own, or one that it is compared with. */
  | { kind: 'cost'; cost: CostName; under: ComparedRun | null }
  | { kind: 'count'; pattern: EventPattern }
  | { kind: 'block'; block: BlockName }
  | { kind: 'property'; property: BlockProperty; index: number; block: BlockName };

export interface Operand {
  quantity: Quantity;
  at: Moment | null;
  minus: Operand | null;
}

export const OPERATORS = ['=', '<>', '<', '<=', '>', '>=', 'has', 'lacks'] as const;

export interface Fact {
  text: string;
  left: Operand;
  operator: (typeof OPERATORS)[number];
  right: Operand;
}

export type Inline =
  | { kind: 'text' | 'code'; text: string }
  | { kind: 'strong' | 'emphasis'; content: Inline[] }
  | { kind: 'term'; text: string; term: string }
  | { kind: 'block'; text: string; block: BlockName }
  /** Read from the run. `text` is what the file has between `{=` and `}`. */
  | { kind: 'figure'; text: string; operand: Operand };

export type Prose = (
  { kind: 'paragraph'; content: Inline[] } | { kind: 'list'; items: Inline[][] }
)[];

/** An author's sentence for a wrong answer. Its figures are read from the run. */
export type Reason = Inline[];

/** What a right answer meets, and what to say to one that does not. */
export interface Condition {
  fact: Fact;
  otherwise: Reason | null;
}

/** The file never says which answer is right: the run does. */
export type Prediction = { question: Inline[] } & (
  | { kind: 'click'; conditions: Condition[] }
  | { kind: 'choice'; choices: (Condition & { content: Inline[] })[] }
);

export interface Setup {
  source: string;
  settings: RunSettings;
}

export interface Stop {
  title: string;
  /** Stops that share this object share a run. */
  setup: Setup;
  /** The latest program that the file gives in full, before any change. */
  base: Setup;
  /** Where an experiment waits. One that edits the program has its own settings from the start. */
  unchanged: Setup;
  /** Counted from the stop before, or from the start of a new run. */
  at: Moment;
  /** For an experiment: the moment of the unchanged run to show until it is tried. */
  untried: Moment | null;
  view: ViewId;
  /** What the stage must show. With none, they are inferred. */
  subjects: SubjectName[];
  select: BlockName | null;
  spotlight: BlockName[];
  panel: string | null;
  showGarbage: boolean;
  /** Keeps the program's output in sight. */
  showOutput: boolean;
  /** Other runs to put side by side with this one. */
  compare: ComparedRun[];
  /** Or else the first is shown, and each has a button. */
  comparesAll: boolean;
  text: Prose;
  prediction: Prediction | null;
  checks: Fact[];
  /** About the whole output, and true of `ocamlrun` as well. */
  realChecks: Fact[];
  /** For an experiment, whose run waits to be asked for: what to say once it has been. */
  result: Inline[] | null;
}

export interface Lesson {
  title: string;
  summary: string;
  /** In the course: the id of the lesson that it comes after, where its number would not put it there. */
  follows: string | null;
  stops: Stop[];
  /** The file that it was parsed from. */
  text: string;
}
