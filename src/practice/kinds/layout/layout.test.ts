import { describe, expect, it } from 'vitest';
import { runOf } from '../../../../tools/practice/runs';
import { DEFAULT_RUN_SETTINGS, plainText, type RunSettings } from '../../../protocol';
import { beginAttempt, enter, marksOf, realMoves, replayAttempt } from '../../core/attempt';
import { Unfit, type Puzzle } from '../../core/exercise';
import layout from '.';
import { standingOf } from './constructors';

async function quizzer(source: string, choice: Partial<RunSettings> = {}) {
  const settings = { ...DEFAULT_RUN_SETTINGS, ...choice };
  const run = await runOf({ source, settings });
  const step = (await run.progress()).programEnd!;
  const roots = (await run.snapshot(step)).roots.flatMap((group) => group.roots);
  return (name: string | null) => {
    const selection = roots.find((root) => root.name === name)?.target ?? null;
    return layout.poseAt!(run, step, { source, settings, selection });
  };
}

/** Also plays them, which shows that each is on offer. */
function solution(puzzle: Puzzle): string {
  const moves = realMoves(puzzle).map(({ move }) => move);
  expect(marksOf(replayAttempt(puzzle, moves))).toMatchObject({ isSolved: true, mistakes: 0 });
  return moves.map(({ act, value }) => `${act} ${value ?? ''}`.trim()).join(', ');
}

const SOURCE = `type t = A | B of int | C | D of { mutable x : char; y : t }
let cell = ref (-1500)
let inline = D { x = 'a'; y = C }
let rec ring = 1 :: ring
let text = "eight ch"
let floats = Array.make 2 (ref 1.5)
let long = List.init 6 Fun.id
let holder = (1, fun x -> x + !cell)
let hashed : [ \`Up ] ref = ref \`Up
let empty : int array ref = ref [||]
`;

// The sizes, tags and totals are those that Obj gives in OCaml 4.14.2.
describe('a value of the user’s own', async () => {
  const quiz = await quizzer(SOURCE);

  it.each([
    ['cell', 'size 1, tag 0, integer -1500, total 2'],
    ['inline', 'size 2, tag 1, integer 97, integer 1, total 3'],
    ['ring', 'size 2, tag 0, integer 1, point b0, total 3'],
    ['text', 'size 2, tag 252, bytes, bytes, padding 7, total 3'],
    ['floats', 'size 2, tag 0, new, point b1, size 1, tag 0, new, size 1, tag 253, float, total 7'],
  ])('is built word by word: %s', async (name, expected) => {
    expect(solution(await quiz(name))).toBe(expected);
  });

  it('names the slip of numbering all constructors together', async () => {
    const attempt = enter(beginAttempt(await quiz('inline')), {
      act: 'tag',
      on: 'b0.tag',
      value: 3,
    });
    expect(plainText(attempt.reply!.text)).toMatch(
      /^D is number 3 only if you count A and C, which have no/,
    );
  });

  it.each([
    [null, 'Select a block first'],
    ['long', 'more than 5 blocks'],
    ['holder', 'a closure'],
    ['hashed', 'a polymorphic variant'],
    ['empty', /empty array|leads to no block/],
  ])('is turned down with the cause: %s', async (name, cause) => {
    await expect(quiz(name)).rejects.toThrow(Unfit);
    await expect(quiz(name)).rejects.toThrow(cause);
  });
});

it('lays a value out alike under another collector', async () => {
  const quiz = await quizzer(SOURCE, { collector: 'reference-counting' });
  expect(solution(await quiz('inline'))).toBe('size 2, tag 1, integer 97, integer 1, total 3');
});

it('says where a constructor stands only if the text leaves no doubt', () => {
  const source = 'type a = X | Y of int (* | W *) | Z\nand b = Q of int | X';
  expect(standingOf(source, 'Z', 1)).toEqual({ place: 2, skipped: ['Y'] });
  expect(standingOf(source, 'Z', 0)).toBeNull();
  expect(standingOf(source, 'X', 0)).toBeNull();
});
