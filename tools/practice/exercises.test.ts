import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { marksOf, replayAttempt } from '../../src/practice/core/attempt';
import { LEVELS } from '../../src/practice/core/exercise';
import { KIND_NAMES } from '../../src/practice/core/names';
import edition from '../../src/practice/fixtures/edition-1.json';
import { programOf, puzzleOf } from '../../src/practice/kinds';
import { checkExercise } from './check';
import { loadReferee } from './referees';
import { runOf } from './runs';

describe.each(KIND_NAMES)('%s', (kind) => {
  test.each(LEVELS)('the seeds of level %i write the programs of edition 1', async (level) => {
    const hash = createHash('sha256');
    for (let seed = 1; seed <= edition.seeds; seed++) {
      const { source, settings } = await programOf({ kind, level, seed });
      hash.update(JSON.stringify([source, Object.entries(settings).sort()]));
    }
    expect(hash.digest('hex')).toBe(edition.kinds[kind][level - 1].digest);
  });

  test.each(LEVELS)('moves that were stored at level %i still earn full marks', async (level) => {
    const id = { kind, level, seed: edition.seed };
    const { source, step, moves, outOf } = edition.kinds[kind][level - 1];
    const program = await programOf(id);
    expect(program.source).toBe(source);
    const run = await runOf(program);
    const puzzle = await puzzleOf(id, run);
    run.dispose();
    expect(puzzle.step).toBe(step);
    const attempt = replayAttempt(
      puzzle,
      moves.map(({ move }) => move),
    );
    expect(marksOf(attempt)).toMatchObject({ isSolved: true, marks: outOf, outOf });
  });

  test('the referee agrees on every move of an exercise', async () => {
    const { faults } = await checkExercise(
      { kind, level: 3, seed: edition.seed },
      await loadReferee(kind),
    );
    expect(Object.keys(faults).length).toBeGreaterThan(1);
  });
});

test('the checks notice a referee that disagrees', async () => {
  const referee = await loadReferee('marking');
  const contrary = async (given) => {
    const judge = await referee(given);
    return { checkReason() {}, checkEnd() {}, isLegal: (...args) => !judge.isLegal(...args) };
  };
  const id = { kind: 'marking', level: 3, seed: edition.seed };
  await expect(checkExercise(id, contrary)).rejects.toThrow(/Disputed/);
});
