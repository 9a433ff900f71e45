/**
 * What a kind of exercise must do. It writes a program from a seed; once that has run, it reads the
 * heap at one moment, and what the real collector did next. From then on the puzzle is pure, so the
 * page, the printed sheet, the marking command and the checks all use the same one.
 */
import type { RunApi, RunSettings, Sentence, Step } from '../../protocol';
import type { Board, Move, Offer } from './board';
import type { Random } from './random';

export const LEVELS = [1, 2, 3] as const;
export type Level = (typeof LEVELS)[number];

export interface Program {
  source: string;
  settings: Partial<RunSettings>;
}

/** What the student sees in one state. */
export interface Scene {
  /** What to do now, and how. It says so if only one order is right. */
  task: Sentence;
  /** What a newcomer needs beside the task. It is shown until there is a reply in its place. */
  rule?: Sentence;
  board: Board;
  /** Moves that are on no spot, such as "That is all". */
  buttons?: Offer[];
  /** For an exercise that moves through the program: the step whose line the editor marks. */
  step?: Step;
}

export interface Refusal {
  /** Which kind of wrong move it is: one of the kind's `faults`. */
  fault: string;
  /** Why, from this heap. */
  reason: Sentence;
  /** The spots that the reason speaks of, such as each root and field along a path. */
  lit?: string[];
}

export interface Acceptance<State> {
  state: State;
  /** What the move has done. After the last, what the exercise has shown. */
  said: Sentence;
  /** It decides nothing, as in picking a block up, and earns no mark. */
  isFree?: boolean;
}

export type Verdict<State> = Acceptance<State> | Refusal;

export const isRefusal = <State>(verdict: Verdict<State>): verdict is Refusal => 'fault' in verdict;

export interface Hint {
  text: Sentence;
  lit?: string[];
}

/** One question of a printed sheet. Its boards have no offers. */
export interface SheetPart {
  /** For a pencil: it says nothing of pressing. */
  task: Sentence;
  board: Board;
  answer: Sentence[];
  answerBoard?: Board;
}

/** States are never changed in place. */
export interface Puzzle<State = unknown> {
  /** The moment at which the heap is handed over. */
  step: Step;
  start: State;
  scene(state: State): Scene;
  /** Only for a move that the scene offers. Every legal move is accepted. */
  play(state: State, move: Move): Verdict<State>;
  /** Of the moves that are legal now, the one that the real run made first. Null once it is solved. */
  realMove(state: State): Move | null;
  /** Two or three, each more direct. The last tells `realMove`, and costs a mark. */
  hints(state: State): Hint[];
  /** The steps in which the real run does what the student has left to do, and the view for them. */
  showing(state: State): { from: Step; to: Step; view: 'map' | 'graph' };
  /** The run never does what is left, so the next move is shown on the board instead. */
  isBeyondRun?(state: State): boolean;
  sheet(): SheetPart[];
}

/** The moment does not suit the kind. The message says why, as a sentence for the user. */
export class Unfit extends Error {}

export interface Kind {
  /** The ways in which a move can be wrong. The checks must see each of them refused. */
  faults: readonly string[];
  /** A stored format: a level and a seed give the same text in every release. */
  write(level: Level, random: Random): Program;
  /** For a run of what `write` gave, which has ended. */
  pose(run: RunApi, level: Level, program: Program): Promise<Puzzle>;
  /** For a moment of the user's own run. It changes nothing there, and may throw `Unfit`. */
  poseAt?(run: RunApi, step: Step, context: OwnMoment): Promise<Puzzle>;
}

export interface OwnMoment {
  /** Empty for an executable. */
  source: string;
  settings: RunSettings;
  selection: number | null;
}
