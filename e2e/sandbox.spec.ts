import type { Locator, Page } from '@playwright/test';
import { expect, test } from './helpers';

const COMPILED = { timeout: 60_000 };

const practice = (page: Page): Locator => page.getByRole('region', { name: 'Practice' });
const reply = (page: Page): Locator => page.getByRole('status', { name: 'Reply' });
const spot = (page: Page, name: RegExp): Locator =>
  page.getByRole('group', { name: 'The heap' }).getByRole('button', { name });
const linesOf = (source: string): string[] => source.trimEnd().split('\n').slice(9);

test('a cycle is built, cut off, collected, rewound and shared', async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 650 });
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await app.open();
  await app.button('Practice').click();
  await app.button('Sandbox').click();

  // Neither press waits for the compiler.
  await app.button('Add block').click();
  await app.button('Add block').click();
  await expect(reply(page)).toHaveText('a.left points to a new block, b.', COMPILED);

  await spot(page, /^Field right of b/).dragTo(spot(page, /^a,/), { steps: 4 });
  await expect(reply(page)).toHaveText('b.right now points to a, which closes a cycle.', COMPILED);

  const root = spot(page, /^Root x/);
  const place = await spot(page, /^a,/).boundingBox();
  await root.press('Enter');
  await expect(app.button('Cut')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(reply(page)).toContainText('No root leads to a and b any more.', COMPILED);
  await expect(root).toBeFocused();
  expect(await spot(page, /^a,/).boundingBox(), 'the board holds still').toEqual(place);
  await spot(page, /^Field left of a/).click();
  await expect(reply(page)).toContainText('a is garbage.');
  await app.expectAccessible();

  await app.button('Collect').click();
  await expect(app.narration).toContainText('Line 15 calls Gc.full_major', COMPILED);
  await expect(app.button('Back to building')).toBeFocused();
  expect(linesOf(await app.source())).toEqual([
    'let x = ref nil',
    "let () = x := block 'a'",
    "let () = !x.left <- block 'b'",
    'let () = !x.left.right <- !x',
    'let () = x := nil',
    'let () = Gc.full_major ()',
  ]);
  await app.timeline.press('End');
  await expect(reply(page)).toHaveText('The collector freed a and b.');
  await app.home();
  await app.stepUntil('write');
  await expect(app.narration).toContainText('Line 11 stores');

  await app.button('Share').click();
  const link = page.getByRole('dialog').getByRole('textbox').first();
  await expect(link).toHaveValue(/#/);
  const address = await link.inputValue();
  await page.keyboard.press('Escape');
  await app.button('Back to building').click();
  await app.button('Options of the sandbox').click();
  await app.button('Close the sandbox').click();
  await expect(practice(page)).toBeHidden();

  await page.goto(address);
  await expect(app.button('Back to building')).toBeVisible(COMPILED);
  await expect(app.narration).toContainText('Line 11 stores');
  await app.button('Back to building').click();
  await practice(page).getByLabel('Collector').selectOption('reference-counting');
  await expect(practice(page)).toContainText('a cycle keeps their counts above 0', COMPILED);
  await expect(spot(page, /^a, leaked, reference count 1/)).toBeVisible();
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('it is built by taps, and comes back with its draft', async ({ app, page }) => {
    await page.goto('./#sandbox');
    await spot(page, /^Root x holds nil: New block/).tap(COMPILED);

    await spot(page, /^Field left of a/).tap(COMPILED);
    await app.button('Point to a').tap();
    await expect(reply(page)).toContainText('closes a cycle', COMPILED);
    for (const name of ['Add block', 'Undo', 'Collect young', 'Collect']) {
      await expect(app.button(name)).toBeInViewport({ ratio: 1 });
    }
    await app.expectAccessible();

    await page.reload();
    await expect(spot(page, /^Field left of a points to a/)).toBeVisible(COMPILED);
    await app.button('Undo').tap();
    await expect(spot(page, /^Field left of a holds nil/)).toBeVisible(COMPILED);

    const place = await spot(page, /^a,/).boundingBox();
    await practice(page).getByLabel('Collector').selectOption('Compare collectors');
    await expect(page.getByRole('tabpanel')).toContainText('Mark-compact');
    await app.button('Back to building').tap();
    await expect.poll(() => spot(page, /^a,/).boundingBox()).toEqual(place);
  });
});
