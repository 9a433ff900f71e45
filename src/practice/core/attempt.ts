/**
 * One student's go at one puzzle. It is nothing but a list of what they did, so it can be stored,
 * handed in, and marked by playing it again.
 *
 * Each right move earns a mark, until the student has watched the real run. Each wrong move costs
 * one, and so does each hint that tells the move. Undo takes back a right move and its mark, but
 * forgets no mistake.
 */
import type { Sentence } from '../../protocol';
import { isOfferFor, spotsOf, type Move, type Offer } from './board';
import { isRefusal, type Puzzle, type Scene } from './exercise';

export type Entry = Move | 'hint' | 'undo' | 'show';

/** The answer to the latest entry. */
export interface Reply {
  tone: 'right' | 'wrong' | 'hint' | 'plain';
  text: Sentence;
  lit: string[];
}

interface Position {
  state: unknown;
  /** Right moves that have led here, and those of them that earned a mark. */
  made: number;
  earned: number;
}

export interface Attempt {
  puzzle: Puzzle;
  entries: readonly Entry[];
  /** The start first. */
  trail: readonly Position[];
  mistakes: number;
  hints: number;
  /** Hints that told the move. */
  told: number;
  /** Hints given in the present state. */
  hintsHere: number;
  wasShown: boolean;
  reply: Reply | null;
}

export interface Marks {
  marks: number;
  outOf: number;
  isSolved: boolean;
  mistakes: number;
  hints: number;
  wasShown: boolean;
}

/** The exercise never offered this: it comes from a damaged file, or from another exercise. */
export class StrangeMove extends Error {}

export const beginAttempt = (puzzle: Puzzle): Attempt => ({
  puzzle,
  entries: [],
  trail: [{ state: puzzle.start, made: 0, earned: 0 }],
  mistakes: 0,
  hints: 0,
  told: 0,
  hintsHere: 0,
  wasShown: false,
  reply: null,
});

export const stateOf = ({ trail }: Attempt): unknown => trail[trail.length - 1].state;

export const isSolved = (attempt: Attempt): boolean =>
  attempt.puzzle.realMove(stateOf(attempt)) === null;

export function offerFor({ board, buttons }: Scene, move: Move): Offer | undefined {
  const offers =
    move.on === undefined ? buttons : spotsOf(board).find(({ id }) => id === move.on)?.offers;
  return offers?.find((offer) => isOfferFor(offer, move));
}

function afterMove(attempt: Attempt, move: Move): Partial<Attempt> {
  const { puzzle, trail } = attempt;
  const { state, made, earned } = trail[trail.length - 1];
  if (isSolved(attempt) || !offerFor(puzzle.scene(state), move)) {
    const number = attempt.entries.length + 1;
    throw new StrangeMove(`Move ${number} is not one that the exercise offers at that point.`);
  }
  const verdict = puzzle.play(state, move);
  if (isRefusal(verdict)) {
    const reply: Reply = { tone: 'wrong', text: verdict.reason, lit: verdict.lit ?? [] };
    return { mistakes: attempt.mistakes + 1, reply };
  }
  const worth = verdict.isFree ? 0 : 1;
  const next = {
    state: verdict.state,
    made: made + worth,
    earned: earned + (attempt.wasShown ? 0 : worth),
  };
  const tone = verdict.isFree ? 'plain' : 'right';
  return { trail: [...trail, next], hintsHere: 0, reply: { tone, text: verdict.said, lit: [] } };
}

function afterHint(attempt: Attempt): Partial<Attempt> {
  if (isSolved(attempt)) return {};
  const hints = attempt.puzzle.hints(stateOf(attempt));
  const { text, lit = [] } = hints[Math.min(attempt.hintsHere, hints.length - 1)];
  const reply: Reply = { tone: 'hint', text, lit };
  if (attempt.hintsHere === hints.length) return { reply };
  const hintsHere = attempt.hintsHere + 1;
  const told = attempt.told + (hintsHere === hints.length ? 1 : 0);
  return { hints: attempt.hints + 1, hintsHere, told, reply };
}

function changesBy(attempt: Attempt, entry: Entry): Partial<Attempt> {
  const { trail } = attempt;
  if (entry === 'hint') return afterHint(attempt);
  if (entry === 'show') return isSolved(attempt) ? {} : { wasShown: true, reply: null };
  if (entry !== 'undo') return afterMove(attempt, entry);
  return trail.length > 1 ? { trail: trail.slice(0, -1), hintsHere: 0, reply: null } : {};
}

/** Throws `StrangeMove`. */
export const enter = (attempt: Attempt, entry: Entry): Attempt => ({
  ...attempt,
  ...changesBy(attempt, entry),
  entries: [...attempt.entries, entry],
});

/** Throws `StrangeMove`. */
export const replayAttempt = (puzzle: Puzzle, entries: readonly Entry[]): Attempt =>
  entries.reduce(enter, beginAttempt(puzzle));

/** What the real run does from a state to the end. */
export function realMoves(
  puzzle: Puzzle,
  from: unknown = puzzle.start,
): { move: Move; said: Sentence; isFree: boolean; state: unknown }[] {
  const moves = [];
  let state = from;
  for (let move = puzzle.realMove(state); move !== null; move = puzzle.realMove(state)) {
    const verdict = puzzle.play(state, move);
    if (isRefusal(verdict)) throw new Error(`The run's own move is refused: ${verdict.fault}.`);
    state = verdict.state;
    moves.push({ move, said: verdict.said, isFree: verdict.isFree ?? false, state });
  }
  return moves;
}

export function marksOf(attempt: Attempt): Marks {
  const { puzzle, trail, mistakes, hints, told, wasShown } = attempt;
  const { state, made, earned } = trail[trail.length - 1];
  const left = realMoves(puzzle, state);
  return {
    marks: Math.max(earned - mistakes - told, 0),
    outOf: made + left.filter(({ isFree }) => !isFree).length,
    isSolved: left.length === 0,
    mistakes,
    hints,
    wasShown,
  };
}
