import { expect, test } from './helpers';

test.beforeEach(async ({ app }) => {
  await app.open();
  await app.details();
});

test('stepping back shows the sentences that stepping forward did', async ({ app }) => {
  const sentences = [];
  for (let step = 0; step < 5; step++) {
    await expect(app.timeline).toHaveValue(String(step));
    sentences.push(await app.narration.textContent());
    await app.forward();
  }
  expect(new Set(sentences).size).toBeGreaterThan(2);
  for (const sentence of sentences.reverse()) {
    await app.back();
    await expect(app.narration).toHaveText(sentence!);
  }
});

for (const [grain, event] of [
  ['by minor collection', 'minorStart'],
  ['by major cycle', 'cycleStart'],
]) {
  test(`stepping ${grain} works both ways`, async ({ app, page }) => {
    await page.getByLabel('Grain').selectOption(grain);
    await app.forward();
    const first = await app.step();
    expect(await app.event()).toBe(event);
    await app.forward();
    expect(await app.step()).toBeGreaterThan(first + 1);
    expect(await app.event()).toBe(event);
    await app.back();
    expect(await app.step()).toBe(first);
  });
}

test('fast play runs to the end and stops', async ({ app, page }) => {
  await page.getByLabel('Speed').selectOption('300');
  await app.button('Play').click();
  await expect(app.narration).toHaveAttribute('data-event', 'end');
  await expect(app.button('Play')).toHaveAttribute('aria-pressed', 'false');
});

test('a breakpoint on the selected block finds its promotion', async ({ app, page }) => {
  await app.goToNext('Promotion');
  const promotion = await app.step();
  const moved = app.narration.locator('[data-block]').last();
  await moved.click();
  await app.timeline.fill(String(promotion - 2));
  await app.goToNext('Anything that happens to the selected block');
  expect(await app.step()).toBe(promotion);
  await expect(page.locator('.cm-allocation-site').first()).toBeVisible();
});

test('“Do it now” changes the rest of the run until it is removed', async ({ app, page }) => {
  await app.run(`let r = ref (Sys.opaque_identity 0)
let () = print_endline "a"
let s = ref !r
let () = Printf.printf "%d %d" (Gc.quick_stat ()).compactions (Gc.get ()).space_overhead`);
  await app.doItNow('Gc.compact');
  await expect(app.narration).toHaveAttribute('data-event', 'request');
  await app.goToNext('Printing');
  const printed = await app.step();
  await app.doItNow('Gc.set…');
  await page.getByRole('textbox', { name: 'space_overhead' }).fill('0');
  await expect(app.button('Set at this step')).toBeDisabled();
  await page.getByRole('textbox', { name: 'space_overhead' }).fill('33');
  await app.button('Set at this step').click();
  await expect(app.narration).toHaveAttribute('data-event', 'request');
  await app.end();
  await expect(app.output).toHaveText('a\n1 33');

  await page.getByRole('button', { name: 'Interventions' }).click();
  await app.button(`Remove space_overhead = 33 at step ${printed}`).click();
  await app.button('Remove Gc.compact at step 0').click();
  await app.end();
  await expect(app.output).toHaveText('a\n0 120');
});
