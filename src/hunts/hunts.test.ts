import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { plainText } from '../protocol';
import { replayOf, startReplay } from '../replay/testing';
import { HUNT_SETTINGS } from './hunt';
import { HUNT_NAMES, HUNTS, type HuntName } from './list';
import { measure, type Measured } from './measure';
import { outputDifference, verdictOn } from './verdict';

const huntOf = async (name: HuntName) => (await HUNTS[name].load()).default;
const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');

async function judge(name: HuntName, source: string) {
  const run = await replayOf(source, HUNT_SETTINGS);
  const measured = (await measure(run)) as Measured;
  const { said, ...verdict } = verdictOn(await huntOf(name), measured);
  return { run, ...measured, ...verdict, said: plainText(said) };
}

/** Judges the original with one piece of it replaced. */
async function judgeEdit(name: HuntName, piece: string, replacement: string) {
  const { source } = await huntOf(name);
  expect(source).toContain(piece);
  return judge(name, source.replace(piece, replacement));
}

describe.each(HUNT_NAMES)('%s', (name) => {
  test('misses its goal by far, and the ranking at its peak leads to the hint’s holder', async () => {
    const { source, goalWords, hints } = await huntOf(name);
    const { run, peakWords, peakStep, ...verdict } = await judge(name, source);
    expect(verdict).toMatchObject({ isMet: false, isOutputSame: true, isSampled: false });
    expect(peakWords).toBeGreaterThan(3 * goalWords);

    const [first] = (await run.holders(peakStep)).data.items;
    expect(first.size[64].words).toBeGreaterThan(0.9 * peakWords);
    const named = hints[1].find(({ kind }) => kind === 'code')!.text;
    expect([first, ...first.parts].map((each) => plainText(each.name))).toContain(named);
  });

  test('each fix beside it prints what the original does in real OCaml, and meets the goal', async () => {
    const files = readdirSync(new URL(name, import.meta.url));
    const fixes = files.filter((file) => /^fix-.*\.ml$/.test(file));
    expect(fixes).not.toEqual([]);
    for (const fix of fixes) {
      expect(await judge(name, read(`${name}/${fix}`)), fix).toMatchObject({ isMet: true });
    }
  });
});

test('the measure is the words of the values, with their headers', async () => {
  // Ten arrays of 99 fields, each on a list cell of two. The rest is the closure and the module.
  const { peakWords } = await judge(
    'pages',
    'let () = ignore (List.length (List.init 10 (fun _ -> Array.make 99 0)))',
  );
  expect(peakWords).toBeGreaterThanOrEqual(10 * (100 + 3));
  expect(peakWords).toBeLessThan(10 * (100 + 3) + 10);
});

test('a fix that changes the output fails, and the line is named', async () => {
  const verdict = await judgeEdit('pages', '    Hashtbl.add cache id page;\n', '');
  expect(verdict.peakWords).toBeLessThan((await huntOf('pages')).goalWords);
  // With no cache, each of 6 readers on each of 7 days causes a render.
  expect(verdict).toMatchObject({
    isMet: false,
    isOutputSame: false,
    said: 'Line 1 of the output is now day 7: 42 renders, 6083 bytes, and should be day 7: 16 renders, 6083 bytes.',
  });
});

test('letting go at the end and collecting is no fix', async () => {
  const tidied = `${read('jobs/program.ml')}let () = Array.fill slots 0 size None; Gc.compact ()`;
  expect(await judge('jobs', tidied)).toMatchObject({ isMet: false, isOutputSame: true });
});

test('standard error is free for notes', async () => {
  const noisy = `${read('jobs/fix-clear-slot.ml')}let () = prerr_endline "done"`;
  expect(await judge('jobs', noisy)).toMatchObject({ isMet: true });
});

test('a program that raises, or exits with an error, has not met the goal', async () => {
  expect(await judgeEdit('jobs', 'size = 32', 'size = 4')).toMatchObject({
    isMet: false,
    said: expect.stringContaining('raised Failure("the queue is full") on line 12.'),
  });
  expect(await judge('jobs', `${read('jobs/fix-clear-slot.ml')}let () = exit 3`)).toMatchObject({
    isMet: false,
    said: expect.stringContaining('exited with code 3.'),
  });
});

test('a program that does not finish has not met the goal', async () => {
  const hunt = await huntOf('jobs');
  const run = startReplay(`${read('jobs/fix-clear-slot.ml')}let () = while true do () done`);
  const measured = measure(run);
  await run.stop();
  expect(await measured).toEqual({ kind: 'unfinished' });
  expect(verdictOn(hunt, (await measured)!).isMet).toBe(false);
});

test.each([
  ['a\nb\n', null],
  ['a\nc\n', 'Line 2 of the output is now c, and should be b.'],
  ['a\n\nb\n', 'Line 2 of the output is now an empty line, and should be b.'],
  ['', 'Line 1 of the output, a, is missing.'],
  ['a\nb\nc', 'Line 3 of the output, c, is new.'],
  ['a\nb', 'Line 2 of the output differs in the newline at its end.'],
  ['a \nb\n', 'Line 1 of the output differs in its spaces.'],
  [`${'x'.repeat(99)}\n`, `Line 1 of the output is now ${'x'.repeat(44)}…, and should be a.`],
])('the output %j is told from the original’s', (actual, said) => {
  const difference = outputDifference('a\nb\n', actual);
  expect(difference && plainText(difference)).toBe(said);
});
