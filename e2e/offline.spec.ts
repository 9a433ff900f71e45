/** The copy that the browser keeps, on hosts of several kinds. Every host here has a sub-path. */
import { readFileSync } from 'node:fs';
import { listOf, nextVersion } from './host';
import {
  chooseCollector,
  expect,
  expectToCompile,
  expectToRunUnder,
  kept,
  test,
  updated,
} from './offline-helpers';

// Each of these fetches the whole site, some more than once.
test.describe.configure({ timeout: 180_000 });

const LINK_TO_5 = readFileSync('src/app/sharing/fixtures/link-v4.txt', 'utf8').trim();

test('a first visit goes on offline, and what it never fetched says so', async ({
  host,
  visit,
}) => {
  const app = await visit();
  await kept(app);
  host.stop();
  expect(host.asked.filter((path) => /ocaml-5|copying\./.test(path))).toEqual([]);

  await expectToCompile(app);
  await app.showView('Graph');
  await app.paste('let mine = 1');
  await chooseCollector(app, 'Copying');
  await expect(app.page.getByRole('alert').first()).toContainText(
    '“Copying” could not be downloaded. Check your connection: a collector works offline once it has been used.',
  );
  await app.page.reload();
  await expect(app.program).toHaveText('let mine = 1');

  await app.page.goto(host.url + LINK_TO_5);
  await expect(app.page.getByRole('alert').filter({ hasText: 'OCaml 5.3' }).first()).toContainText(
    'could not be downloaded',
  );
  await app.button('Drafts').click();
  await expect(app.page.getByText('let mine = 1')).toBeVisible();
});

test('a link to 5.3 fetches none of 4.14, and then needs no network', async ({ host, visit }) => {
  const app = await visit(LINK_TO_5);
  await kept(app);
  host.stop();
  expect([...new Set(host.asked.filter((path) => /\.zip$|ocaml-4\./.test(path)))].sort()).toEqual([
    'toolchain/ocaml-5.zip',
    'toolchain/toplevel-5.zip',
  ]);
  await app.page.reload();
  await app.button('Leave the comparison').click();
  await expectToCompile(app, '5.3');
});

test('a host that redirects index.html, then fails in every way', async ({ host, visit }) => {
  host.redirectsIndex = true;
  const app = await visit('index.html');
  await expect(app.page).toHaveURL(host.url);
  await kept(app);
  await app.page.goto(`${host.url}index.html?again`);
  await expect(app.page).toHaveURL(host.url);

  for (const fault of [503, 404, 'silence', 'drop'] as const) {
    host.fault = () => fault;
    await app.page.goto(`${host.url}${fault === 'drop' ? 'index.html' : ''}?from=${fault}`);
    await expect(app.narration, `with ${fault}`).toHaveAttribute('data-step', '0');
    if (fault !== 503) continue;
    await expectToCompile(app);
  }
  host.fault = () => 401;
  await app.page.goto(host.url);
  await expect(app.page.getByRole('heading', { name: 'The host' })).toBeVisible();
});

test('one action fetches everything, names what failed, and holds through an update', async ({
  host,
  visit,
}) => {
  const faults = { 'toolchain/ocaml-5.zip': 503, 'assets/copying.index': 'other page' } as const;
  host.fault = (path) =>
    Object.entries(faults).find(([start]) => path.startsWith(start))?.[1] ?? false;
  let app = await visit();
  await app.more('Download for offline use');
  let dialog = app.page.getByRole('dialog', { name: 'Download for offline use' });
  const part = (hasText: string) => dialog.getByRole('listitem').filter({ hasText });
  await expect(dialog.getByRole('status')).toContainText('Not everything', { timeout: 60_000 });
  await expect(part('OCaml 5.3')).toContainText('answered 503 for toolchain/ocaml-5.zip');
  await expect(part('Copying')).toContainText('something else in place of assets/copying.index');
  await expect(part('OCaml 4.14')).toContainText('kept');
  await app.expectAccessible();

  host.fault = () => false;
  host.asked = [];
  await dialog.getByRole('button', { name: 'Try again' }).click();
  await expect(dialog.getByRole('status')).toContainText('Everything is kept');
  expect(host.asked.filter((path) => path !== 'service-worker.js')).toHaveLength(2);
  const bytes = listOf(host.files).files.reduce(
    (sum, { path }) => sum + host.files.get(path)!.length,
    0,
  );
  await expect(dialog.getByRole('progressbar')).toHaveAttribute('value', String(bytes));
  await expect(dialog).toContainText(`of ${(bytes / 1e6).toFixed(1)} MB`);
  await app.page.keyboard.press('Escape');
  await expect(dialog).toBeHidden();

  host.files = nextVersion(host.files);
  expect(await updated(app)).toBe('activated');
  host.stop();
  await app.page.close();
  app = await visit();
  await expect(app.page).toHaveTitle(/^Next/);
  const unanswered = await app.page.evaluate(
    async (paths) =>
      (
        await Promise.all(
          paths.map((path) =>
            fetch(path).then(
              () => [],
              () => path,
            ),
          ),
        )
      ).flat(),
    [...host.files.keys()],
  );
  expect(unanswered).toEqual(['service-worker.js']);
  await expectToRunUnder(app, 'Mark-compact');
  await app.more('Download for offline use');
  dialog = app.page.getByRole('dialog');
  await expect(dialog.getByRole('status')).toContainText('Everything is kept');
});
