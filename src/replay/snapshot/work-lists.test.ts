import { expect, it } from 'vitest';
import ocaml from '../../collectors/ocaml-4';
import { startReplay } from '../testing';

const SOURCE = 'let l = List.init 60 (fun i -> i)\nlet () = Gc.minor ()';

/** The last step's snapshot, under OCaml's collector with other panels. */
async function endWith(work) {
  const view = (gc, recording) =>
    Object.assign(ocaml.view(gc, recording), { work: work && (() => work(gc)), pacing: undefined });
  const replay = startReplay(SOURCE, {}, { collector: { ...ocaml, view } });
  await replay.waitFor('end');
  return replay.snapshot(Infinity);
}

const panel = (title, lists) => ({ title, lists, about: [], whenEmpty: 'Nothing.' });

it('has no panel and no ledger for a collector that declares none', async () => {
  const { work, pacing } = await endWith(undefined);
  expect(work).toMatchObject({ panels: [], ofStep: null, open: [] });
  expect(pacing).toBeNull();
});

it('reads only the head of a list whose length is given', async () => {
  let read = 0;
  function* endless(block) {
    for (;;) yield { block, remark: `entry ${++read}` };
  }
  const { work } = await endWith(({ major }) => {
    read = 0;
    const entries = endless(major.chunks[0].start + 8);
    const list = { kind: 'blocks', title: 'Queue', hint: 'next first', entries, total: 2000 };
    return { panels: [panel('Suspects', [list])], ofStep: 'Suspects' };
  });
  expect(work).toMatchObject({ ofStep: 'Suspects', open: ['Suspects'] });
  const [{ summary, lists }] = work.panels;
  expect(summary).toBe('2,000 blocks');
  expect(lists[0].entries.items[1].remark).toBe('entry 2');
  expect(read).toBeLessThan(100);
});

it.each([
  [true, null],
  [false, 'Stores'],
])('with unlessEmpty %s, an empty panel makes the step about %s', async (unlessEmpty, title) => {
  const panels = [panel('Stores', [{ kind: 'fields', entries: [] }])];
  const { work } = await endWith(() => ({ panels, ofStep: 'Stores', unlessEmpty }));
  expect([work.ofStep, work.panels[0].summary]).toEqual([title, 'empty']);
});
