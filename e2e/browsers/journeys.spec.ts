/** What most visitors do, in each browser besides Chromium: `npm run test:browsers`. */
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test, type Visitor } from './visitor';

const NARRATION = '[aria-label=Narration][aria-busy=false]';
const OUTPUT = '[aria-label=Output]';
const GUIDE = '[aria-label=Guide]';
const LINK_FIELD = 'dialog input[readonly]';

/** Its loop is hot, its integers need 63 bits, and its list is promoted. */
const PROGRAM = [
  'let xs = List.init 3 succ',
  'let rec hash h n = if n = 0 then h else hash (h * 31 + n) (n - 1)',
  'let () = Gc.minor (); Printf.printf "%c %d %d %.3f" Sys.ocaml_version.[0]',
  '(List.length xs) (hash 1 3_000_000) (sqrt 2.)',
].join(' ');
/** As printed by OCaml 4.14.2 and 5.3.0, after the first figure of their versions. */
const PRINTED = '3 -494310022604749663 1.414';

async function goToEnd(visitor: Visitor): Promise<void> {
  await visitor.sees(`${OUTPUT}[data-progress=ended]`);
  await visitor.click('[aria-label=Timeline]');
  await visitor.driver.press('End');
}

test('the first visit plays, and leads into a lesson that can be finished', async ({ visitor }) => {
  await visitor.visit('./');
  await visitor.sees('[aria-label=Narration][data-step]:not([data-step="0"])');
  await visitor.photograph('first-visit');
  await visitor.press('Start lesson 1');
  const arrive = (stop: number) => visitor.sees(`${GUIDE}[data-stop="${stop}"][aria-busy=false]`);
  await arrive(1);
  const stops = Number(/\d+$/.exec((await visitor.texts('.guide-count'))[0])![0]);
  let answered = 0;
  for (let stop = 1; stop < stops; stop++) {
    if ((await visitor.texts('.guide-choice')).length > 0) {
      await visitor.click('.guide-choice');
      await visitor.sees('.guide-verdict[data-answered]', /\w/);
      answered++;
    }
    await visitor.photograph(`lesson-${stop}`);
    expect(await visitor.texts(`${GUIDE} :is(.callout, .guide-unfound)`)).toEqual([]);
    if (stop % 2 === 0) await visitor.driver.press('PageDown');
    else await visitor.press('Next');
    await arrive(stop + 1);
  }
  expect(answered).toBeGreaterThan(0);
  await visitor.press('Make the change for me');
  await visitor.find('.guide-result');
  await visitor.photograph('lesson-tried');
});

test('a typed program runs on each release, is stepped, and is there after a reload', async ({
  visitor,
}) => {
  const { driver } = visitor;
  await visitor.visit('./');
  await visitor.click('.cm-line');
  await driver.press('SelectAll');
  await driver.type(PROGRAM);
  expect(await visitor.texts('.cm-line')).toEqual([PROGRAM]);
  await visitor.press('Run');
  await visitor.sees(`${NARRATION}[data-step="0"]`);
  for (const [button, step] of [
    ['Step forward', 1],
    ['Step forward', 2],
    ['Step back', 1],
  ] as const) {
    await visitor.press(button);
    await visitor.sees(`${NARRATION}[data-step="${step}"]`);
  }
  await goToEnd(visitor);
  await visitor.sees(OUTPUT, `4 ${PRINTED}`);
  await visitor.sees('.map-blocks > [data-label="3 :: []"]');
  await visitor.photograph('map');
  await visitor.click('[role=tab]', 'Graph');
  await visitor.click('.graph-scene [data-label="3 :: []"]');
  await visitor.sees('[aria-label=Inspector]', 'int list');
  await visitor.photograph('graph');
  await visitor.click('[role=tab]', 'Charts');
  await visitor.sees('svg.chart', 'Major heap');
  await visitor.photograph('charts');

  await visitor.press('Settings');
  await visitor.click('dialog .choice b', '5.3');
  await visitor.photograph('settings');
  await visitor.press('Done');
  await visitor.sees(`${NARRATION}[data-step="0"]`);
  await goToEnd(visitor);
  await visitor.sees(OUTPUT, `5 ${PRINTED}`);

  await driver.reload();
  await visitor.sees('.cm-line', PROGRAM);
});

test('an exercise is solved, after a mistake', async ({ visitor }) => {
  const edition = JSON.parse(readFileSync('src/practice/fixtures/edition-1.json', 'utf8'));
  const { moves, outOf } = edition.kinds.marking[0];
  await visitor.visit('./#practice=marking&level=1&seed=7');
  await visitor.sees('[aria-label=Practice] .term');
  const underline = (term: string) =>
    getComputedStyle(document.querySelector(term)!).textDecorationLine;
  expect(await visitor.driver.evaluate(underline, '.term'), 'a term shows that it is one').toBe(
    'underline',
  );
  await visitor.press('Marking is over');
  await visitor.sees('[aria-label=Reply]', /^No\./);
  for (const [index, { move, label }] of moves.entries()) {
    if (move.on) await visitor.click(`button[data-spot="${move.on}"]`);
    if (index === 2) await visitor.photograph('exercise');
    if (!move.on) await visitor.press(label);
    else if ((await visitor.texts('.board-offers')).length > 0) {
      await visitor.click('.board-offers button', label);
    }
    await visitor.sees(`[data-entries="${index + 2}"]`);
  }
  await visitor.sees('[aria-label=Practice]', `Solved: ${outOf - 1} of ${outOf} marks`);
});

test('a released link opens, and one made from it opens for someone else', async ({ visitor }) => {
  await visitor.visit(readFileSync('src/app/sharing/fixtures/link-v1.txt', 'utf8').trim());
  await visitor.sees(`${NARRATION}[data-step="12"]`);
  await visitor.press('Step forward');
  await visitor.sees(`${NARRATION}[data-step="13"]`);
  const [sentence] = await visitor.texts(NARRATION);
  await visitor.press('Share');
  await visitor.sees(LINK_FIELD, /^http.*#/);
  await visitor.photograph('share');

  await visitor.visit((await visitor.texts(LINK_FIELD))[0]);
  await visitor.sees(`${NARRATION}[data-step="13"]`, sentence);
  await visitor.sees('[role=tab][aria-selected=true]', 'Graph');
  await goToEnd(visitor);
  await visitor.sees(OUTPUT, 'caf é');
});

test('an error in the page would be heard', async ({ visitor }) => {
  const { driver } = visitor;
  await visitor.visit('./');
  await driver.evaluate((text) => console.error(text), 'on purpose');
  await expect.poll(() => driver.takeFaults()).toEqual([expect.stringContaining('on purpose')]);
});
