import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import type { Move } from '../src/practice/core/board';
import { KIND_NAMES, type KindName } from '../src/practice/core/names';
import { expect, test, type App } from './helpers';
import { obstacle } from './sight';

interface Solution {
  outOf: number;
  moves: { move: Move; label: string; isTyped?: true }[];
}

const fixture = (name: string) =>
  JSON.parse(readFileSync(new URL(`../src/practice/fixtures/${name}`, import.meta.url), 'utf8'));
const SOLUTIONS: Record<KindName, Solution[]> = fixture('edition-1.json').kinds;

const LAPTOP = { width: 1366, height: 650 };
const PHONE = { width: 390, height: 844 };

const panel = (page: Page) => page.getByRole('region', { name: 'Practice', exact: true });
const reply = (page: Page) => page.getByRole('status', { name: 'Reply' });
const spot = (page: Page, id: string) => page.locator(`button[data-spot="${id}"]`);

type Press = (target: Locator) => Promise<void>;

const click: Press = (target) => target.click();
const tap: Press = (target) => target.tap();

/** By Tab or Shift+Tab, whichever leads towards it. */
const byKeyboard: Press = async (target) => {
  const { keyboard } = target.page();
  const element = (await target.elementHandle())!;
  for (let presses = 0; presses < 80; presses++) {
    const way = await element.evaluate((wanted) => {
      const at = document.activeElement!;
      if (at === wanted) return null;
      const isAhead = at.compareDocumentPosition(wanted) & Node.DOCUMENT_POSITION_FOLLOWING;
      return isAhead ? 'Tab' : 'Shift+Tab';
    });
    if (way === null) return keyboard.press('Enter');
    await keyboard.press(way);
  }
  throw new Error('The keyboard does not reach it.');
};

async function make(page: Page, { move, label, isTyped }: Solution['moves'][0], press: Press) {
  const row = page.locator('[data-entries]');
  const before = Number(await row.getAttribute('data-entries'));
  const card = page.locator('.board-offers');
  const within = move.on === undefined ? panel(page) : card;
  if (move.on !== undefined) await press(spot(page, move.on));
  if (isTyped) {
    if (move.on === undefined) await press(within.getByLabel(label));
    await page.keyboard.type(String(move.value));
    await page.keyboard.press('Enter');
  } else if (await within.isVisible()) {
    await press(within.getByRole('button', { name: label, exact: true }));
  }
  await expect(row).toHaveAttribute('data-entries', String(before + 1));
}

async function openExercise(app: App, kind: KindName, level: number) {
  await app.page.goto(`./#practice=${kind}&level=${level}&seed=7`);
  await expect(app.page).toHaveURL(RegExp(`#practice=${kind}`));
  await expect(app.page.locator('[data-entries="0"]')).toBeVisible({ timeout: 60_000 });
}

async function solve(app: App, kind: KindName, level: number, press: Press, usesAxe: boolean) {
  const { page } = app;
  const { moves, outOf } = SOLUTIONS[kind][level - 1];
  await openExercise(app, kind, level);
  for (const [index, each] of moves.entries()) {
    if (usesAxe && index === moves.length >> 1) await app.expectAccessible();
    await make(page, each, press);
  }
  await expect(panel(page)).toContainText(`Solved: ${outOf} of ${outOf} marks`);
  expect(await obstacle(reply(page))).toBeNull();
}

for (const { name, use, pointer, levels } of [
  { name: 'on a laptop', use: { viewport: LAPTOP }, pointer: click, levels: [2, 1] },
  { name: 'on a phone', use: { viewport: PHONE, hasTouch: true }, pointer: tap, levels: [3, 1] },
]) {
  test.describe(name, () => {
    test.use({ ...use, contextOptions: { reducedMotion: 'reduce' } });

    test('each kind is solved with the pointer, and by keyboard', async ({ app }) => {
      test.setTimeout(600_000);
      for (const kind of KIND_NAMES) {
        await test.step(kind, async () => {
          await solve(app, kind, levels[0], pointer, true);
          await solve(app, kind, levels[1], byKeyboard, false);
        });
      }
    });
  });
}

test.describe('around an exercise', () => {
  test.use({ viewport: LAPTOP });
  const { moves, outOf } = SOLUTIONS.marking[0];

  test('a mistake, hints, undo, the real run, and progress that lasts', async ({ app, page }) => {
    await page.goto('./#practice=marking&seed=7');
    await expect(app.program).toContainText('Gc.major');
    await app.button('Marking is over').click();
    await expect(reply(page)).toContainText(/^No\..*xs/);
    await app.button('Hint').click();
    await expect(reply(page)).toContainText(/^Hint\./);
    await make(page, moves[0], click);
    await make(page, moves[1], click);
    await app.button('Undo').click();

    await page.reload();
    await expect(page.locator('[data-entries="5"]')).toBeVisible();
    for (const each of moves.slice(1)) await make(page, each, click);
    await expect(panel(page)).toContainText(`Solved: ${outOf - 1} of ${outOf} marks`);

    await app.button('On to level 2').click();
    await expect(page).toHaveURL(/#practice=marking&level=2&seed=1$/);
    await expect(app.timeline).toHaveCount(0);
    await app.button('Show me').click();
    await expect(app.narration).toContainText('turns grey');
    await app.button('Back to the exercise').click();
    await expect(panel(page)).toContainText('Shown: no more marks');

    await app.button('Practice').click();
    await expect(app.button('Marking, level 1, passed')).toBeVisible();
    await expect(page.getByRole('dialog')).toContainText('Next: Marking, level 2.');
    await app.expectAccessible();
  });

  test('“Show me” makes a cut, which the run never does', async ({ app, page }) => {
    const { moves } = SOLUTIONS.reachability[0];
    await openExercise(app, 'reachability', 1);
    for (const each of moves.filter(({ move }) => move.act !== 'cut'))
      await make(page, each, click);
    await app.button('Show me').click();
    await expect(reply(page)).toContainText('a move is made for you');
    await expect(panel(page)).toContainText(`Solved: ${moves.length - 1} of ${moves.length} marks`);
  });

  test('progress that was stored in version 1 opens', async ({ app, page }) => {
    const stored: Record<string, unknown> = fixture('progress-1.json');
    await page.addInitScript((all) => {
      for (const [key, value] of Object.entries(all)) localStorage[key] ??= JSON.stringify(value);
    }, stored);
    await app.open();
    await app.button('Practice').click();
    await expect(app.button('Layout, level 1, passed')).toBeVisible();
    await app.button('Start').click();
    await expect(page.locator('[data-entries="3"]')).toBeVisible();
    await make(page, moves[1], click);
    await expect(reply(page)).toContainText(/^Yes\./);
  });

  test('a wrong link says why, and what was typed outlives an exercise', async ({ app, page }) => {
    await app.open();
    await app.paste('let mine = ref 41');
    await page.goto('./#practice=sorting&seed=7');
    await expect(page.getByText('There is no exercise called “sorting”')).toBeVisible();
    await openExercise(app, 'marking', 1);
    await page.getByRole('button', { name: /^Drafts/ }).click();
    await page.getByRole('button', { name: /^let mine = ref 41/ }).click();
    await expect(app.program).toContainText('let mine = ref 41');
    await expect(panel(page)).toHaveCount(0);
  });

  test('a lesson ends by offering its exercise', async ({ app, page }) => {
    await page.goto('./#lesson=5');
    await page.getByTitle('All the stops').click();
    await page
      .getByRole('button', { name: /^Part / })
      .last()
      .click();
    await app.button('Try an exercise').click();
    await expect(panel(page)).toContainText('Marking, level 1.');
    await expect(app.button('Hint')).toBeVisible();
    await expect(page.getByRole('region', { name: 'Guide' })).toHaveCount(0);
  });

  test('a quiz is made of the user’s own program', async ({ app, page }) => {
    await app.open();
    await app.run('let keep = ref [ref 1]\nlet () = keep := [ref 2]\nlet () = Gc.minor ()');
    await app.stepUntil('request');
    const step = await app.step();
    await app.button('Practice').click();
    await app.button('Quiz me here').click();
    await page.getByRole('button', { name: /^Promotion/ }).click();
    await expect(panel(page)).toContainText('Promotion, in your program.');
    await page.getByRole('button', { name: /^ref 1, young/ }).click();
    await expect(reply(page)).toContainText(/^No\./);
    await app.button('Options of the exercise').click();
    await app.button('Close the exercise').click();
    expect(await app.step()).toBe(step);
  });
});
