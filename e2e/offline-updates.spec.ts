/** The copy that the browser keeps, as the host goes from one version of the site to the next. */
import type { App } from './helpers';
import { builtSite, nextVersion, withReleasedWorker } from './host';
import {
  copies,
  expect,
  expectToCompile,
  expectToRunUnder,
  kept,
  test,
  updated,
} from './offline-helpers';

// Each of these fetches the whole site, some more than once.
test.describe.configure({ timeout: 180_000 });

/** Otherwise a reload would open what the other tab has typed. */
const EXAMPLE = '#example=tea';

/** The old tab has yet to load this view, and the toplevel, and the new version has neither. */
async function expectBothToWork(old: App, next: App, collector: string | null): Promise<void> {
  await old.page.bringToFront();
  await old.showView('Table');
  await expect(old.page.getByRole('table', { name: 'Roots' })).toBeVisible();
  await old.run('6 * 7;;');
  await old.end();
  await expect(old.page.locator('.cm-reply')).toHaveText('- : int = 42');
  await old.page.close();

  await next.page.reload();
  await expect(next.page).toHaveTitle(/^Next/);
  await expect(next.narration).toHaveAttribute('data-step', '0');
  await expect.poll(() => copies(next), 'the old copy goes after its last tab').toBe(1);
  if (collector) await expectToRunUnder(next, collector);
  await expectToCompile(next);
}

test('after an update and going offline, both versions work, with the parts that the old one used', async ({
  host,
  visit,
}) => {
  const old = await visit();
  await expectToRunUnder(old, 'Copying');
  await kept(old);

  // An update that the host cuts short changes nothing.
  host.files = nextVersion(host.files);
  host.fault = (path) => path.startsWith('assets/copying.index') && 503;
  expect(await updated(old)).toBe('redundant');
  const next = await visit(EXAMPLE);
  await expect(next.page).toHaveTitle(/^Next/);
  host.fault = () => 'drop';
  await next.page.reload();
  await expect(next.page).toHaveTitle(/^Camlscope/);
  await expect(next.narration).toHaveAttribute('data-step', '0');

  host.fault = () => false;
  await expect.poll(() => updated(next)).toBe('activated');
  host.stop();
  expect(host.asked.filter((path) => /ocaml-5|mark-sweep\./.test(path))).toEqual([]);
  await expectBothToWork(old, next, 'Copying');
});

for (const [commit, collector] of [
  ['325a8ac', null],
  ['c61c0fa', 'Copying'],
] as const) {
  test(`a visit replaces the worker of ${commit}, and keeps what it had`, async ({
    host,
    visit,
  }) => {
    host.files = withReleasedWorker(host.files, commit);
    const old = await visit();
    if (collector) await expectToRunUnder(old, collector);
    await kept(old);
    const released = await old.page.evaluateHandle(() => navigator.serviceWorker.controller!);

    host.files = nextVersion(builtSite());
    const next = await visit(EXAMPLE);
    await expect
      .poll(() => released.evaluate(({ state }) => state), { timeout: 60_000 })
      .toBe('redundant');
    host.fault = () => 503;
    await expectBothToWork(old, next, collector);
  });
}
