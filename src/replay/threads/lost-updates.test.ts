import { expect, it } from 'vitest';
import { plainText } from '../../protocol';
import { replayOf } from '../testing';

/** The sentences at the ends of turns, and what the program prints. */
async function storyOf(source, settings) {
  const replay = await replayOf(source, { ocaml: '5.3', ...settings });
  const filters = [{ events: ['threadSwitch', 'threadEnd'] }];
  const sentences = [];
  for (let from = 0; (from = await replay.find({ from, direction: 'forward', filters })) !== null;)
    sentences.push(plainText((await replay.snapshot(from)).narration));
  const { output } = await replay.snapshot(Infinity);
  return { story: sentences.join('\n'), printed: output.pieces.map(({ text }) => text).join('') };
}

const counting = (step) => `let count = ref 0
let lock = Mutex.create ()
let work () = for _ = 1 to 30 do ${step} done
let () = List.iter Domain.join (List.map Domain.spawn [work; work]); print_int !count`;

it('names the bytes whose updates are lost, and no others', async () => {
  const source = `let row = Bytes.make 12 ' '
let sweep change () = Bytes.iteri (fun i c -> Bytes.set_uint8 row i (change (Char.code c))) row
let workers = List.map (fun f -> Domain.spawn (sweep f)) [succ; (fun n -> n + n + 1)]
let () = List.iter Domain.join workers; print_bytes row`;
  const { story, printed } = await storyOf(source, { schedule: 2 });
  expect(story).toMatch('changed bytes 0 to 2 of row from "   " to "!!!"');
  // From 32, both changes make B or C. One alone makes ! or A.
  const lost = [...printed.matchAll(/[!A]/g)].map(({ index }) => index);
  const named = [...story.matchAll(/in byte (\d+) without reading it/g)].map(([, at]) =>
    Number(at),
  );
  expect(lost).not.toEqual([]);
  expect(named).toEqual(lost);
});

it.each(['incr count', 'count := succ !count'])('tells of a loss by %s', async (step) => {
  const { story, printed } = await storyOf(counting(step), { schedule: 2, runParameters: 's=256' });
  expect(Number(printed)).toBeLessThan(60);
  expect(story).toMatch(
    /from (\d+) to \d+\. It wrote over another’s \1 in the ref count without reading/,
  );
});

it('finds none under a lock', async () => {
  const source = counting('Mutex.lock lock; count := !count + 1; Mutex.unlock lock');
  const { story, printed } = await storyOf(source, { schedule: 2 });
  expect(printed).toBe('60');
  expect(story.match(/changed the ref count/g).length).toBeGreaterThan(2);
  expect(story).not.toMatch('lost update');
});

it('keeps the spaces of a string in quoted code, and hides the counter of `for _`', async () => {
  const replay =
    await replayOf(`let f () = for _ = 1 to 2 do ignore (Sys.opaque_identity (ref   "a   b")) done
let () = f ()`);
  const step = await replay.find({
    from: Infinity,
    direction: 'backward',
    filters: [{ events: ['allocate'], line: 1 }],
  });
  const { roots, event } = await replay.snapshot(step);
  expect((await replay.inspect(step, event.block)).site.code).toBe('ref "a   b"');
  expect(roots.map(({ title }) => title)).toContain('f');
  expect(roots.flatMap((group) => group.roots.map(({ name }) => name))).not.toContain('_for');
});
