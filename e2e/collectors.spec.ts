/** Choosing a collector: in the settings, in links and in the course, and what is then fetched. */
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { COLLECTORS } from '../src/collectors/choice';
import { App, expect, test } from './helpers';

test.use({ contextOptions: { reducedMotion: 'reduce' } });

const settingsOf = (page: Page) => page.getByRole('dialog', { name: 'Settings' });
const banner = (page: Page) => page.getByRole('tabpanel').locator('.collector-banner');

/** The folders of the collectors that these addresses are files of. */
const collectorsIn = (urls: string[]): string[] =>
  [...new Set(urls.flatMap((url) => /assets\/([\w-]+)\.[\w-]+\.js$/.exec(url)?.[1] ?? []))].sort();

async function choose(app: App, title: string): Promise<void> {
  await app.button('Settings').click();
  await settingsOf(app.page)
    .getByRole('radio', { name: RegExp(`^${title}`) })
    .check();
  await app.button('Done').click();
}

test('each collector is fetched when it is chosen, and runs the example', async ({
  app,
  page,
  context,
}) => {
  const urls: string[] = [];
  context.on('request', (request) => urls.push(request.url()));
  await app.open();
  await expect(banner(page)).toHaveCount(0);
  const used = ['ocaml-4'];
  for (const { name, title } of COLLECTORS.filter(({ isOcamls }) => !isOcamls)) {
    expect(collectorsIn(urls)).toEqual(used.toSorted());
    await choose(app, title);
    await expect(banner(page)).toContainText(title);
    await app.end();
    await expect(app.output).toContainText('Tea 1 is gone');
    used.push(name);
  }
  expect(collectorsIn(urls)).toEqual(used.toSorted());
  await page.getByRole('combobox', { name: 'Collector' }).selectOption('ocaml');
  await expect(banner(page)).toHaveCount(0);
});

test('the settings are those of the collector, and a link keeps them', async ({
  app,
  page,
  context,
}) => {
  await app.open();
  await app.button('Settings').click();
  const dialog = settingsOf(page);
  await dialog.getByLabel('minor_heap_size').fill('128');
  await dialog.getByRole('radio', { name: /^Mark-sweep/ }).check();
  await expect(dialog.getByLabel('minor_heap_size')).toHaveCount(0);
  await expect(dialog.getByLabel('OCAMLRUNPARAM')).toHaveValue('s=128');
  await expect(dialog).toContainText('Mark-sweep takes no notice of minor_heap_size');
  await expect(dialog).not.toContainText(/ocamlrun’s|Defaults of a release|major heap/);
  const heapWords = await dialog.getByLabel('initial heap size').getAttribute('placeholder');
  await dialog.getByRole('combobox', { name: 'Marking' }).selectOption('deletion');
  await app.expectAccessible();
  await app.button('Done').click();
  await expect(banner(page)).toContainText('deletion barrier');
  await expect(page.getByRole('tabpanel')).toContainText(`0 of ${heapWords} words`);
  for (let step = 0; step < 5; step++) await app.forward();
  const narration = await app.narration.innerText();

  await app.button('Share').click();
  const field = page.getByRole('textbox', { name: 'Link' });
  await expect(field).toHaveValue(/#v3=/);
  const other = new App(await context.newPage());
  const urls: string[] = [];
  other.page.on('request', (request) => urls.push(request.url()));
  await other.page.goto(await field.inputValue());
  await expect(banner(other.page)).toContainText('deletion barrier');
  await expect(other.narration).toHaveText(narration);
  expect(collectorsIn(urls)).toEqual(['mark-sweep']);
});

test('a change of collector says what it leaves behind, and can go back to it', async ({
  app,
  page,
}) => {
  await app.open();
  await app.forward();
  await app.doItNow('Gc.minor');
  await expect(app.narration).toHaveAttribute('data-event', 'request');
  const step = await app.step();
  await choose(app, 'Copying');
  await expect(
    page.getByText(`without your “Do it now” call. You were at step ${step}.`),
  ).toBeVisible();
  expect(await app.step()).toBe(0);
  await app.button('Go back').click();
  await expect(app.narration).toHaveAttribute('data-step', String(step));
  expect(await app.event()).toBe('request');
  await expect(banner(page)).toHaveCount(0);
  await choose(app, 'Copying');
  await expect(app.button('Go back')).toBeVisible();
  await app.forward();
  await expect(app.button('Go back')).toHaveCount(0);
});

test('a file with an unknown collector opens its text, and says so', async ({ app, page }) => {
  await app.open();
  const saved = readFileSync('src/app/sharing/fixtures/saved-v3.camlscope', 'utf8');
  const buffer = Buffer.from(saved.replace('mark-sweep', 'train'));
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'a.camlscope', mimeType: 'application/json', buffer });
  await expect(page.getByRole('alert')).toContainText('There is no collector called “train”');
  await expect(app.program).toContainText('keep := [i; i]');
  expect(await app.step()).toBe(0);
});

test('a collector that fails to download can be tried again', async ({
  app,
  page,
  context,
  expectedFaults,
}) => {
  expectedFaults.push(/Failed to load resource/);
  await app.open();
  await context.route('**/assets/copying.index-*.js', (route) => route.abort());
  await choose(app, 'Copying');
  await expect(page.getByRole('alert').first()).toContainText('“Copying” could not be downloaded');
  await expect(app.program).toContainText('Gc.finalise');
  await context.unrouteAll();
  await app.button('Try again').click();
  await expect(banner(page)).toContainText('Copying');
  await app.end();
  await expect(app.output).toContainText('Tea 1 is gone');
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('the course can start from the textbook collectors', async ({ app, page }) => {
  await page.goto('./#lesson=2&route=textbook');
  await page.locator('.guide-count').click();
  await page
    .getByRole('button', { name: /^Part \d/ })
    .last()
    .click();
  await app.button('Next lesson').click();
  await page.getByRole('button', { name: 'Lesson 19 ·' }).click();
  const third = page.locator('.picker-entry').nth(2);
  await expect(third).toHaveAccessibleName(/^19\. /);
  await app.button('OCaml’s collector first').click();
  await expect(third).toHaveAccessibleName(/^3\. /);
});
