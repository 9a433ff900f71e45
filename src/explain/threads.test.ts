import { expect, test } from 'vitest';
import { plainText } from '../protocol';
import { replayOf } from '../replay/testing';
import { narrationOf, stopsAt } from './testing';

/** The main one collects while the other waits, with a block that only it holds. */
const program = (start, join) => `let ready = Semaphore.Binary.make false
let go = Semaphore.Binary.make false
let worker n = let mine = ref n in
  Semaphore.Binary.release ready; Semaphore.Binary.acquire go; incr mine
let other = ${start}
let () = Semaphore.Binary.acquire ready; Gc.minor ();
  Semaphore.Binary.release go; ${join} other`;

test.each([
  ['4.14', 'thread 1', program('Thread.create worker 41', 'Thread.join')],
  ['5.3', 'domain 1', program('Domain.spawn (fun () -> worker 41)', 'Domain.join')],
])('on %s, the frames of %s are roots while another runs', async (ocaml, title, source) => {
  const replay = await replayOf(source, { ocaml });
  const [stop] = await stopsAt(replay, 'request');
  const { roots } = await replay.snapshot(stop.step);
  const group = roots.find((each) => each.roots.some(({ name }) => name === 'mine'));
  expect(group).toMatchObject({ title: `${title}: worker`, thread: { title, isRunning: false } });

  const mine = stop.root('mine');
  expect((await stop.why(mine.target)).text).toContain(`mine in worker (${title}) is a root`);
  expect((await replay.retainedBy(stop.step, mine.key)).words).toBe(2);
  const { data } = await replay.holders(stop.step);
  expect(data.items.map(({ name }) => plainText(name))).toContain(`mine in worker (${title})`);

  const { threads, rows } = await replay.callStack(stop.step);
  expect(threads.map(({ isRunning }) => isRunning)).toEqual([true, false]);
  expect(rows.map(({ name }) => name)).not.toContain('worker');
  const theirs = await replay.callStack(stop.step, [], threads[1].id);
  expect(theirs.rows.find(({ name }) => name === 'worker').span.line).toBe(4);

  const promotions = await narrationOf(replay, 'promote');
  expect(promotions.find((text) => text.includes('ref 41'))).toContain(`mine in worker (${title})`);
  expect(promotions.join()).not.toMatch(/word outside the heap|^A root/);
});
