import { readFile } from 'node:fs/promises';
import { expect, test } from './helpers';

test.slow();

test('the timeline scrubs, zooms, goes to its marks and shows an unfinished run', async ({
  app,
  page,
}) => {
  await app.open();
  await app.details();
  await app.finished();
  const lastStep = Number(await app.timeline.getAttribute('max'));
  const track = page.locator('.timeline-track');
  const key = page.getByRole('list', { name: 'Key to the timeline' });
  await expect(key).toContainText(/program.*minor.*mark.*sweep.*heap, up to.*finaliser/);
  await expect(key).not.toContainText('alarm');
  const box = (await track.boundingBox())!;
  const at = (fraction: number) => [box.x + box.width * fraction, box.y + 8] as const;

  await page.mouse.move(...at(0.2));
  await page.mouse.down();
  await page.mouse.move(...at(0.5), { steps: 3 });
  await page.mouse.up();
  expect(Math.abs((await app.step()) - lastStep / 2)).toBeLessThan(lastStep / 200);

  await page.locator('[data-mark=finaliser]').click();
  expect(await app.event()).toBe('finaliserRun');
  await app.timeline.press('+');
  await app.timeline.press('+');
  const shown = async () =>
    (await page.locator('.timeline-zoom').innerText())
      .replaceAll(',', '')
      .match(/\d+/g)!
      .map(Number);
  const [from, to] = await shown();
  expect(to - from).toBe(Math.floor(lastStep / 4));
  await expect(app.timeline).toHaveAttribute('max', String(lastStep));

  // Zoomed in, the bands are exact: the one under the playhead is the step's own activity.
  for (const fraction of [0.25, 0.5, 0.75]) {
    await page.mouse.click(...at(fraction));
    expect(Math.abs((await app.step()) - from - (to - from) * fraction)).toBeLessThanOrEqual(1);
    const activity = await page.locator('.position .activity').getAttribute('data-activity');
    const band = track.locator(`.timeline-bands [data-band=${activity}]`);
    const xPx = (((await app.step()) - from) / (to - from)) * Math.floor(box.width);
    const covers = (path: SVGPathElement, x: number) => path.isPointInFill(new DOMPoint(x, 0.5));
    await expect.poll(() => band.evaluate(covers, xPx)).toBe(true);
  }
  await app.end();
  expect(await shown()).toEqual([lastStep - (to - from), lastStep]);
  await page.mouse.wheel(0, 2000);
  await expect(page.locator('.timeline-overview')).toHaveCount(0);
  await app.home();
  await app.timeline.press('>');
  expect(await app.event()).toBe('cycleStart');

  await app.doItNow('Gc.compact');
  await expect(page.locator('[data-mark=intervention]')).toBeVisible();
  await expect(key).toContainText('your call');

  await app.run('let () = while true do ignore (Sys.opaque_identity (ref 0)) done');
  await expect(page.getByText('more to come')).toBeVisible();
  await app.button('Stop').click();
  await expect(app.button('Go further')).toBeVisible();
  const stoppedAt = Number(await app.timeline.getAttribute('max'));
  await app.button('Go further').click();
  await expect
    .poll(async () => Number(await app.timeline.getAttribute('max')))
    .toBeGreaterThan(stoppedAt);
  await app.button('Stop').click();
});

/** The three collections find alive a closure of 3 words, a list of 15, and none of 20. */
const CHARTED = `let rec build n = if n = 0 then [] else n :: build (n - 1)
let () = Gc.minor ()
let keep = build 5
let () = Gc.minor ()
let () = for i = 1 to 10 do ignore (Sys.opaque_identity (ref i)) done
let () = Gc.minor ()
let big = Bigarray.(Array1.create float64 c_layout 100)
let () = print_int (List.length keep)
`;

test('the charts read out the run, seek, stand alone and give the event log', async ({
  app,
  page,
}) => {
  await app.open();
  await app.run(CHARTED);
  await app.showView('Charts');
  await app.end();
  const chart = (name: string) => page.getByRole('group', { name, exact: true });
  const reading = (name: string) => page.locator(`[data-reading=${name}] tspan`);
  await expect(reading('outside')).toHaveText('100');

  const words = async (name: string) => Number(await reading(name).textContent());
  expect((await words('live')) + (await words('free'))).toBe(await words('heap'));

  const promotion = chart('Promotion rate');
  await app.home();
  for (const [rate, promotedWords] of [
    ['100%', '3'],
    ['100%', '15'],
    ['0%', '0'],
  ]) {
    await promotion.press('ArrowRight');
    expect(await app.event()).toBe('minorEnd');
    await expect(reading('promoted')).toHaveText(rate);
    await expect(reading('minor')).toHaveText(promotedWords);
  }

  const lastStep = Number(await app.timeline.getAttribute('max'));
  await chart('Major heap').locator('.chart-surface').click();
  expect(Math.abs((await app.step()) - lastStep / 2)).toBeLessThanOrEqual(1);
  await chart('Work per pause')
    .locator('.chart-surface')
    .click({ position: { x: 1, y: 20 } });
  expect(await app.event()).toBe('minorStart');

  await app.end();
  const site = chart('Words by allocation site').getByRole('switch', {
    name: /^line 1: n :: .*: 15$/,
  });
  await site.press('Enter');
  await expect(site).toBeChecked();
  const freeBars = await chart('Free blocks by size')
    .locator('.chart-bar > text:last-child')
    .allTextContents();
  expect(freeBars.reduce((sum, text) => sum + parseInt(text), 0)).toBe(await words('free'));

  // Drawn as an image, with none of the page's styles, a chart still has its colours.
  const colours = await chart('Work per pause').evaluate(async (svg) => {
    const image = new Image();
    image.src = URL.createObjectURL(
      new Blob([new XMLSerializer().serializeToString(svg)], { type: 'image/svg+xml' }),
    );
    await image.decode();
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
    context.drawImage(image, 0, 0);
    return [
      ...new Set(
        new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer),
      ),
    ];
  });
  const [white, minorAmber] = [0xffffffff, 0xff2eb8f5];
  expect(colours).toEqual(expect.arrayContaining([white, minorAmber]));
  await app.expectAccessible();

  const saving = page.waitForEvent('download');
  await app.button('Download the event log').click();
  const { traceEvents } = JSON.parse(await readFile(await (await saving).path(), 'utf8'));
  const requests = traceEvents.filter(
    (event: { name: string; ph: string }) => event.name === 'explicit/gc_minor' && event.ph !== 'E',
  );
  expect(requests).toHaveLength(3);
});

test('the run ends with the program, and the library’s exit is a fold', async ({ app, page }) => {
  await app.open();
  await app.run('let pair = (ref 1, ref 2)\nlet () = print_int !(fst pair)');
  const fold = app.button('The library’s work at exit');
  await expect(fold).toHaveAttribute('aria-expanded', 'false');
  const max = async () => Number(await app.timeline.getAttribute('max'));
  const end = await max();
  expect(end).toBeLessThanOrEqual(10);
  await app.timeline.press('End');
  await app.forward();
  expect(await app.step()).toBe(end);
  await expect(app.narration).toHaveText('The program has ended.');
  await expect(app.output).toHaveText('1');
  await expect(page.getByText(`step ${end} of ${end}`)).toBeVisible();

  await fold.click();
  await expect(page.locator('.exit-shade')).toBeVisible();
  await app.timeline.press('End');
  // The number of steps in the released page, whose links name them.
  expect(await app.step()).toBe(48);
  await app.button('Do it now').click();
  await expect(app.button('Gc.minor')).toHaveAccessibleDescription(/process has exited/);
  await page.keyboard.press('Escape');
  await app.expectAccessible();
  await fold.click();
  expect([await app.step(), await max()]).toEqual([end, end]);

  for (const call of ['Gc.minor', 'Gc.full_major', 'Gc.compact']) {
    const before = await max();
    await app.doItNow(call);
    await expect(app.narration).toContainText(`You asked for ${call}`);
    await expect(app.output).toHaveText('1');
    await app.timeline.press('End');
    expect(await app.step()).toBeGreaterThan(before);
    await expect(app.narration).toContainText('The program has ended.');
    await expect(fold).toHaveAttribute('aria-expanded', 'false');
    await expect(page.getByRole('tabpanel')).toContainText('pair');
  }
});
