import { expect, test } from 'vitest';
import { readProgram, realOutput } from '../../testing/programs';
import { plainText } from '../../protocol';
import { replayOf } from '../testing';

const SMALL_STACK = { control: { stackLimit: 4096 } };

async function ending(source, settings) {
  const replay = await replayOf(source, settings);
  const { programEnd, lastStep } = await replay.progress();
  const snapshot = await replay.snapshot(programEnd);
  const stack = await replay.callStack(programEnd);
  return { replay, lastStep, snapshot, stack, why: plainText(stack.overflow?.explanation ?? []) };
}

const number = (text) => Number(text.replaceAll(',', ''));

test('the end of `stack_overflow.ml` shows `upto` and its depth, and says why', async () => {
  expect(realOutput('stack/stack_overflow')).toContain('exception Stack_overflow');
  const { replay, lastStep, snapshot, stack, why } = await ending(
    readProgram('stack/stack_overflow'),
  );
  const [innermost, , fold, , bottom] = stack.rows;
  // `upto 1 _` is the first call, so `a` counts them.
  const depth = Number(innermost.variables[0].text);
  const cause = `upto went ${depth.toLocaleString('en')} calls deep, because upto (a + 1) b on line 1 is not a tail call`;
  expect(plainText(snapshot.narration)).toContain(cause);
  expect(snapshot.hasOverflowed).toBe(true);
  // The manual gives the default limit as 1024k words.
  expect(why).toContain(`ran out of its 1,048,576 words: ${cause}`);
  expect(fold.calls).toEqual([{ name: 'upto', count: depth - 3 }]);
  expect(bottom).toMatchObject({ isTopLevel: true, span: { line: 3 } });

  const afterExit = await replay.callStack(lastStep);
  expect(afterExit).toMatchObject({ rows: stack.rows, overflow: { when: 'past' } });
});

test('an overflow that is caught is as deep as in real OCaml, and is told at the next step', async () => {
  const { replay, snapshot, stack } = await ending(readProgram('stack/depth'));
  expect(plainText(snapshot.narration)).toContain('On the way, the stack overflowed: upto went');
  expect(stack.rows[0].name).toBe('upto');
  const at = await replay.findWaypoint(snapshot.step, 'overflow', 'backward');
  const { overflow } = await replay.callStack(at.step + 1);
  expect(overflow.when).toBe('past');
  expect((await replay.snapshot(at.step + 1)).hasOverflowed).toBe(true);
  expect((await replay.snapshot(at.step)).hasOverflowed).toBe(false);
  const [, depth] = /upto went ([\d,]+) calls deep/.exec(plainText(overflow.explanation));
  // The call for which there is no room never gets to count itself.
  expect(number(depth)).toBe(Number(realOutput('stack/depth')) + 1);
  const next = await replay.findWaypoint(at, 'call', 'forward');
  expect(plainText((await replay.snapshot(next)).narration)).toBe(
    'Stack_overflow comes to a handler in the top level, where the stack is 1 frame deep.',
  );
});

test('a call that has caught an overflow is shown as it is, with a note', async () => {
  const source = `let rec f n = 1 + f n
let guard () = try [f 0] with Stack_overflow -> List.init 2 succ @ []
let x = guard ()`;
  const { replay, snapshot } = await ending(source, SMALL_STACK);
  const { step } = await replay.findWaypoint(snapshot.step, 'overflow', 'backward');
  const { rows, overflow } = await replay.callStack(step + 1);
  expect(overflow.when).toBe('earlier');
  expect(rows.slice(-2).map(({ name }) => name)).toEqual(['guard', 'top level']);
});

test.each([
  [
    'let rec ping n = 1 + pong n\nand pong n = 2 * ping n\nlet x = ping 0',
    /p[io]ng and p[io]ng went [\d,]+ calls deep between them, because p[io]ng n on line \d is not a tail call/,
  ],
  [
    'let rec read n =\n  try read (n + 1) with Not_found -> n\nlet x = read 0',
    /read \(n \+ 1\) on line 2 is not a tail call: its handler has to wait/,
  ],
  [
    'let l = List.init 10_001 succ\nlet all l = List.map succ l\nlet m = all l',
    /List\.map, called on line 2, went [\d,]+ calls deep/,
  ],
  [
    'let rec f n = 1 + f n\nlet x = Fun.protect ~finally:print_newline (fun () -> f 0)',
    /f went [\d,]+ calls deep, because f n on line 1/,
  ],
])('the cause is named in %j', async (source, cause) => {
  const { snapshot, why } = await ending(source, SMALL_STACK);
  expect(plainText(snapshot.narration)).toMatch(cause);
  expect(why).toMatch(cause);
});

test('a program that only raises Stack_overflow is not said to have overflowed', async () => {
  const { snapshot, stack } = await ending('let () = raise Stack_overflow');
  expect([snapshot.hasOverflowed, stack.overflow]).toEqual([false, null]);
});
