import { expect, test } from './helpers';

const PRINT_CONTROL = `let c = Gc.get ()
let () = List.iter (Printf.printf "%d ") Gc.[
  c.minor_heap_size; c.major_heap_increment; c.space_overhead; c.verbose; c.max_overhead;
  c.stack_limit; c.allocation_policy; c.window_size; c.custom_major_ratio;
  c.custom_minor_ratio; c.custom_minor_max_size ]`;

const NAMES =
  'minor_heap_size major_heap_increment space_overhead verbose max_overhead stack_limit allocation_policy window_size custom_major_ratio custom_minor_ratio custom_minor_max_size'.split(
    ' ',
  );

test.beforeEach(({ app }) => app.open());

test('the fields and the OCAMLRUNPARAM text follow each other', async ({ app, page }) => {
  await app.button('Settings').click();
  const text = page.getByLabel('OCAMLRUNPARAM');
  await text.fill('b,s=4k,a=0');
  await expect(page.getByLabel('minor_heap_size', { exact: true })).toHaveValue('4k');
  await expect(page.getByLabel('allocation_policy', { exact: true })).toHaveValue('0');
  await page.getByLabel('window_size', { exact: true }).fill('51');
  await page.getByLabel('minor_heap_size', { exact: true }).clear();
  await expect(text).toHaveValue('b,a=0,w=51');
  await expect(page.getByText('window_size must be 1 to 50.')).toBeVisible();
  await text.fill('o=eighty');
  await expect(page.getByText('“o=eighty” needs a whole number')).toBeVisible();
});

test('every field reaches the program', async ({ app, page }) => {
  const values = [128, 30, 90, 256, 400, 65536, 1, 3, 50, 70, 4096];
  await app.paste(PRINT_CONTROL);
  await app.button('Settings').click();
  for (const [index, name] of NAMES.entries()) {
    const field = page.getByLabel(name, { exact: true });
    if (name === 'allocation_policy') await field.selectOption('first-fit');
    else await field.fill(String(values[index]));
  }
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await app.settled();
  await app.end();
  await expect(app.output).toContainText(values.join(' '));
});

test('the defaults are those of Gc’s manual, and a preset gives a release’s', async ({
  app,
  page,
}) => {
  await app.paste(PRINT_CONTROL);
  await page.getByLabel('Scale', { exact: true }).selectOption('real');
  await app.settled();
  await app.end();
  await expect(app.output).toHaveText('262144 15 120 0 500 1048576 2 1 44 100 8192');
  await app.button('Settings').click();
  await app.button('3.10').click();
  await app.button('Done').click();
  await app.settled();
  await app.end();
  await expect(app.output).toHaveText('32768 63488 80 0 500 262144 0 1 44 100 8192');
});

test('standard input and the pointer mode reach the program', async ({ app, page }) => {
  await app.paste(
    'let () = Printf.printf "%s %d" (read_line ()) (Obj.reachable_words (Obj.repr [||]))',
  );
  await app.button('Settings').click();
  await page.getByLabel('Standard input').fill('typed\n');
  await page.getByRole('radio', { name: 'No naked pointers' }).check();
  await app.button('Done').click();
  await app.settled();
  await app.end();
  await expect(app.output).toHaveText('typed 1');
});
