import { expect, test } from './helpers';

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ app, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await app.open();
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await app.expectAccessible();
    await app.goToNext('A block is scanned');
    await app.narration.locator('[data-block]').first().click();
    await app.expectAccessible();
    for (const [content, ...buttons] of [
      ['OCAMLRUNPARAM', 'Settings'],
      ['Presenter mode', 'More'],
      ['Play or pause', 'More', 'Keyboard shortcuts'],
      ['Clear all', 'Breakpoints'],
      ['Set at this step', 'Do it now', 'Gc.set…'],
    ]) {
      for (const name of buttons) await app.button(name).click();
      await expect(page.getByText(content, { exact: true })).toBeVisible();
      await app.expectAccessible();
      await page.keyboard.press('Escape');
    }
    await page.keyboard.press('Escape');
    await app.details(false);
    await app.narration.locator('[data-block]').first().click();
    await app.expectAccessible();
    await app.run('let f x = let y = x in x\nlet _ = f 1 + "a"');
    await app.expectAccessible();

    await page.goto('./#lesson=4');
    for (const stop of [1, 2, 3]) {
      const shown = page.locator(`[data-stop="${stop}"][aria-busy=false]`);
      await expect(shown).toBeVisible({ timeout: 60_000 });
      if (stop < 3) await app.button('Next').click();
    }
    await page.getByRole('radio').first().check();
    await app.expectAccessible();
    await page.setViewportSize({ width: 390, height: 844 });
    await app.expectAccessible();
  });
}

test('the chosen theme is remembered', async ({ app, page }) => {
  await app.open();
  await app.more('Switch to the dark theme');
  await page.reload();
  await app.button('More').click();
  await expect(app.button('Switch to the light theme')).toBeVisible();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
});

test('a program can be written, run and stepped by keyboard alone', async ({ app, page }) => {
  const { keyboard } = page;
  await app.open();
  await expect(app.program).toBeVisible();
  await keyboard.press('e');
  await keyboard.press('ControlOrMeta+a');
  await keyboard.type('let m = print_int 1234');
  await keyboard.press('Control+Enter');
  await app.settled();
  await app.finished();
  await keyboard.press('Escape');
  await keyboard.press('ArrowRight');
  expect(await app.step()).toBe(1);
  await keyboard.press('End');
  await expect(app.output).toHaveText('1234');
  await keyboard.press('Home');
  expect(await app.step()).toBe(0);
  await app.button('Details').press('Enter');
  await app.button('Details').blur();
  await keyboard.press(']');
  await expect(page.getByLabel('Speed')).toHaveValue('4');
  await keyboard.press('Space');
  await expect(app.narration).toHaveAttribute('data-event', 'end');
  await keyboard.press('3');
  await expect(page.getByLabel('Grain')).toHaveValue('phase');
  await keyboard.press('g');
  await expect(page.getByRole('tab', { selected: true })).toHaveText('Graph');
  await keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText(
    'Step forward',
  );
  expect(await app.source()).toBe('let m = print_int 1234');
});

test('tabs, panes and dialogs take the keyboard', async ({ app, page }) => {
  await app.open();
  await page.getByRole('tab', { name: 'Map' }).press('ArrowRight');
  await expect(page.getByRole('tab', { name: 'Graph', selected: true })).toBeFocused();
  const width = async () => (await app.program.boundingBox())!.width;
  const before = await width();
  await page.getByRole('separator', { name: 'left column' }).press('ArrowRight');
  await expect.poll(width).toBeGreaterThan(before);
  expect(await app.step()).toBe(0);
  await app.button('Settings').press('Enter');
  await page.getByLabel('OCAMLRUNPARAM').press('Escape');
  await expect(app.button('Settings')).toBeFocused();
});

test('at 1024×768 everything is on the screen', async ({ app, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await app.open();
  const controls = ['Run', 'Play', 'Step forward', 'Settings', 'Do it now'].map((name) =>
    app.button(name),
  );
  for (const part of [...controls, app.timeline, app.narration, page.getByRole('tabpanel')]) {
    await expect(part).toBeInViewport({ ratio: 0.99 });
  }
  await app.button('Do it now').click();
  await app.button('Gc.minor').click();
  await expect(app.narration).toHaveAttribute('data-event', 'request');
});

test('on a phone everything is in sight at once, and the page never scrolls', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 375, height: 740 });
  await app.open();
  await app.goToNext('Promotion');
  await app.details(false);
  const extent = () => [
    document.documentElement.scrollWidth,
    document.documentElement.scrollHeight,
  ];
  expect(await page.evaluate(extent)).toEqual([375, 740]);
  const line = page.locator('.cm-current-line');
  for (const part of [
    page.getByRole('tabpanel'),
    line,
    app.button('Step forward'),
    app.narration,
  ]) {
    await expect(part).toBeInViewport({ ratio: 0.99 });
  }
});
