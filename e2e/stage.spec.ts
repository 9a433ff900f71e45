import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, test } from './helpers';
import { obstacle } from './sight';

test.use({ viewport: { width: 1366, height: 650 }, contextOptions: { reducedMotion: 'reduce' } });

const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const PANELS = ['Inspector', 'Remembered set', 'Mark stack', 'Free lists', 'Finalisers', 'Gc.stat'];

test('a first visit has one thing to press, few controls and no panel', async ({ app, page }) => {
  await app.open();
  await expect(page.locator('[data-variant=primary]:visible')).toHaveText(['Start lesson 1']);
  const controls = page.locator(':is(button, select, input, a):visible');
  expect(await controls.count()).toBeLessThanOrEqual(24);
  for (const name of PANELS) await expect(region(page, name)).toHaveCount(0);
  await expect(app.output).toBeAttached();
  expect(await obstacle(app.output)).not.toBeNull();
  await app.end();
  expect(await obstacle(app.output)).toBeNull();
});

test('a panel comes out when the step is about it, and the view holds still', async ({
  app,
  page,
}) => {
  await app.open();
  await app.run('let keep = ref (Sys.opaque_identity 1)\nlet () = Gc.full_major ()');
  const view = await page.getByRole('tabpanel').boundingBox();
  await app.stepUntil('markRoot');
  await expect(region(page, 'Mark stack')).toBeInViewport({ ratio: 0.9 });
  await expect(region(page, 'Free lists')).toHaveCount(0);
  await page.locator('.map-blocks > [data-label="ref 1"]:not([data-state=forwarded])').click();
  await expect(region(page, 'Inspector')).toContainText('Why it is alive');
  await page.keyboard.press('Escape');
  await app.button('Put this panel away').click();
  await expect(region(page, 'Mark stack')).toHaveCount(0);
  expect(await page.getByRole('tabpanel').boundingBox()).toEqual(view);
});

test('on a phone too the view holds still as panels and output come and go', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.open();
  await app.run(
    'let keep = ref (Sys.opaque_identity 1)\nlet () = Gc.full_major (); print_int !keep',
  );
  const view = await page.getByRole('tabpanel').boundingBox();
  await app.stepUntil('markRoot');
  await expect(region(page, 'Mark stack')).toBeInViewport({ ratio: 0.9 });
  expect(await page.getByRole('tabpanel').boundingBox()).toEqual(view);
  await app.end();
  expect(await obstacle(app.output)).toBeNull();
  expect(await page.getByRole('tabpanel').boundingBox()).toEqual(view);
});

test('an expert’s layout is remembered, and an audience is spared it', async ({ app, page }) => {
  await app.open();
  await app.details();
  for (const name of PANELS) await expect(region(page, name)).toBeAttached();
  await app.button('Gc.stat').click();
  await page.getByRole('separator', { name: 'left column' }).press('ArrowRight');
  const { width } = (await page.getByRole('tabpanel').boundingBox())!;

  await page.reload();
  await expect(app.button('Gc.stat')).toHaveAttribute('aria-expanded', 'true');
  const widthNow = async () => (await page.getByRole('tabpanel').boundingBox())!.width;
  await expect.poll(widthNow).toBeCloseTo(width, 0);
  await app.more('Presenter mode');
  await expect(app.button('Details')).toHaveAttribute('aria-pressed', 'false');
  await app.more('Presenter mode');
  await expect(app.button('Details')).toHaveAttribute('aria-pressed', 'true');
  await expect.poll(widthNow).toBeCloseTo(width, 0);
});

for (const [fixture, codeShare] of [
  ['storage-v1', 0.4],
  ['layout-v1', 0.265],
] as const) {
  test(`the layout in ${fixture}.json opens as it was left`, async ({ app, page }) => {
    const stored = JSON.parse(readFileSync(`src/app/fixtures/${fixture}.json`, 'utf8'));
    await page.addInitScript((entries) => {
      for (const [key, value] of entries) localStorage.setItem(key, JSON.stringify(value));
    }, Object.entries(stored));
    await page.goto('./');
    await expect(app.button('Details')).toHaveAttribute('aria-pressed', 'true');
    const share = async () => (await page.locator('.editor').boundingBox())!.width / 1366;
    await expect.poll(share).toBeCloseTo(codeShare, 2);
  });
}

test('a disabled control says why, to a finger too', async ({ app, page }) => {
  await page.goto('./#lesson=3');
  await expect(app.button('Back')).toBeDisabled();
  await expect(app.button('Back')).toHaveAccessibleDescription(/first stop/);
  await app.button('Back').click({ force: true });
  await expect(page.getByRole('alert')).toContainText('first stop');
});

test('away from a lesson’s stop the caption is the step’s', async ({ app, page }) => {
  await page.goto('./#lesson=3');
  await expect(page.locator('[data-stop="1"][aria-busy=false]')).toBeVisible({ timeout: 60_000 });
  expect(await obstacle(app.narration)).not.toBeNull();
  await app.forward();
  expect(await obstacle(app.narration)).toBeNull();
  await expect(page.locator('.guide-text')).toHaveCount(0);
  await app.button('Return here').click();
  await expect(page.locator('.guide-text')).toBeVisible();
});

test('a clicker steps even when the editor has the focus', async ({ app, page }) => {
  await page.goto('./#present');
  await expect(app.narration).toHaveAttribute('data-step', '0');
  await app.program.focus();
  await page.keyboard.press('PageDown');
  await expect(app.narration).toHaveAttribute('data-step', '1');
});

for (const [setting, width, height, link] of [
  ['laptop', 1366, 650, ''],
  ['presenter', 1280, 720, 'present'],
  ['embed', 700, 720, 'embed'],
  ['phone', 390, 844, ''],
] as const) {
  test(`${setting}: two runs are compared, and every panel is in reach`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    await page.goto(`./#${link}`);
    await expect(app.narration).toHaveAttribute('data-step', '0');
    await app.more('Compare');
    await app.finished();
    await app.timeline.fill('131');
    for (const side of ['A', 'B']) {
      const heap = region(page, `Side ${side}`).locator('[data-names="area:major"]');
      await expect.poll(() => obstacle(heap)).toBeNull();
    }
    const line = page.locator('.cm-current-line');
    for (const part of [app.narration, app.button('Step forward'), line]) {
      await expect.poll(() => obstacle(part)).toBeNull();
    }
    await app.expectAccessible();

    await app.details();
    for (const name of [...PANELS, 'Counters']) {
      await region(page, name).scrollIntoViewIfNeeded();
      await expect(region(page, name)).toBeInViewport();
    }
    await expect(page.getByLabel('Grain')).toBeAttached();
    expect(await obstacle(app.button('Step forward'))).toBeNull();
    expect(await page.evaluate(() => scrollY + scrollX)).toBe(0);
  });
}

test('the check of sight notices what is cut, covered or small', async ({ page }) => {
  await page.setContent(`
    <p id="clear">clear</p>
    <div style="height: 8px; overflow: hidden"><p id="cut">cut</p></div>
    <p id="far" style="position: absolute; top: 900px">far</p>
    <svg><text id="under" y="20">under</text><rect width="90" height="30" pointer-events="none"/></svg>`);
  expect(await obstacle(page.locator('#clear'))).toBeNull();
  expect(await obstacle(page.locator('#clear'), 20)).toMatch(/type of 16/);
  expect(await obstacle(page.locator('#cut'))).toMatch(/cut by/);
  expect(await obstacle(page.locator('#far'))).toMatch(/outside/);
  expect(await obstacle(page.locator('#under'))).toMatch(/covered/);
  expect(await obstacle(page.locator('#none'))).toMatch(/not there/);
});
