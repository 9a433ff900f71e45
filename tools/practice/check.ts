/**
 * What must hold of every exercise. It is solved by the real run's moves and in other legal orders,
 * and at every state on the way every move on offer is put to the puzzle and to its referee.
 */
import assert from 'node:assert/strict';
import { marksOf, offerFor, realMoves, replayAttempt } from '../../src/practice/core/attempt';
import { moveOf, spotsOf, type Move, type Offer } from '../../src/practice/core/board';
import { isRefusal, type Puzzle, type Scene } from '../../src/practice/core/exercise';
import { keyOf, type ExerciseId } from '../../src/practice/core/names';
import { Random } from '../../src/practice/core/random';
import { loadKind, programOf, puzzleOf } from '../../src/practice/kinds';
import { plainText, type Sentence } from '../../src/protocol';
import type { Replay } from '../../src/replay';
import { faultsOfFit, STAGES } from '../../src/views/board/layout';
import type { Judge, Referee } from './referee';
import { runOf } from './runs';

const OTHER_ORDERS = 2;
const MAX_MOVES = 200;
/** What the code column and the caption hold on a laptop and on a phone. */
const LIMITS = { lines: 30, columns: 40, taskLetters: 190, replyLetters: 230 };

export interface Findings {
  /** How often each kind of wrong move was refused. */
  faults: Record<string, number>;
  /** Solutions that were not the real run's. */
  otherOrders: number;
}

function movesOf(offers: Offer[] = [], on?: string): Move[] {
  return offers.flatMap((offer) => {
    if (!offer.asks) return [moveOf(offer, on)];
    const { min, max } = offer.asks;
    return Array.from({ length: max - min + 1 }, (_, index) => moveOf(offer, on, min + index));
  });
}

export const offeredMoves = ({ board, buttons }: Scene): Move[] => [
  ...spotsOf(board).flatMap(({ id, offers }) => movesOf(offers, id)),
  ...movesOf(buttons),
];

function checkWords(sentence: Sentence, maxLetters: number): void {
  const text = plainText(sentence);
  assert.match(text, /[.?]$/, `Not a sentence: ${text}`);
  assert.doesNotMatch(text, /undefined|NaN|\[object| {2}| [,.](?!\w)/, `Garbled: ${text}`);
  assert.ok(text.length <= maxLetters, `Too long for the caption: ${text}`);
}

function checkScene({ board, task, rule }: Scene): Set<string> {
  const spots = spotsOf(board);
  const ids = new Set(spots.map(({ id }) => id));
  assert.equal(ids.size, spots.length, 'Two spots have one id.');
  for (const spot of spots) {
    if ('to' in spot && spot.to) assert.ok(ids.has(spot.to as string), `${spot.id} leads nowhere.`);
  }
  checkWords(task, LIMITS.taskLetters);
  if (rule) checkWords(rule, LIMITS.replyLetters);
  return ids;
}

function checkFit({ board }: Scene): void {
  for (const [name, size] of Object.entries(STAGES)) {
    assert.deepEqual(faultsOfFit(board, size), [], `The heap does not fit a ${name}.`);
  }
}

class Examiner {
  readonly faults: Record<string, number> = {};

  constructor(
    private readonly puzzle: Puzzle,
    private readonly judge: Judge,
  ) {}

  /** Gives the moves that are accepted, with the states that they lead to. */
  private tryAll(made: Move[], state: unknown): { move: Move; state: unknown }[] {
    const { puzzle, judge } = this;
    const scene = puzzle.scene(state);
    const ids = checkScene(scene);
    const checkReply = (text: Sentence, lit: string[] = []): void => {
      checkWords(text, LIMITS.replyLetters);
      for (const id of lit) assert.ok(ids.has(id), `${id} is lit, but not on the board.`);
    };
    const hints = puzzle.hints(state);
    assert.ok(hints.length >= 2, 'A hint must come before the one that tells.');
    for (const { text, lit } of hints) checkReply(text, lit);
    assert.ok(offerFor(scene, puzzle.realMove(state)!), 'The real move is not on offer.');
    return offeredMoves(scene).flatMap((move) => {
      const verdict = puzzle.play(state, move);
      const where = `${JSON.stringify(move)} after ${JSON.stringify(made)}`;
      assert.equal(!isRefusal(verdict), judge.isLegal(made, move, scene), `Disputed: ${where}`);
      if (!isRefusal(verdict)) {
        checkReply(verdict.said);
        return [{ move, state: verdict.state }];
      }
      checkReply(verdict.reason, verdict.lit);
      judge.checkReason(made, move, verdict, scene);
      this.faults[verdict.fault] = (this.faults[verdict.fault] ?? 0) + 1;
      return [];
    });
  }

  /** With no `random`, by the real run's moves. */
  async solve(random?: Random): Promise<Move[]> {
    const { puzzle } = this;
    const made: Move[] = [];
    let state = puzzle.start;
    while (puzzle.realMove(state) !== null) {
      const legal = this.tryAll(made, state);
      const [real] = realMoves(puzzle, state);
      // Picking up and putting down could go on for ever.
      const next = random && made.length < MAX_MOVES / 2 ? random.pick(legal) : real;
      made.push(next.move);
      state = next.state;
      assert.ok(made.length < MAX_MOVES, 'It does not end.');
    }
    const scene = puzzle.scene(state);
    checkScene(scene);
    await this.judge.checkEnd(made, scene);
    const { marks, outOf, isSolved } = marksOf(replayAttempt(puzzle, made));
    assert.ok(isSolved && outOf > 0 && marks === outOf, `Only ${marks} marks out of ${outOf}.`);
    return made;
  }
}

function checkProgram(source: string): void {
  const lines = source.trimEnd().split('\n');
  assert.ok(lines.length <= LIMITS.lines, `The program has ${lines.length} lines.`);
  for (const line of lines) assert.ok(line.length <= LIMITS.columns, `Too wide: ${line}`);
}

const statesOfRealRun = (puzzle: Puzzle): unknown[] => [
  puzzle.start,
  ...realMoves(puzzle).map(({ state }) => state),
];

function checkShowingAndSheet(puzzle: Puzzle, lastStep: number): void {
  for (const state of statesOfRealRun(puzzle)) {
    const { from, to } = puzzle.showing(state);
    assert.ok(from >= 0 && from < to && to <= lastStep, `Nothing to show in ${from}–${to}.`);
  }
  const parts = puzzle.sheet();
  assert.ok(parts.length > 0 && parts.every(({ answer }) => answer.length > 0), 'No answers.');
  for (const { task, answer } of parts) for (const each of [task, ...answer]) checkWords(each, 400);
}

/** Throws at the first thing that is wrong. */
export async function checkExercise(id: ExerciseId, referee: Referee): Promise<Findings> {
  const program = await programOf(id);
  checkProgram(program.source);
  const runs: Replay[] = [await runOf(program)];
  const [run] = runs;
  try {
    const { outcome, lastStep } = await run.progress();
    assert.equal(outcome?.kind, 'exit');
    const puzzle = await puzzleOf(id, run, program);
    const judge = await referee({
      level: id.level,
      program,
      run,
      step: puzzle.step,
      scene: puzzle.scene(puzzle.start),
      async runOther(source, settings) {
        runs.push(await runOf({ source, settings: { ...program.settings, ...settings } }));
        return runs[runs.length - 1];
      },
    });
    const examiner = new Examiner(puzzle, judge);
    const orders = new Set([JSON.stringify(await examiner.solve())]);
    const random = new Random(`orders of ${keyOf(id)}`);
    for (let order = 0; order < OTHER_ORDERS; order++) {
      orders.add(JSON.stringify(await examiner.solve(random)));
    }
    checkShowingAndSheet(puzzle, lastStep);
    for (const state of statesOfRealRun(puzzle)) checkFit(puzzle.scene(state));
    const { faults } = await loadKind(id.kind);
    for (const fault of Object.keys(examiner.faults)) assert.ok(faults.includes(fault), fault);
    return { faults: examiner.faults, otherOrders: orders.size - 1 };
  } finally {
    for (const each of runs) each.dispose();
  }
}
