/**
 * A second opinion on a kind of exercise, which shares no logic with it. Each kind has one, as the
 * default export of `tools/practice/referees/KIND.ts`.
 */
import type { Move } from '../../src/practice/core/board';
import type { Level, Refusal, Scene } from '../../src/practice/core/exercise';
import type { WholeProgram } from '../../src/practice/kinds';
import type { RunApi, Step } from '../../src/protocol';

export interface Case {
  level: Level;
  program: WholeProgram;
  run: RunApi;
  /** The moment at which the heap was handed over. */
  step: Step;
  /** As the student first sees it. */
  scene: Scene;
  /** Runs another program to its end, under the same settings unless others are given. */
  runOther(source: string, settings?: Partial<WholeProgram['settings']>): Promise<RunApi>;
}

/** `made` is the moves that have been accepted so far, and `scene` what the student then sees. */
export interface Judge {
  isLegal(made: Move[], move: Move, scene: Scene): boolean;
  /** Throws unless the fault is the right one, and all that its reason says is true of the heap. */
  checkReason(made: Move[], move: Move, refusal: Refusal, scene: Scene): void;
  /** Throws unless these moves, which end the exercise, leave what the real run left. */
  checkEnd(made: Move[], scene: Scene): void | Promise<void>;
}

/** Throws if the point of the level is missing. */
export type Referee = (given: Case) => Promise<Judge>;
