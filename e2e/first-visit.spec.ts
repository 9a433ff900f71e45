import { gzipSync } from 'node:zlib';
import { expect, test } from './helpers';

test('the example plays with no compiler to be had', async ({ app, page, context }) => {
  await context.route('**/ocaml.zip', () => {});
  await page.goto('./');
  await expect(app.button('Play')).toHaveAttribute('aria-pressed', 'true');
  await expect.poll(async () => Number(await app.timeline.inputValue())).toBeGreaterThan(2);
  await expect(app.program).toContainText('Gc.finalise');
});

test('at most 400 kB gzipped is fetched before the example plays', async ({
  app,
  page,
  context,
  request,
}) => {
  const urls = new Set<string>();
  context.on('request', (each) => urls.add(each.url()));
  // The example is held back until the page has asked for all else that it wants meanwhile.
  const asked = context.waitForEvent('request', (each) => each.url().endsWith('example.zip'));
  let release = (): void => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await context.route('**/first-example.zip', (route) => released.then(() => route.continue()));
  await page.goto('./');
  await asked;
  await expect(app.timeline).toBeAttached();
  await page.waitForTimeout(2000);
  const before = [...urls];
  release();
  await expect(app.button('Play')).toHaveAttribute('aria-pressed', 'true');

  const bodies = await Promise.all(before.map(async (url) => (await request.get(url)).body()));
  const bytes = bodies.reduce((sum, body) => sum + gzipSync(body).length, 0);
  console.log(`${bytes} bytes gzipped, in ${before.length} files`);
  expect(before.join()).toMatch(/assets\/engine-.*assets\/ocaml-4\.index-/);
  expect(bytes).toBeLessThanOrEqual(400_000);
});

test('the example shows promotion, marking, sweeping and a finaliser', async ({ app }) => {
  await app.open();
  await app.goToNext('Promotion');
  await app.goToNext('A block is scanned');
  await app.goToNext('A block is freed');
  await app.home();
  await app.goToNext('Finaliser called');
  await expect(app.output).toHaveText('');
  await app.goToNext('Printing');
  await expect(app.output).toContainText('Tea 1 is gone');
});

test('each stable handle names one element, even by substring', async ({ app, page }) => {
  await app.open();
  await app.goToNext('Finaliser called');
  const handles = {
    textbox: ['Program'],
    button: ['Run', 'Play', 'Stop', 'Step forward', 'Step back'],
    slider: ['Timeline'],
    status: ['Narration'],
    log: ['Output'],
  } as const;
  for (const view of ['Map', 'Graph', 'Charts', 'Table'] as const) {
    await app.showView(view);
    for (const role of Object.keys(handles) as (keyof typeof handles)[]) {
      for (const name of handles[role]) await expect(page.getByRole(role, { name })).toHaveCount(1);
    }
  }
});

test('with reduced motion the example waits to be played', async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.goto('./');
  await expect(app.button('Play')).toBeEnabled();
  await expect(app.button('Play')).toHaveAttribute('aria-pressed', 'false');
  expect(await app.step()).toBe(0);
});

test('the content security policy refuses inline scripts and styles', async ({
  app,
  page,
  expectedFaults,
}) => {
  expectedFaults.push(/Content Security Policy/);
  await app.open();
  await expect(page.locator('.cm-scroller')).toHaveCSS('display', 'flex');
  await page.evaluate(() => {
    const add = (tag: string, textContent: string) =>
      document.head.append(Object.assign(document.createElement(tag), { textContent }));
    add('script', 'document.title = "taken"');
    add('style', 'h1 { display: none !important }');
  });
  await expect(page).toHaveTitle(/Camlscope/);
  await expect(page.getByRole('heading', { name: 'Camlscope' })).toBeVisible();
});

test('a host whose policy forbids WebAssembly is told what to allow', async ({
  app,
  page,
  context,
}) => {
  await context.route('**/assets/*.js', async (route) => {
    const response = await route.fetch();
    const headers = { ...response.headers(), 'content-security-policy': "script-src 'self'" };
    await route.fulfill({ response, headers });
  });
  await page.goto('./');
  await expect(app.output).toContainText("must allow 'wasm-unsafe-eval'");
});
