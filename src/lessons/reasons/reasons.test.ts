import { afterAll, expect, test } from 'vitest';
import { replayOf } from '../../replay/testing';
import { plainText } from '../../protocol';
import { parseLesson } from '../format';
import { BLOCK_PROPERTIES, vocabularyOf } from '../format/vocabulary';
import { LessonReader } from '../reading/reader';

// Seven blocks are made before line 6, and all but `Tea 2` survive it.
const PROGRAM = `type cup = Tea of int
let order n = Tea n
let mine = ref (order 1)
let () = ignore (order 2)
let tray = (order 3, order 4)
let () = Gc.minor ()
let () = mine := fst tray; print_endline "swapped"
let () = Gc.full_major ()
`;
const replay = await replayOf(PROGRAM);
afterAll(() => replay.dispose());

function readerOf(entries, select = '{tray}') {
  const head = `camlscope-lesson: 3\ntitle: T\n\`\`\`\n${PROGRAM}\`\`\`\n`;
  const stop = `## A\nat: minorStart\nselect: ${select}\nask: Which?\n${entries}`;
  return new LessonReader(parseLesson(head + stop), replay);
}

const RIGHT = 'choice: R => queued = 0';
const choiceScene = (fact, more = '') =>
  readerOf(`choice: W => ${fact}\n${more}\n${RIGHT}`).scene(0);

async function againstClick(entries, block) {
  const reader = readerOf(entries, block);
  const { blocks } = await reader.scene(0);
  const reason = await reader.reasonAgainst(0, blocks.get(block.slice(1, -1)));
  return reason && plainText(reason);
}

test.each([
  ['size of {tray} = 3', 'The size of tray is 2, not 3.'],
  ['3 < size of {tray}', 'The size of tray is 2, which is not more than 3.'],
  ['size of {tray} <> 2', 'The size of tray is 2.'],
  ['state of {tray} = black', 'tray is young, not black.'],
  [
    'count of promote at minorEnd = 1',
    'By the time the minor collection ends, the number of promotions is 6, not 1.',
  ],
  [
    'minor_collections at minorEnd = 0',
    'When the minor collection ends, minor_collections is 1, not 0.',
  ],
  ['output has "swapped"', 'The output does not contain swapped.'],
  ['output at end = ""', 'When the run ends, the output is swapped\\n, not empty.'],
  ['size of {tray} = size of {Tea 2}', 'The size of tray is 2, and the size of Tea 2 is 1.'],
  ['size of {tray} - size of {Tea 2} = 0', 'The size of tray minus the size of Tea 2 is 1, not 0.'],
  ['{tray.0} = {Tea 4}', 'Tea 3 and Tea 4 are different blocks.'],
  [
    'size of {Tea 2} at minorEnd = 1',
    'When the minor collection ends, the size of Tea 2 has no value.',
  ],
  ['queued at alarmRing = 0', 'That answer needs a block or an event that this run does not have.'],
])('a choice that needs %s is told: %s', async (fact, reason) => {
  const { reasons } = await choiceScene(fact);
  expect(reasons.map((each) => each && plainText(each))).toEqual([reason, null]);
});

test('while other choices remain, a reason says which way, and not what is right', async () => {
  const { reasons } = await choiceScene('size of {tray} = 1', 'choice: X => size of {tray} = 5');
  expect(reasons.slice(0, 2).map(plainText)).toEqual([
    'The size of tray is more than 1.',
    'The size of tray is less than 5.',
  ]);
});

const SAVED = 'click: state of {it} at minorEnd <> gone';
const DIES = 'click: state of {it} at minorEnd = gone';

test.each([
  [SAVED, '{Tea 3}', null],
  [SAVED, '{Tea 2}', 'Tea 2 is gone when the minor collection ends: nothing leads to it.'],
  [DIES, '{Tea 3}', 'Tea 3 is still there when the minor collection ends: tray leads to it.'],
  [DIES, '{tray}', 'tray is still there when the minor collection ends: a variable holds it.'],
  [
    'click: state of {it} = gone',
    '{Tea 2}',
    'Tea 2 is still there: nothing leads to it, but the collector has yet to free it.',
  ],
  [
    'click: state of {it} at end <> gone',
    '{Tea 1}',
    'Tea 1 is gone when the run ends: mine leads to it now, but that does not last.',
  ],
  ['click: liveness of {it} = garbage', '{Tea 4}', 'Tea 4 is reachable: tray leads to it.'],
  [
    'click: count of promote of {it} at end = 1',
    '{Tea 2}',
    'Tea 2 has not been promoted by the time the run ends.',
  ],
  ['click: {it} = {this} at promote', '{Tea 4}', 'Tea 4 is promoted too, but later.'],
  [
    'click: {it} = {this} at promote',
    '{Tea 2}',
    'Tea 2 is not promoted then: nothing leads to it.',
  ],
  [
    'click: {it} = {this} at sweepFree',
    '{Tea 4}',
    'Tea 4 is not swept away then: tray leads to it.',
  ],
  ['click: {it} = {tray.1}', '{Tea 3}', 'Tea 3 is not that block.'],
  [
    `${SAVED}\nclick: {it} <> {Tea 3}`,
    '{Tea 3}',
    'The question asks for a block other than Tea 3.',
  ],
  [
    `${SAVED}\nclick: size of {it} = 1\notherwise: {it} has {= size of {it}} fields.`,
    '{tray}',
    'tray has 2 fields.',
  ],
])('%j, answered with %s, is told: %s', async (entries, block, reason) => {
  expect(await againstClick(entries, block)).toBe(reason);
});

test("an author's figures are read from the run, and one that cannot be is a fault", async () => {
  const told = 'otherwise: {= count of promote at minorEnd} survive, {= {tray.1}} among them.';
  const scene = await choiceScene('queued = 1', told);
  expect(plainText(scene.reasons[0])).toBe('6 survive, Tea 4 among them.');
  const broken = await choiceScene('queued = 1', 'otherwise: {= size of {nobody}}');
  expect(broken.faults).toEqual([expect.stringContaining('There is no block {nobody} here.')]);
  expect(plainText(broken.reasons[0])).toBe('The number of queued finalisers is 0, not 1.');
});

test('every quantity has a reason that is one short sentence', async () => {
  const indexed = (name) => (['field', 'bits'].includes(name) ? `${name} 0` : name);
  const properties = BLOCK_PROPERTIES.map((name) => `${indexed(name)} of {tray}`);
  for (const quantity of [
    ...vocabularyOf({}).measures,
    ...properties,
    'count of markPause on line 8 in mark',
  ]) {
    const { reasons } = await choiceScene(`${quantity} at cycleEnd = 123456`);
    const reason = plainText(reasons[0]);
    expect(reason, quantity).toMatch(/^([A-Z]|tray ).{20,164}\.$/);
    expect(reason, quantity).not.toMatch(/undefined|null|object|#| {2}/);
  }
});
