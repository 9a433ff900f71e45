/** What the tests of the offline copy share. Requests fail here on purpose, so the console may too. */
import { test as base, expect } from '@playwright/test';
import { App } from './helpers';
import { Host } from './host';

export { expect };

interface Fixtures {
  host: Host;
  /** Opens the site in a new tab, and waits for its first step. */
  visit(ending?: string): Promise<App>;
}

export const test = base.extend<Fixtures>({
  serviceWorkers: 'allow',
  contextOptions: { reducedMotion: 'reduce' },
  async host({ context }, provide) {
    const host = new Host();
    await host.start();
    await provide(host);
    await context.close();
    host.stop();
  },
  visit: ({ context, host }, provide) =>
    provide(async (ending = '') => {
      const app = new App(await context.newPage());
      await app.page.goto(host.url + ending);
      await expect(app.narration.first()).toHaveAttribute('data-step', /\d/, { timeout: 60_000 });
      return app;
    }),
});

/** Waits until the tab's requests go through a service worker. */
export async function kept({ page }: App): Promise<void> {
  await expect
    .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state), { timeout: 60_000 })
    .toBe('activated');
}

/** Has the browser look for a new version, as a visit does, and gives the state that it ends in. */
export const updated = ({ page }: App): Promise<string> =>
  page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing ?? registration.waiting ?? registration.active!;
    while (!['activated', 'redundant'].includes(worker.state)) {
      await new Promise((resolve) => (worker.onstatechange = resolve));
    }
    return worker.state;
  });

export const copies = ({ page }: App): Promise<number> =>
  page.evaluate(async () => (await caches.keys()).length);

export async function chooseCollector(app: App, title: string): Promise<void> {
  await app.button('Settings').click();
  await app.page.getByRole('radio', { name: RegExp(`^${title}`) }).check();
  await app.button('Done').click();
  await app.settled();
}

export async function expectToCompile(app: App, release = '4.14'): Promise<void> {
  await app.run('let () = print_int (6 * 7); print_string (" on " ^ Sys.ocaml_version)');
  await app.end();
  await expect(app.output).toContainText(`42 on ${release}`);
}

export async function expectToRunUnder(app: App, collector: string): Promise<void> {
  await chooseCollector(app, collector);
  await expect(app.page.getByRole('tabpanel').locator('.collector-banner')).toContainText(
    collector,
  );
}
