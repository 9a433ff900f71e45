import type { Page } from '@playwright/test';
import { expect, saved, test, type App } from './helpers';
import { tangle } from './tangle';

const graphOf = (page: Page) => page.getByRole('listbox', { name: 'Heap graph' });

async function showGarbage(app: App, isWanted: boolean): Promise<void> {
  await app.button('More').click();
  await app.button('More').click();
  await app.page.getByLabel('Show garbage').setChecked(isWanted);
  await app.page.keyboard.press('Escape');
  await app.page.keyboard.press('Escape');
}

const PROGRAM = `let numbers = List.init 40 (fun i -> i)
let cell = ref (String.make 2 '<' ^ "b>")
let weak = Weak.create 1
let () = Weak.set weak 0 (Some cell)
let pair = ref (Sys.opaque_identity 1, 2)
let () = Gc.minor (); pair := (Sys.opaque_identity 3, 4); Gc.full_major ()
`;

test('the graph holds still while the collector works, and can be explored', async ({
  app,
  page,
}) => {
  test.slow();
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await app.open();
  await app.run(PROGRAM);
  await app.finished();
  await app.showView('Graph');
  const graph = graphOf(page);
  const box = (label: string) => graph.locator(`[data-label='${label}']`);
  const caughtUp = async () =>
    expect(page.locator('.graph-stage')).toHaveAttribute('data-step', String(await app.step()));
  const places = () =>
    Promise.all(
      ['0 :: …', '"<<b>"', '(3, 4)', 'weak'].map((label) => box(label).getAttribute('transform')),
    );

  await app.goToNext('A call to Gc');
  await app.goToNext('A call to Gc');
  await caughtUp();
  await expect(graph.locator('[data-kind=root]')).toContainText([
    'numbers',
    'cell',
    'weak',
    'pair',
  ]);
  // Of forty cells, three are shown before the fold and one after it.
  await expect(graph.locator('[data-kind=fold]')).toHaveAttribute('data-label', '36 more');
  await expect(graph.locator('[data-arrow=weak] [stroke-dasharray]')).toHaveCount(1);
  await expect(box('(1, 2)')).toHaveCount(0);
  await showGarbage(app, true);
  await expect(box('(1, 2)')).toHaveAccessibleName(/garbage/);
  await showGarbage(app, false);

  await expect(box('(3, 4)')).toHaveAttribute('data-state', 'young');
  const before = await places();
  await app.goToNext('Promotion');
  await caughtUp();
  await expect(box('(3, 4)')).toHaveAttribute('data-state', /white|black/);
  await expect(box('(3, 4)')).toHaveAttribute('data-lit', 'step');
  await expect(graph.locator('[data-arrow][data-lit=step]')).toHaveCount(1);
  expect(await places()).toEqual(before);
  await app.goToNext('Sweep starts');
  await caughtUp();
  await expect(box('"<<b>"')).toHaveAttribute('data-state', 'black');
  expect(await places()).toEqual(before);

  // Out of the page, with no style sheet, it has the same colours and refers to nothing.
  const markup = await graph.evaluate((svg) => new XMLSerializer().serializeToString(svg));
  expect(markup).toContain('&lt;&lt;b&gt;');
  expect(markup).not.toMatch(/var\(|url\(/);
  await expect(box('"<<b>"').locator('rect').first()).toHaveAttribute('fill', /^#/);

  const step = await app.step();
  await page
    .getByRole('group', { name: 'Graph zoom' })
    .getByRole('button')
    .first()
    .press('Shift+Tab');
  await expect(graph).toBeFocused();
  for (const key of ['ArrowRight', 'Enter']) await page.keyboard.press(key);
  await expect(box('0 :: …')).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByRole('region', { name: 'Inspector' })).toContainText(': int list');
  for (const key of ['ArrowRight', 'ArrowRight', 'ArrowRight', 'Enter'])
    await page.keyboard.press(key);
  await expect(graph.locator('[data-kind=fold]')).toHaveAttribute('data-label', '24 more');
  expect(await app.step()).toBe(step);
  await app.expectAccessible();

  await expect(box('39 :: []')).not.toBeInViewport();
  await app.button('Fit the whole graph').click();
  await expect(box('39 :: []')).toBeInViewport();
  await box('1 :: …').click();
  await expect(
    page.getByRole('region', { name: 'Inspector' }).getByRole('img').first(),
  ).toContainText('1 :: …');
  const fitted = (await box('cell').boundingBox())!;
  await page.mouse.move(fitted.x + 5, fitted.y + 3);
  await page.mouse.down();
  await page.mouse.move(fitted.x + 65, fitted.y + 43);
  await page.mouse.up();
  await expect.poll(async () => (await box('cell').boundingBox())!.x).toBeCloseTo(fitted.x + 60, 0);
  await expect(box('1 :: …')).toHaveAttribute('aria-selected', 'true');
  await page.mouse.wheel(0, -500);
  await expect
    .poll(async () => (await box('cell').boundingBox())!.width)
    .toBeGreaterThan(1.5 * fitted.width);
});

test('the caption and the graph never show different steps in fast play', async ({ app, page }) => {
  test.slow();
  await app.open();
  await app.run(`let recent = Array.make 5 []
let () = for n = 1 to 3000 do recent.(n mod 5) <- [n; n + 1] done`);
  await app.finished();
  await app.showView('Graph');
  await expect(page.locator('.graph-stage')).toHaveAttribute('data-step', '0');
  await app.details();
  await page.getByLabel('Speed').selectOption('300');
  // Each change to the page is looked at, so no frame can be drawn that was not.
  const watching = app.narration.evaluate(
    (caption) =>
      new Promise<(string | null)[][]>((resolve) => {
        const seen: (string | null)[][] = [];
        const stage = document.querySelector('.graph-stage')!;
        new MutationObserver((_, observer) => {
          seen.push([caption, stage].map((each) => each.getAttribute('data-step')));
          if (new Set(seen.map(([step]) => step)).size < 40) return;
          observer.disconnect();
          resolve(seen);
        }).observe(document.body, { subtree: true, attributes: true, childList: true });
      }),
  );
  await app.button('Play').click();
  const seen = await watching;
  expect(seen.filter(([caption, graph]) => caption !== graph)).toEqual([]);
});

test('a small graph fills the stage under its names, and a changed pointer swings', async ({
  app,
  page,
}) => {
  test.slow();
  await page.setViewportSize({ width: 1366, height: 650 });
  await app.open();
  await app.run(`type cup = Tea of int
let first = Tea (Sys.opaque_identity 1)
let second = Tea (Sys.opaque_identity 2)
let hand = ref first
let () = print_endline "now"; hand := second; print_endline "done"`);
  await app.showView('Graph');
  await app.stepUntil('output');
  const graph = graphOf(page);
  await expect(graph.locator('[data-names^="block:"]')).toHaveText([
    'first = Tea 1',
    'second = Tea 2',
    'hand = ref',
  ]);
  await expect(graph.locator('[data-names="root:hand"]')).toHaveText('hand');
  const name = graph.getByText('first = Tea 1', { exact: true });
  await expect.poll(async () => (await name.boundingBox())!.height).toBeGreaterThan(22);
  await expect(page.getByRole('img', { name: /^Legend/ })).toHaveAccessibleName(
    'Legend: young, size',
  );
  const [stage, zoom] = [graph, page.getByRole('group', { name: 'Graph zoom' })];
  const { y, height } = (await stage.boundingBox())!;
  expect((await zoom.boundingBox())!.y).toBeGreaterThanOrEqual(y + height - 1);

  await graph.evaluate((svg) =>
    new MutationObserver(() => {
      if (svg.querySelector('[data-swinging]')) svg.setAttribute('data-swung', '');
    }).observe(svg, { subtree: true, attributes: true, childList: true, attributeFilter: ['d'] }),
  );
  await app.stepUntil('write');
  await expect(graph).toHaveAttribute('data-swung');
  await expect(graph.locator('[data-swinging]')).toHaveCount(0);
});

test('in a large heap the graph follows the step, which does not wait for it', async ({
  app,
  page,
}) => {
  test.slow();
  await app.open();
  await app.run('let many = List.init 30_000 abs');
  await app.configure({ scale: 'Real' });
  await app.showView('Graph');
  await app.end();
  const stage = page.locator('.graph-stage');
  await expect(stage).toHaveAttribute('data-step', String(await app.step()), { timeout: 30_000 });
  await expect(stage).toHaveAttribute('aria-busy', 'false');
  await expect(graphOf(page).locator('[data-kind=fold]').first()).toHaveAttribute(
    'data-label',
    '29,996 more',
  );
});

test('a dense graph follows the step, has text where it is read, and is exported whole', async ({
  app,
  page,
}) => {
  await app.open();
  await app.run(tangle(60));
  await app.end();
  await app.showView('Graph');
  const graph = graphOf(page);
  const names = graph.locator('[data-names^="block:"]');
  await expect(graph.locator('[data-kind=block]')).toHaveCount(60);
  await expect(names.filter({ hasText: 'start' })).toBeInViewport();
  expect(await names.count()).toBeLessThan(60);
  await app.back();
  await expect(page.locator('.graph-stage')).toHaveAttribute('data-step', String(await app.step()));
  await app.button('Fit the whole graph').click();
  await expect(names).toHaveCount(0);

  await app.button('Share').click();
  const svg = (await saved(page, 'SVG')).bytes.toString();
  // Each box has a row for its last field, and each pointer a head, as has the root's.
  expect(svg.match(/>7<\/text>/g)).toHaveLength(60);
  expect(svg.match(/M[-\d. ]+Z/g)!.length).toBeGreaterThan(60 * 8);
  await expect(names).toHaveCount(0);
});
