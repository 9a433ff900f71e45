import { expect, test } from './helpers';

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
  const graph = page.getByRole('listbox', { name: 'Heap graph' });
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
  await page.getByLabel('Show garbage').check();
  await expect(box('(1, 2)')).toHaveAccessibleName(/garbage/);
  await page.getByLabel('Show garbage').uncheck();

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
  await page.getByLabel('Show garbage').press('Tab');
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
