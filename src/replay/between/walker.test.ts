import { describe, expect, test } from 'vitest';
import { readProgram, realOutput } from '../../testing/programs';
import { plainText } from '../../protocol';
import { allSnapshots, replayOf, startReplay, TOUR } from '../testing';

async function walk(replay, stride, direction = 'forward') {
  const { lastStep } = await replay.waitFor('end');
  const found = [];
  let at = direction === 'forward' ? 0 : lastStep;
  while ((at = await replay.findWaypoint(at, stride, direction))) found.push(at);
  return found;
}

async function snapshotsAlong(replay, stride) {
  const snapshots = [];
  for (const at of await walk(replay, stride)) snapshots.push(await replay.snapshot(at));
  return snapshots;
}

const told = async (source, stride = 'call') =>
  (await snapshotsAlong(await replayOf(source), stride)).map((it) => plainText(it.narration));

const linesOf = async (...lines) =>
  (await snapshotsAlong(await replayOf(lines.join('\n')), 'line')).map(
    ({ span, waypoint }) => `${span.line}${waypoint.kind === 'line' ? '' : ` ${waypoint.kind}`}`,
  );

test('every call has the function, argument and depth that real OCaml prints', async () => {
  const replay = await replayOf(readProgram('stack/traced'));
  const lines = [];
  for (const at of await walk(replay, 'call')) {
    const { waypoint, rows, frames } = await replay.callStack(at);
    const [{ name, variables }] = rows;
    if (!['call', 'tailCall'].includes(waypoint) || name === 'note') continue;
    // The program counts from inside `note`.
    lines.push(`${name} ${variables[0].text} ${frames + 1}\n`);
  }
  expect(lines.join('')).toBe(realOutput('stack/traced'));
});

test('a recursion that allocates nothing is walked call by call, within one step', async () => {
  const source = 'let rec fact n =\n  if n = 0 then 1\n  else n * fact (n - 1)\nlet x = fact 2';
  expect(new Set((await walk(await replayOf(source), 'call')).map((it) => it.step)).size).toBe(1);
  expect(await told(source)).toEqual([
    'fact is called with n = 2 in a new frame, while the top level on line 4 waits. The stack is 2 frames deep.',
    'fact is called with n = 1 in a new frame, while fact on line 3 waits. The stack is 3 frames deep.',
    'fact is called with n = 0 in a new frame, while fact on line 3 waits. The stack is 4 frames deep.',
    'fact returns 1 to fact on line 3, and its frame leaves the stack.',
    'fact returns 1 to fact on line 3, and its frame leaves the stack.',
    'fact returns 2 to the top level on line 4, and its frame leaves the stack.',
  ]);
});

test('a tail call keeps its frame, and says whose it was', async () => {
  const source = `let rec count n = if n = 0 then stop 'x' else count (n - 1)
and stop c = Char.code c = 0
let sum l = List.fold_left (+) 0 l
let x = count 1 let y = sum []`;
  expect((await told(source)).slice(1)).toEqual([
    'A tail call: count starts again with n = 0 in the same frame, so the stack stays 2 frames deep.',
    "A tail call: count hands its frame to stop with c = 'x', so the stack stays 2 frames deep.",
    'stop returns false to the top level on line 4, and its frame leaves the stack.',
    expect.stringContaining('sum is called with l = [] in a new frame'),
    'The last thing that sum does is to call List.fold_left. That is a tail call, which takes over its frame.',
  ]);
});

test('a frame that was taken over says so for as long as it lasts', async () => {
  const replay = await replayOf(`let sum l = List.fold_left (fun a x -> a + x) 0 l
let rec go n = if n = 0 then sum [1] + 1 else go (n - 1)
let x = go 1`);
  const at = (await walk(replay, 'call')).at(-2);
  expect(plainText((await replay.snapshot(at)).narration)).toContain('fun a x -> … returns 1 to');
  const { rows } = await replay.callStack(at);
  expect(rows.map(({ name, replaces }) => [name, replaces])).toEqual([
    ['fun a x -> …', null],
    ['List.fold_left', 'sum'],
    ['go', 'go'],
    ['top level', null],
  ]);
});

test('a method’s frame does not give a field’s number as an instance variable’s value', async () => {
  const replay = await replayOf(`let make step = object
  val mutable total = 100
  method add k = total <- total + k + step
end
let () = (make 7)#add 3`);
  const { rows } = await replay.callStack((await walk(replay, 'call')).at(-2));
  expect(rows[0].name).toBe('add');
  expect(rows[0].variables.map(({ name }) => name)).not.toContain('total');
  expect(rows[0].variables).toContainEqual(expect.objectContaining({ name: 'k', text: '3' }));
});

describe('by line', () => {
  test('a loop is gone round, and the function returns from the loop’s own line', async () => {
    const lines = await linesOf(
      'let f n =',
      '  let r = n + 1 in',
      '  for i = 1 to 2 do',
      '    ignore (r + i)',
      '  done',
      'let () = f 0',
    );
    expect(lines).toEqual(['1', '6', '2 call', '3', '4', '4', '3 return']);
  });

  test('a statement that follows a call has its line', async () => {
    const lines = await linesOf(
      'let f n =',
      '  print_int n; (* first *)',
      '  let () = print_int n in',
      '  if n > 0 then',
      '    ignore (abs n);',
      '  print_int n;',
      '  print_newline ()',
      'let () = f 0; f 1',
    );
    const ending = ['6', '7', '7 handOver'];
    expect(lines).toEqual([
      '1',
      '8',
      '2 call',
      '3',
      '4',
      ...ending,
      '2 call',
      '3',
      '4',
      '5',
      ...ending,
    ]);
  });

  test('an exception goes from its raise to its handler', async () => {
    const lines = await linesOf(
      'let f n =',
      '  if n > 0 then raise Exit;',
      '  n',
      'let x =',
      '  try f 1',
      '  with Exit -> 0',
    );
    expect(lines).toEqual(['1', '5', '2 call', '2 raise', '6 catch']);
  });
});

describe.each([
  ['the tour', TOUR],
  ['a trace', readProgram('stack/traced')],
])('in %s', (_, source) => {
  test('both directions and any checkpoints give the same waypoints', async () => {
    const plain = await replayOf(source);
    const cut = startReplay(source, {}, { checkpointFuel: 37 });
    const forward = await walk(plain, 'line');
    expect(forward.length).toBeGreaterThan(30);
    expect(await walk(cut, 'line')).toEqual(forward);
    expect((await walk(cut, 'line', 'backward')).reverse()).toEqual(forward);
    for (const at of forward.filter((_, index) => index % 5 === 0)) {
      expect(await cut.callStack(at)).toEqual(await plain.callStack(at));
    }
  });
});

test('walking leaves every step as it was', async () => {
  const source = 'let rec l n = if n = 0 then [] else n :: l (n - 1)\nlet a = l 30';
  const [walked, fresh] = [await replayOf(source), await replayOf(source)];
  expect((await snapshotsAlong(walked, 'call')).length).toBe(62);
  expect(await allSnapshots(walked)).toEqual(await allSnapshots(fresh));
});

test('a long stretch with no step is walked back from its end', async () => {
  const replay = await replayOf('let rec go n = if n > 0 then go (n - 1)\nlet () = go 1_000_000');
  const values = [];
  for (let at = (await replay.progress()).programEnd; values.length < 4;) {
    at = await replay.findWaypoint(at, 'call', 'backward');
    values.push((await replay.callStack(at)).rows[0].variables[0].text);
  }
  expect(values).toEqual(['0', '0', '1', '2']);
});

test('a search for a call gives up where a run that never calls was stopped', async () => {
  const replay = startReplay('let () = while true do () done', {}, { allowanceMs: 5 });
  await replay.waitFor('end');
  expect(await replay.findWaypoint(0, 'call', 'forward')).toBeNull();
  expect(await replay.findWaypoint({ step: 0, offset: 9 }, 'line', 'forward')).toEqual({
    step: 0,
    offset: 10,
  });
});
