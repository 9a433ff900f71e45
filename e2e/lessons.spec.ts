import { readdirSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { expect, test } from './helpers';

const LESSONS = readdirSync('src/lessons').filter((name) => /^\d/.test(name)).length;

const guideOf = (page: Page): Locator => page.getByRole('region', { name: 'Guide' });
const block = (page: Page, label: string): Locator =>
  page.locator(`.map-blocks > [data-label="${label}"]:not([data-state=forwarded])`);

async function atStop(page: Page, stop: number): Promise<void> {
  await expect(guideOf(page)).toHaveAttribute('data-stop', String(stop));
  await expect(guideOf(page)).toHaveAttribute('aria-busy', 'false', { timeout: 60_000 });
}

async function choose(page: Page, lesson: number): Promise<void> {
  await page.getByRole('button', { name: /^Lesson(s$| \d)/ }).click();
  await page.getByRole('button', { name: RegExp(`^${lesson}\\. `) }).click();
}

async function goToStop(page: Page, stop: number): Promise<void> {
  await page.locator('.guide-count').click();
  await page.getByRole('button', { name: RegExp(`^Part ${stop} `) }).click();
  await atStop(page, stop);
}

/** Answers the stop's prediction, if it has one, and says whether it had. */
async function predict(page: Page): Promise<boolean> {
  const question = guideOf(page).getByRole('group');
  if ((await question.count()) === 0) return false;
  const choices = await question.getByRole('radio').all();
  if (choices.length === 0) {
    await question.getByRole('button', { name: 'Show me' }).click();
    await expect(question).toContainText('It is outlined now');
    return true;
  }
  const verdicts = [];
  for (const choice of choices) {
    await choice.check();
    verdicts.push(await question.locator('.guide-verdict').innerText());
  }
  expect(verdicts.filter((verdict) => verdict.startsWith('Right'))).toHaveLength(1);
  expect(new Set(verdicts).size, 'each answer has a verdict of its own').toBe(choices.length);
  return true;
}

test('the first visit leads into lesson 1, and on through them all', async ({ app, page }) => {
  test.setTimeout(900_000);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.goto('./');
  await app.button('Start lesson 1').click();
  const guide = guideOf(page);
  const faults = guide.locator('.callout:not(.guide-result), .guide-unfound');

  const heading = page.getByRole('button', { name: /^Lesson \d+ ·/ });
  let title = '';
  for (let lesson = 1; lesson <= LESSONS; lesson++) {
    await expect(heading).not.toHaveText(title);
    title = await heading.innerText();
    await test.step(title, async () => {
      await atStop(page, 1);
      const stops = Number(/\d+$/.exec(await page.locator('.guide-count').innerText())![0]);
      let predictions = 0;
      for (let stop = 1; stop < stops; stop++) {
        expect(await faults.allInnerTexts(), `stop ${stop}`).toEqual([]);
        if (await predict(page)) predictions++;
        await app.button('Next').click();
        await atStop(page, stop + 1);
      }
      expect(predictions).toBeGreaterThan(0);
      await app.button('Make the change for me').click();
      await expect(guide.locator('.guide-result')).toBeVisible({ timeout: 60_000 });
      expect(await faults.allInnerTexts(), 'the experiment').toEqual([]);
      await app.button(lesson < LESSONS ? 'Next lesson' : 'See the course').click();
    });
  }
  await expect(page.getByRole('dialog', { name: 'The course' })).toContainText(
    `${LESSONS} of ${LESSONS} finished`,
  );
});

test('a click on the map answers a prediction, and a clicker turns stops', async ({
  app,
  page,
}) => {
  await app.open();
  await choose(page, 3);
  await atStop(page, 1);
  for (let stop = 2; stop <= 4; stop++) {
    await page.keyboard.press('PageDown');
    await atStop(page, stop);
  }
  expect(await app.event()).toBe('minorStart');
  await block(page, 'Tea 2').click();
  await expect(guideOf(page)).toContainText(
    'Tea 2 is gone when the minor collection ends: nothing leads to it.',
  );
  await block(page, 'Tea 3').click();
  await expect(guideOf(page)).toContainText('Right');
  await app.expectAccessible();

  await app.forward();
  await app.button('Return here').click();
  await atStop(page, 4);
  expect(await app.event()).toBe('minorStart');

  await app.timeline.press('PageDown');
  await atStop(page, 5);
  await expect(block(page, 'Tea 1')).toHaveAttribute('data-area', 'major');
  await page.keyboard.press('PageUp');
  await atStop(page, 4);
  await expect(block(page, 'Tea 1')).toHaveAttribute('data-area', 'minor');
});

test('neither the queue nor the timeline shows what a prediction asks for', async ({ page }) => {
  await page.goto('./#lesson=11');
  await atStop(page, 1);
  await goToStop(page, 5);
  const view = page.getByRole('tabpanel');
  const cup = view.locator('[data-names^="block:"]', { hasText: 'Tea 1' });
  await expect(cup).toBeVisible();
  await expect(view).not.toContainText(/queue/i);
  await expect(page.locator('.timeline-future')).toBeVisible();
  await cup.click({ force: true });
  await expect(guideOf(page)).toContainText('Tea 1 is washed too, but second.');
  await expect(page.locator('.timeline-future')).toBeHidden();
  await expect(page.getByRole('region', { name: /^(Finalisers|Inspector)$/ })).toHaveCount(0);
});

test('an experiment waits at the moment that it will change', async ({ app, page }) => {
  await page.goto('./#lesson=3');
  await atStop(page, 1);
  await goToStop(page, 9);
  expect(await app.event()).toBe('minorEnd');
  await expect(block(page, 'Tea 3')).toHaveAttribute('data-area', 'major');
  await app.button('Make the change for me').click();
  await expect(guideOf(page)).toContainText('Three.', { timeout: 60_000 });
  await expect(block(page, 'Tea 3')).toHaveCount(0);
});

test('an experiment waits under its own collector, and answers an edit made by hand', async ({
  app,
  page,
}) => {
  await page.goto('./#lesson=24');
  await atStop(page, 1);
  await goToStop(page, 9);
  await expect(page.getByText(/Mark-sweep \(.*deletion/)).toBeVisible();
  await page.locator('.cm-line', { hasText: 'front.(1) <- back.(1);' }).click();
  await page.keyboard.press('End');
  for (let left = ' back.(1);'.length; left > 0; left--) await page.keyboard.press('Backspace');
  await page.keyboard.insertText('No ;');
  await app.button('Run').click();
  await expect(guideOf(page)).toContainText('floating garbage', { timeout: 60_000 });
  await expect(page.locator('.cm-content')).toContainText('front.(1) <-No ;');
});

test('an embedded lesson compares two heaps, each under the name of its policy', async ({
  page,
}) => {
  await page.setViewportSize({ width: 700, height: 720 });
  await page.goto('./#lesson=7&embed');
  await atStop(page, 1);
  await goToStop(page, 6);
  const sides = page.getByRole('region', { name: /^Side [AB]$/ });
  await expect(sides).toContainText([/best-fit/, /next-fit/], { timeout: 60_000 });
  await expect(sides.filter({ hasText: /h=128|O=1000000/ })).toHaveCount(0);
});

test('a lesson keeps unsaved work, points at panels, and is remembered', async ({ app, page }) => {
  await app.open();
  await app.paste('let precious = 42');
  await choose(page, 4);
  await atStop(page, 1);
  await expect(app.program).toContainText('shelf');
  await goToStop(page, 2);
  const panel = page.getByRole('region', { name: 'Remembered set' });
  await expect(panel).toHaveAttribute('data-pointed');
  await expect(panel).toContainText('Tea 1');

  await page.reload();
  await expect(app.program).toHaveText('let precious = 42');
  await choose(page, 4);
  await atStop(page, 2);
  expect(await app.event()).toBe('remember');
  await page.locator('.guide-count').click();
  await app.button('Close the lesson').click();
  await expect(guideOf(page)).toHaveCount(0);
  await expect(app.program).toContainText('shelf');
});

test('a term opens the glossary, which can be followed and searched', async ({ app, page }) => {
  await app.open();
  await app.goToNext('Promotion');
  await app.narration.getByRole('link', { name: 'promoted' }).click();
  await expect(page.getByRole('dialog', { name: 'Glossary: Promotion' })).toContainText('Copying');
  await page.getByRole('dialog').getByRole('link', { name: 'minor heap' }).click();
  await expect(page.getByRole('dialog', { name: 'Glossary: Minor heap' })).toContainText('262,144');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(app.narration.getByRole('link', { name: 'promoted' })).toBeFocused();

  await page.keyboard.press('Enter');
  await app.button('All terms').click();
  await page.getByRole('searchbox', { name: 'Find a term' }).fill('ephem');
  await expect(page.getByRole('term').first()).toHaveText('Ephemeron');
  await app.expectAccessible();
  await app.button('See it in lesson 14').first().click();
  await atStop(page, 1);
  await expect(app.program).toContainText('Ephemeron.K1');
});

test('a link to a stop of the course is short, and opens there', async ({ app, page }) => {
  const guide = page.getByRole('region', { name: 'Guide' });
  await page.goto('./#lesson=5&stop=3');
  await expect(guide).toHaveAttribute('data-stop', '3');
  await app.button('Share').click();
  await expect(page.getByRole('textbox', { name: 'Link' })).toHaveValue(
    /#lesson=three-colours&stop=3$/,
  );
  await page.keyboard.press('Escape');
  await page.goto('./#lesson%3Dthree-colours&amp;stop=2).');
  await expect(guide).toHaveAttribute('data-stop', '2');
  await page.goto('./#lesson=5&stop=99');
  await expect(page.getByText('no stop “99”')).toBeVisible();
});
