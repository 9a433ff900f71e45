import { expect, test } from 'vitest';
import { crashDetails } from '../../../cli/crash';
import { BLOCK_STATES, plainText } from '../../../protocol';
import { allSnapshots, replayOf } from '../../../replay/testing';
import { compileForTest, runOcaml } from '../../../toolchain/testing';
import plugin from '../index';

const stepsOf = async (source, marking, runParameters = 'h=1024') =>
  allSnapshots(
    await replayOf(source, {
      collector: 'mark-sweep',
      collectorSettings: { marking },
      runParameters,
    }),
  );
const at = (steps, kind) => steps.find(({ event }) => event.kind === kind);
const said = (steps, kind) => plainText(at(steps, kind).narration);

/** When line 7 runs, `front` is black and `back` is grey. Two white blocks lie behind `back`. */
const moving = (hide, cut) => `let box n = ref (ref n)
let front = [| ref 0; ref 0 |]
let back = [| box 7 |]
let () =
  ignore (Gc.major_slice 1);
  ignore (Gc.major_slice 5);
  ${hide}
  ${cut};
  Gc.major (); ignore front`;

const DIRECT = moving('front.(1) <- !(back.(0));', 'back.(0) := front.(0)');

test('a lost block is drawn as lost, and each store is shown at its line', async () => {
  const steps = await stepsOf(moving('front.(1) <- !(back.(0));', 'back.(0) <- box 8'), 'none');
  const [lost, behind, path] = ['lost', 'lostBehind', 'lostPath'].map((kind) => at(steps, kind));
  const { blocks } = lost.heap.areas.heap;
  const drawnLost = blocks.labels.filter((_, i) => BLOCK_STATES[blocks.state[i]] === 'leaked');
  expect(drawnLost).toEqual(['ref 7']);
  expect([behind.span.line, path.span.line]).toEqual([7, 8]);
  expect(said(steps, 'lostBehind')).toMatch(/^Line 7 stored ref 7 in element 1 of front /);
  expect(said(steps, 'lostPath')).toMatch(/^Line 8 overwrote element 0 of back .* on to ref 7\.$/);
  expect([behind.arrows.length, path.arrows.length]).toEqual([1, 2]);
  expect(at(steps, 'sweepStart')).toBeUndefined();
});

test('of two cuts in one path, the first is blamed', async () => {
  const source = moving('front.(1) <- !(back.(0)); back.(0) := front.(0);', 'back.(0) <- box 8');
  expect(at(await stepsOf(source, 'none'), 'lostPath').span.line).toBe(7);
});

test('a new block that hides one, and a store by the library, are put down to their lines', async () => {
  const source = moving(
    'let fresh = [ !(back.(0)) ] in',
    'Array.fill back 0 1 (box 8); ignore fresh',
  );
  const steps = await stepsOf(source, 'none');
  expect(said(steps, 'lostBehind')).toMatch(/^Line 7 made ref 7 :: \[\] with a pointer to ref 7 /);
  expect(said(steps, 'lostPath')).toMatch(/^Array\.fill, called on line 8, overwrote element 0 /);
});

test('the command line names both stores', () => {
  const { rt } = runOcaml(DIRECT, {
    collector: plugin.make,
    collectorSettings: { marking: 'none' },
    scale: 'classroom',
  });
  const { source: text, annot } = compileForTest(DIRECT);
  const [, hiding, cut] = crashDetails(plugin, rt, { text, annot });
  expect(hiding).toMatch(/^Line 7 \(front\.\(1\) <- .*\) stored a pointer to it in field 1 /);
  expect(cut).toMatch(/^Line 8 \(back\.\(0\) := .*\) overwrote field 0 /);
});

test('the sweep names what it frees, and fragmentation is told with its figures', async () => {
  const source = `let kept = Array.init 6 (fun i -> Array.make 2 i)
let () = kept.(1) <- [||]; kept.(3) <- [||]; Gc.major ()
let large = Array.make 5 0`;
  const steps = await stepsOf(source, 'stop-the-world', 'h=32');
  const freed = steps.filter(({ event }) => event.kind === 'sweepFree');
  expect(freed.map(({ narration }) => narration.find(({ kind }) => kind === 'block').text)).toEqual(
    ['fun i -> …', '[|1; 1|]', '[|3; 3|]'],
  );
  // The function and the two arrays leave holes of 3 words, and 4 were never used.
  expect(said(steps, 'fragmented')).toContain(
    'needs 6 words, and 13 are free, but the largest hole has only 4',
  );
});

test('marking starts before the heap is full, and the program runs between its turns', async () => {
  const source = `let kept = List.init 8 ref
let () = for i = 1 to 30 do ignore (Sys.opaque_identity (ref i)) done`;
  const steps = await stepsOf(source, 'insertion', 'h=128');
  const kinds = steps.map(({ event }) => event.kind);
  const marking = kinds.slice(kinds.indexOf('collectionStart'), kinds.indexOf('sweepStart'));
  expect(marking.filter((kind) => kind === 'turnStart').length).toBeGreaterThan(2);
  expect(marking).toContain('allocate');
  expect(marking).not.toContain('hurry');
});

test('garbage is told whether this marking will free it, and a lost block that it is lost', async () => {
  const source = moving('front.(1) <- !(back.(0));', 'back.(0) <- box 8; front.(0) <- front.(1)');
  const replay = await replayOf(source, {
    collector: 'mark-sweep',
    collectorSettings: { marking: 'none' },
    runParameters: 'h=1024',
  });
  const steps = await allSnapshots(replay);
  const why = async (kind, label) => {
    const { step, heap } = at(steps, kind);
    const { id, labels } = heap.areas.heap.blocks;
    return JSON.stringify(await replay.whyAlive(step, id[labels.lastIndexOf(label)]));
  };
  expect(await why('hurry', 'ref (ref 7)')).toContain('It will be freed by this ');
  expect(await why('hurry', 'ref 0')).toContain('floating garbage');
  expect(await why('lost', 'ref 7')).toContain('lost block');
});

test('at real scale, "Do it now" starts marking and leaves it unfinished', async () => {
  const source = 'let kept = List.init 3 ref let () = print_int (List.length kept)';
  const settings = { collector: 'mark-sweep', collectorSettings: { marking: 'deletion' } };
  const replay = await replayOf(source, { ...settings, scale: 'real' }, [
    { step: 1, action: { kind: 'majorSlice' } },
  ]);
  const find = (kind) =>
    replay.find({ from: 0, direction: 'forward', filters: [{ events: [kind] }] });
  expect(await find('sweepStart')).toBeNull();
  const { work, phase } = await replay.snapshot(await find('turnEnd'));
  expect([phase, work.panels[0].total > 0]).toEqual(['mark', true]);
});
