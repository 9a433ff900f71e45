import type { Page } from '@playwright/test';
import { expect, test } from './helpers';

const release = (page: Page) => page.getByRole('combobox', { name: 'Release' });

/** `String.hash` came with OCaml 5.0, and `Pervasives` went. */
const NEEDS_5 = 'module T = Hashtbl.Make (String) let () = print_string Sys.ocaml_version';
const NEEDS_4 = 'let () = Pervasives.print_string Sys.ocaml_version';

test('a program that needs the other release is one click from it, either way', async ({
  app,
  page,
  context,
}) => {
  const fetched: string[] = [];
  context.on('request', (request) => fetched.push(request.url()));
  await app.open();
  await expect(release(page)).toHaveValue('4.14');
  await app.run(NEEDS_5);
  await expect(app.button('Switch to OCaml 5.3')).toBeInViewport();
  expect(fetched.filter((url) => url.includes('ocaml-5'))).toEqual([]);
  await app.button('Switch to OCaml 5.3').click();
  await app.end();
  await expect(app.output).toHaveText('5.3.0');
  await expect(release(page)).toHaveValue('5.3');
  expect(await app.source()).toBe(NEEDS_5);

  await app.run(NEEDS_4);
  await app.button('Switch to OCaml 4.14').click();
  await app.end();
  await expect(app.output).toContainText('4.14.1');
});

test('Settings keeps what 5.3 ignores, and two releases stand side by side', async ({
  app,
  page,
}) => {
  await app.open();
  await app.button('Settings').click();
  const dialog = page.getByRole('dialog', { name: 'Settings' });
  await dialog.getByLabel('OCAMLRUNPARAM').fill('a=0');
  await dialog.getByRole('radio', { name: /^5\.3/ }).check();
  await expect(dialog).toContainText('OCaml 5.3 takes no notice of allocation_policy (a).');
  await expect(dialog.getByRole('radio', { name: /^Page table/ })).toHaveCount(0);
  await dialog.getByLabel('Schedule').fill('7x');
  await expect(dialog).toContainText('Write a whole number from 0 to 4,294,967,295');
  await app.expectAccessible();
  await app.button('Done').click();
  await app.settled();

  await app.more('Compare releases');
  await expect(page.locator('.compare-runs')).toHaveAttribute('aria-busy', 'false', {
    timeout: 60_000,
  });
  await expect(page.locator('.side-title')).toHaveText(['OCaml 5.3', 'OCaml 4.14']);
  await app.run('let () = print_string (String.sub Sys.ocaml_version 0 4)');
  await app.end();
  await expect(app.output).toHaveText('5.3.');
  await expect(page.getByText('B prints something else: 4.14')).toBeVisible({ timeout: 60_000 });
  await app.button('Swap').click();
  await expect(release(page)).toHaveValue('4.14');
  await expect(page.locator('.side-title')).toHaveText(['OCaml 4.14', 'OCaml 5.3']);
});
