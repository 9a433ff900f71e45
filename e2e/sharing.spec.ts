import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { compileForTest } from '../src/toolchain/testing';
import { App, expect, saved, test, watchForFaults } from './helpers';
import { Host } from './host';
import { obstacle } from './sight';

const FIXTURES = 'src/app/sharing/fixtures';
const LINK = readFileSync(`${FIXTURES}/link-v1.txt`, 'utf8').trim();

const openFile = (page: Page, name: string, content: Uint8Array | string): Promise<void> =>
  page
    .locator('input[type=file]')
    .setInputFiles({ name, mimeType: '', buffer: Buffer.from(content) });

test('a link and a saved file bring back the step, the intervention and the selection', async ({
  app,
  page,
  browser,
  baseURL,
}) => {
  await app.open();
  await app.goToNext('Promotion');
  await app.doItNow('Gc.full_major');
  await expect(app.narration).toHaveAttribute('data-event', 'request');
  await app.goToNext('A block is freed');
  await page.locator('.map-blocks > [data-state=black]').first().click();
  const inspector = '.inspector-subject';
  await expect(page.locator(inspector)).toContainText(/Tea|fun|\[\|/);
  const [step, sentence] = [await app.step(), await app.narration.textContent()];
  await app.button('Share').click();
  await expect(page.getByRole('textbox', { name: 'Link' })).toHaveValue(/#v1=/);
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await app.expectAccessible();
  const file = await saved(page, 'Save to a file');
  const title = await page.locator(inspector).first().textContent();

  for (const arrive of [
    (other: Page) => other.goto(link),
    async (other: Page) => {
      await new App(other).open();
      await openFile(other, file.name, file.bytes);
    },
  ]) {
    const context = await browser.newContext({ baseURL, serviceWorkers: 'block' });
    const other = new App(await context.newPage());
    const faults = watchForFaults(other.page, baseURL!);
    await arrive(other.page);
    await expect(other.narration).toHaveAttribute('data-step', String(step));
    await expect(other.narration).toHaveText(sentence!);
    await expect(other.page.locator('.map-ring[data-role=selection]').first()).toBeVisible();
    await expect(other.page.locator(inspector).first()).toHaveText(title!);
    expect(faults).toEqual([]);
    await context.close();
  }
});

test('a link to an unedited example is short, and brings back the moment', async ({
  app,
  page,
  baseURL,
}) => {
  await app.open();
  await app.goToNext('A block is scanned');
  await page.locator('.map-blocks > [data-state=black]').first().click();
  await app.showView('Table');
  const subject = page.locator('.inspector-subject').first();
  await expect(subject).toContainText(/\w/);
  const [step, title] = [await app.step(), await subject.textContent()];
  await app.button('Share').click();
  const field = page.getByRole('textbox', { name: 'Link' });
  await expect(field).toHaveValue(
    RegExp(`^${baseURL}#step=${step}&view=table&select=\\d+&example=tea$`),
  );
  const link = await field.inputValue();

  await page.goto('about:blank');
  await page.goto(`${link.replaceAll('=', '%3D')}).`);
  await expect(app.narration).toHaveAttribute('data-step', String(step));
  await expect(page.getByRole('tab', { name: 'Table' })).toHaveAttribute('aria-selected', 'true');
  await expect(subject).toHaveText(title!);
  await page.goto(link.slice(0, link.indexOf('&view') - 1));
  await expect(page.getByRole('alert')).toContainText('cut short');
});

test('a truncated link says so and leaves the text alone; a whole one keeps it as a draft', async ({
  app,
  page,
}) => {
  await app.open();
  await app.paste('let mine = 1');
  await page.goto(`./${LINK.slice(0, -20)}`);
  await expect(page.getByText('cut short or damaged')).toBeVisible();
  expect(await app.source()).toBe('let mine = 1');
  await page.reload();
  await expect(page.getByText('cut short or damaged')).toBeVisible();
  await expect(app.program).toHaveText('let mine = 1');

  await page.goto(`./${LINK}`);
  await expect(app.narration).toHaveAttribute('data-step', '12', { timeout: 60_000 });
  await expect(page.getByRole('tab', { name: 'Graph' })).toHaveAttribute('aria-selected', 'true');
  await app.end();
  await expect(app.output).toHaveText('caf é');
  await app.button('Drafts').click();
  await expect(page.getByText('let mine = 1')).toBeVisible();
});

test('files are opened or dropped, or refused by name', async ({ app, page }) => {
  await app.open();
  const { executable } = compileForTest('let () = print_string Sys.argv.(0)');
  await openFile(page, 'mine.byte', executable);
  await expect(page.getByText('mine.byte').first()).toBeVisible();
  await app.end();
  await expect(app.output).toHaveText('mine.byte');

  const older = Buffer.from(executable);
  older.write('029', older.length - 3);
  await openFile(page, 'older.byte', older);
  await expect(page.getByText(/OCaml 4\.12/)).toBeVisible();

  await openFile(page, 'own.lesson', readFileSync('src/lessons/fixtures/lesson-v1.lesson'));
  await expect(page.locator('.guide-pager')).toContainText(/1 of \d/);

  const utf16 = [...Buffer.from('\ufefflet () = print_string "<b>é</b>"\r\n', 'utf16le')];
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(bytes)], 'my prog-1.ml'));
    return transfer;
  }, utf16);
  await app.program.dispatchEvent('drop', { dataTransfer });
  await expect(app.program).toContainText('<b>é</b>');
  await app.settled();
  await app.end();
  await expect(app.output).toHaveText('<b>é</b>');
});

test('views export as SVG and PNG, and statistics as CSV', async ({ app, page }) => {
  await app.open();
  await app.run('let s = ref (String.concat "" ["<i>"; "&"])\nlet () = Gc.minor (); ignore !s');
  await app.end();
  const programEnd = await app.step();
  // The statistics cover the whole run, with the exit that the timeline folds.
  await app.button('The library’s work at exit').click();
  await app.end();
  const lastStep = await app.step();
  await app.timeline.fill(String(programEnd));
  await app.button('Share').click();

  const svg = (await saved(page, 'SVG')).bytes.toString();
  expect(svg).toContain('Major heap');
  expect(svg).toContain('&lt;i&gt;&amp;');
  expect(svg).not.toMatch(/<i>|class=|var\(--/);
  const png = (await saved(page, 'PNG')).bytes;
  expect(png.subarray(1, 4).toString()).toBe('PNG');
  expect(png.readUInt32BE(16)).toBe(2 * Number(/<svg[^>]* width="(\d+)"/.exec(svg)![1]));

  const [header, ...rows] = (await saved(page, 'CSV')).bytes.toString().trim().split('\r\n');
  const last = Object.fromEntries(
    header.split(',').map((name, i) => [name, rows.at(-1)!.split(',')[i]]),
  );
  expect(Number(last.step)).toBe(lastStep);
  expect(Number(last.minor_collections)).toBeGreaterThan(0);
});

test('the picture of the graph holds the boxes that are out of sight', async ({ app, page }) => {
  await app.open();
  await app.run('let rows = Array.init 8 (fun i -> Array.init 8 (fun j -> Some (i + j)))');
  await app.end();
  await app.showView('Graph');
  const names = page.locator('.graph-scene [data-names^="block:"]');
  await expect(names.first()).toBeAttached();
  const hidden = async () =>
    (await Promise.all((await names.all()).map((name) => obstacle(name)))).filter(Boolean);
  await expect.poll(hidden).not.toEqual([]);
  await app.button('Share').click();
  const svg = (await saved(page, 'SVG')).bytes.toString();

  expect(svg, 'the legend').toMatch(/>(young|old)</);

  const viewer = await page.context().newPage();
  await viewer.setContent(svg);
  const frame = (await viewer.locator('svg').first().boundingBox())!;
  const bounds = await viewer
    .locator('text')
    .evaluateAll((texts) => texts.map((text) => text.getBoundingClientRect().toJSON() as DOMRect));
  expect(bounds.length).toBeGreaterThan(64);
  const cut = bounds.filter(({ top, bottom }) => top < frame.y || bottom > frame.y + frame.height);
  expect(cut).toEqual([]);
});

test('compare keeps two settings at one place in the program', async ({ app, page }) => {
  await app.open();
  await app.more('Compare');
  const heading = (name: string) =>
    page.getByRole('region', { name: `Side ${name}`, exact: true }).locator('.run-heading');
  await expect(heading('A')).toContainText('best-fit');
  await expect(heading('B')).toContainText('next-fit');
  await app.button('Change side B').click();
  await page.getByRole('dialog').getByLabel('OCAMLRUNPARAM').fill('s=4096');
  await app.button('Done').click();
  await expect(heading('B')).toContainText('minor_heap_size 4,096');

  await app.goToNext('Promotion');
  const position = await heading('A').getAttribute('data-position');
  expect(Number(position)).toBeGreaterThan(0);
  await expect(heading('B')).toHaveAttribute('data-position', position!);
  await app.goToNext('Major cycle starts');
  // Only the small minor heap has filled.
  const collections = page.locator('.counters [data-field=minor_collections] td');
  await expect(collections).toHaveText(['1', '0']);
  await app.showView('Charts');
  await page.getByRole('combobox', { name: 'Chart' }).selectOption('Heap and counters');
  await expect(page.locator('.compare-runs svg.chart').first()).toBeVisible();
  await app.expectAccessible();
  await app.button('Swap').click();
  await app.showView('Map');
  await expect(heading('A')).toContainText('minor_heap_size 4,096');
});

test('a clicker drives presenter mode', async ({ app, page }) => {
  await app.open();
  const fontPx = () =>
    app.narration.evaluate((node) => parseFloat(getComputedStyle(node).fontSize));
  const before = await fontPx();
  await app.more('Presenter mode');
  expect(await fontPx()).toBeGreaterThan(1.25 * before);
  for (const [key, step] of [
    ['PageDown', '1'],
    ['PageDown', '2'],
    ['PageUp', '1'],
  ]) {
    await page.keyboard.press(key);
    await expect(app.narration).toHaveAttribute('data-step', step);
  }
});

test('it can be embedded from a plain static host, under a sub-path', async ({ context }) => {
  const host = new Host();
  // As a page has it whose author escaped the embed code once more.
  const frameSource = '/course/gc/#lesson=3&amp;amp;embed&amp;amp;stop=2';
  host.files.set('/notes.html', `<iframe src="${frameSource}" width=1000 height=720></iframe>`);
  await host.start();
  const page = await context.newPage();
  try {
    await page.goto(new URL('/notes.html', host.url).href);
    const frame = page.frameLocator('iframe');
    await expect(frame.getByRole('status', { name: 'Narration' })).toHaveAttribute(
      'data-step',
      /\d/,
      { timeout: 60_000 },
    );
    await expect(frame.getByRole('link', { name: 'Open in Camlscope' })).toHaveAttribute(
      'href',
      `${host.url}#lesson=3&stop=2`,
    );
    await expect(frame.getByRole('button', { name: 'Settings' })).toHaveCount(0);
  } finally {
    host.stop();
  }
});
