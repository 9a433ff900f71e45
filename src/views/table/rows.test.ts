import { expect, test } from 'vitest';
import { replayOf } from '../../replay/testing';
import { rowsOf, viewportOfPage } from './rows';

test('a field names its block even if that is on no page on show', async () => {
  const replay = await replayOf('let r = ref stdout let () = Gc.minor ()');
  const filters = [{ events: ['request'] }];
  const step = await replay.find({ from: 0, direction: 'forward', filters });
  const request = { viewports: { minor: viewportOfPage(0) }, labelsTargets: true };
  const rows = rowsOf(await replay.snapshot(step, request), 'minor');
  expect(rows.flatMap(({ fields }) => fields)).toMatchObject([{ label: '<channel>' }]);
});
