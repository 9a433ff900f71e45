/** For the tests of "Quiz me here". */
import { runOf } from '../../../../tools/practice/runs';
import {
  DEFAULT_RUN_SETTINGS,
  plainText,
  type EventKind,
  type RunSettings,
} from '../../../protocol';
import { realMoves } from '../../core/attempt';
import type { Move } from '../../core/board';
import { isRefusal, type Kind, type Puzzle } from '../../core/exercise';

/** The puzzle at the nth step of a kind. */
export async function poseOwn(
  kind: Kind,
  source: string,
  [event, occurrence]: [EventKind, number],
  given: Partial<RunSettings> = {},
): Promise<Puzzle> {
  const settings = { ...DEFAULT_RUN_SETTINGS, ...given };
  const run = await runOf({ source, settings });
  try {
    const filters = [{ events: [event] }];
    const step = await run.find({ from: 0, direction: 'forward', filters, occurrence });
    return await kind.poseAt!(run, step!, { source, settings, selection: null });
  } finally {
    run.dispose();
  }
}

/** The spots of the real run's moves with this act. */
export const spotsPlayed = (puzzle: Puzzle, act: string): string[] =>
  realMoves(puzzle).flatMap(({ move }) => (move.act === act ? move.on! : []));

/** What the last move is answered with. Those before it must be accepted. */
export function replyTo(puzzle: Puzzle, ...moves: Move[]): string {
  let state = puzzle.start;
  let reply = '';
  for (const move of moves) {
    const verdict = puzzle.play(state, move);
    if (isRefusal(verdict) && move !== moves.at(-1)) throw new Error(plainText(verdict.reason));
    if (isRefusal(verdict)) return `${verdict.fault}: ${plainText(verdict.reason)}`;
    state = verdict.state;
    reply = plainText(verdict.said);
  }
  return reply;
}
