import { expect, test } from 'vitest';
import { replayOf } from '../../replay/testing';

test('a variable that holds neither a block nor an integer is listed among the roots', async () => {
  const replay = await replayOf(`let none : int array = [||]
let raw = Out_of_heap.(malloc Naked 32)
let () = Gc.minor ()`);
  const filters = [{ events: ['request'] }];
  const { roots } = await replay.snapshot(
    await replay.find({ from: 0, direction: 'forward', filters }),
  );
  expect(roots.flatMap((group) => group.roots)).toMatchObject([
    { name: 'none', text: '[||]' },
    { name: 'raw', text: expect.stringMatching(/^0x[\da-f]+$/) },
  ]);
  replay.dispose();
});
