import { expect, test } from 'vitest';
import { replayOf } from './testing';

const SOURCE = `let greeting = "hello"
let () =
  for i = 1 to 60 do
    Gc.finalise (fun _ -> ignore (Sys.opaque_identity (ref "made late"))) (ref i)
  done
let pair = (Sys.opaque_identity 7, greeting)
let () = print_string greeting
`;

/** The block that a top-level variable holds when the program prints. */
async function blockOf(replay, name) {
  const step = await replay.find({ from: 0, direction: 'forward', filters: [{ line: 6 }] });
  const { event } = await replay.snapshot(step);
  return name === 'pair'
    ? event.block
    : (await replay.inspect(step, event.block)).fields.items[1].target.id;
}

test('a value and a constant are matched across runs in which their ids differ', async () => {
  const [small, real] = [await replayOf(SOURCE), await replayOf(SOURCE, { scale: 'real' })];
  for (const name of ['pair', 'greeting']) {
    const [mine, theirs] = [await blockOf(small, name), await blockOf(real, name)];
    expect(mine).not.toBe(theirs);
    expect(await real.blockWith(await small.birthmarkOf(mine))).toBe(theirs);
    expect(await small.blockWith(await real.birthmarkOf(theirs))).toBe(mine);
  }
});

test('what a finaliser makes has no match', async () => {
  const replay = await replayOf(SOURCE);
  const filters = [{ events: ['allocate'], activity: 'finaliser' }];
  const { event } = await replay.snapshot(
    await replay.find({ from: 0, direction: 'forward', filters }),
  );
  expect(await replay.birthmarkOf(event.block)).toEqual({ kind: 'unique' });
});

test('nor has a value made after the runs have parted ways', async () => {
  const source = `let r = if read_line () = "a" then
    ref 1
  else
    ref 2`;
  const [a, b] = [
    await replayOf(source, { stdin: 'a\n' }),
    await replayOf(source, { stdin: 'b\n' }),
  ];
  const step = await a.find({ from: 0, direction: 'forward', filters: [{ line: 2 }] });
  const birthmark = await a.birthmarkOf((await a.snapshot(step)).event.block);
  expect(await a.blockWith(birthmark)).not.toBeNull();
  expect(await b.blockWith(birthmark)).toBeNull();
});
