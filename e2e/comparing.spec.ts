import type { Locator, Page } from '@playwright/test';
import { expect, test } from './helpers';
import { obstacle } from './sight';

const TITLES = [/OCaml/, /Reference counting/, /Mark-sweep/, /Mark-compact/, /Copying/];

// 200 refs of 2 words die one by one. The two knots, of 2 words and a `Some` of 2, hold each other.
const SOURCE = `type knot = { mutable next : knot option }
let tie () =
  let a = { next = None } in
  let b = { next = Some a } in
  a.next <- Some b
let () =
  tie ();
  for i = 1 to 200 do
    ignore (Sys.opaque_identity (ref i))
  done;
  Gc.full_major ();
  print_string "done"
`;

const rows = (page: Page): Locator => page.locator('.side-row');
const row = (page: Page, title: RegExp): Locator => rows(page).filter({ hasText: title });
const allStarted = (page: Page): Promise<void> =>
  expect(page.locator('.compare-runs[aria-busy=false]')).toBeVisible({ timeout: 60_000 });

async function expectInStep(page: Page): Promise<void> {
  const positions = () => rows(page).evaluateAll((all) => all.map((it) => it.dataset.position));
  await expect.poll(async () => new Set(await positions()).size).toBe(1);
  expect(Number((await positions())[0])).toBeGreaterThan(0);
}

test('five collectors keep in step, share a selection, and are charted', async ({ app, page }) => {
  test.slow();
  await page.setViewportSize({ width: 1366, height: 650 });
  await app.open();
  await app.run(SOURCE);
  const compilers: string[] = [];
  page.context().on('request', (it) => it.url().endsWith('/ocaml.zip') && compilers.push(it.url()));
  await app.more('Compare collectors');
  await allStarted(page);
  await expect(rows(page)).toContainText(TITLES);
  expect(compilers).toEqual([]);
  await expect(rows(page).locator('.side-words')).toHaveText(
    TITLES.map(() => /^\d+ of \d+ words$/),
  );

  await test.step('any side can be stepped through its collection', async () => {
    await row(page, /Copying/)
      .getByRole('button')
      .click();
    await page.keyboard.press('Shift+ArrowRight');
    await expect(row(page, /Copying/).locator('.side-doing')).toHaveAttribute('data-busy');
    await expectInStep(page);
    const [mine, theirs] = [await app.step(), await rows(page).first().getAttribute('data-step')];
    await app.forward();
    await expect(row(page, /Copying/)).toHaveAttribute('data-step', String(mine + 1));
    await expect(rows(page).first()).toHaveAttribute('data-step', theirs!);
  });

  await test.step('garbage that waits here is already freed under reference counting', async () => {
    await row(page, /Copying/)
      .locator('[data-id]')
      .nth(10)
      .click();
    await expect(row(page, /Copying/).locator('.side-fate')).toContainText('ref');
    await expect(row(page, /Reference counting/).locator('.side-fate')).toHaveText('already freed');
    const label = await row(page, /Copying/)
      .locator('.side-fate')
      .innerText();
    await expect(row(page, /Mark-sweep/).locator('.side-fate')).toHaveText(label);
    await app.expectAccessible();
  });

  await test.step('a link reopens it', async () => {
    const step = await app.step();
    await app.button('Share').click();
    const link = page.getByRole('textbox', { name: 'Link' });
    await expect(link).toHaveValue(/#/);
    const address = await link.inputValue();
    await page.goto('about:blank');
    await page.goto(address);
    await allStarted(page);
    await expect(row(page, /Copying/)).toHaveAttribute('aria-current', 'true');
    await expect(app.narration).toHaveAttribute('data-step', String(step));
    await expect(row(page, /Reference counting/).locator('.side-fate')).toHaveText('already freed');
    await expectInStep(page);
  });

  await test.step('all five are in sight on a phone', async () => {
    const step = await app.step();
    await page.setViewportSize({ width: 390, height: 844 });
    for (const part of [...(await rows(page).all()), app.narration, app.button('Step forward')]) {
      await expect.poll(() => obstacle(part)).toBeNull();
    }
    await page.setViewportSize({ width: 1366, height: 650 });
    await allStarted(page);
    expect(await app.step()).toBe(step);
  });

  await test.step('only reference counting never frees the cycle', async () => {
    await app.showView('Charts');
    const costs = page.getByRole('table', { name: 'Costs' });
    await expect(costs).toHaveAttribute('aria-busy', 'false', { timeout: 60_000 });
    const leaks = costs.getByRole('row').filter({ hasText: 'never freed' });
    await expect(leaks).toHaveText([/Reference counting.* 8 never freed/]);
    await app.expectAccessible();
  });

  await test.step('no chart keeps the figures of the program before', async () => {
    // Three refs of 2 words fill no heap. Only reference counting frees any.
    await app.run('let () = for i = 1 to 3 do ignore (Sys.opaque_identity (ref i)) done\n');
    const peaks = page.locator('[data-measure=space] b');
    await expect(peaks).toHaveText(['peak 6', /^peak [24]$/, 'peak 6', 'peak 6', 'peak 6'], {
      timeout: 60_000,
    });
  });

  await test.step('all five start again on another program', async () => {
    await app.showView('Map');
    await app.run('let pair = (ref 1, ref 2)\n');
    await allStarted(page);
    await app.end();
    await expect(rows(page).locator('.side-doing')).toHaveText(TITLES.map(() => 'Ended'));
    await expectInStep(page);
    await row(page, /Copying/)
      .getByRole('button')
      .click();
  });

  await test.step('runs can be dropped', async () => {
    await app.button('Runs…').click();
    await page.getByRole('checkbox', { name: /^Mark-compact/ }).uncheck();
    await app.button('Done').click();
    await app.showView('Map');
    await expect(rows(page)).toContainText(TITLES.toSpliced(3, 1));
    await expect(row(page, /Copying/)).toHaveAttribute('aria-current', 'true');
    await app.button('Leave the comparison').click();
    await expect.poll(() => page.workers().length).toBe(1);
  });
});

test('the comparison is offered wherever a collector is chosen', async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 650 });
  await app.open();
  await app.button('Settings').click();
  await page.getByRole('radio', { name: /^Copying/ }).check();
  await app.button('Compare collectors').click();
  await expect(rows(page)).toContainText([TITLES[4], ...TITLES.slice(0, 4)]);
  await app.button('Leave the comparison').click();
  const collector = page.getByRole('combobox', { name: 'Collector' });
  await collector.selectOption('Compare collectors');
  await expect(rows(page)).toHaveCount(5);
  await expect(collector).toHaveValue('copying');
});
