import { expect, test } from './helpers';

test.beforeEach(({ app }) => app.open());

test('a type error is shown at its place, after accents and emoji', async ({ app, page }) => {
  const source = 'let a = 1\nlet b = ignore "é🐫"; a + "two"';
  await app.run(source);
  await expect(app.output).toContainText(
    /has type string but an expression was expected of type\s+int/,
  );
  await expect(page.locator('.cm-lintRange-error')).toHaveText('"two"');
  await expect(app.output.getByText('has type string')).toBeInViewport({ ratio: 0.99 });
  await app.output.getByRole('button', { name: 'line 2' }).click();
  await expect(app.program).toBeFocused();
  expect(await page.evaluate(() => String(getSelection()))).toBe('"two"');
  expect(await app.source()).toBe(source);
});

test('a warning is marked, and the program still runs', async ({ app, page }) => {
  await app.run('let () =\n  let unused = 1 in\n  print_string "ran"');
  await expect(page.locator('.cm-lintRange-warning')).toHaveText('unused');
  await app.end();
  await expect(app.output).toContainText('unused variable unused');
  await expect(app.output).toContainText('ran');
});

test('pasted curly quotes get a fix, which can be undone', async ({ app }) => {
  const source = 'let () = print_string “hello”';
  await app.run(source);
  await app.output.getByRole('button', { name: /plain quotes/ }).click();
  await app.settled();
  await app.end();
  await expect(app.output).toHaveText('hello');
  await app.program.press('ControlOrMeta+z');
  expect(await app.source()).toBe(source);
});

test('a module that is not here gets a hint', async ({ app }) => {
  await app.run('let now = Unix.time ()');
  await expect(app.output).toContainText('Unbound module Unix');
  await expect(app.output).toContainText('Sys.time');
  await expect(app.narration).toContainText('This program did not start');
});

test('an uncaught exception shows its name and place', async ({ app }) => {
  const source = 'exception Spilt of int\nlet pour n =\n  raise (Spilt n)\nlet () = pour 3';
  await app.run(source);
  await expect(app.output).toContainText('Uncaught exception at line 3');
  await expect(app.output).toContainText('Spilt(3)');
  expect(await app.source()).toBe(source);
});

test('output follows the playhead, and stays text', async ({ app }) => {
  await app.run('let () = print_endline "<b>one</b>"; print_endline "two"');
  await app.goToNext('Printing');
  await expect(app.output).toHaveText('<b>one</b>');
  await app.end();
  await expect(app.output).toHaveText('<b>one</b>\ntwo');
  await app.home();
  await expect(app.output).toHaveText('');
});

test('the current expression and the selected block’s site are lit until an edit', async ({
  app,
  page,
}) => {
  await app.run('let n = Sys.opaque_identity 1\nlet pair = (n, n)\nlet list = [ n ]');
  await app.stepUntil('allocate');
  await expect(page.locator('.cm-current-line')).toHaveText('let pair = (n, n)');
  await app.narration.locator('[data-block]').first().click();
  await app.stepUntil('allocate');
  await expect(page.locator('.cm-current-line')).toHaveText('let list = [ n ]');
  await expect(page.locator('.cm-allocation-site')).toHaveText('(n, n)');
  await app.program.press('x');
  await expect(page.locator('.cm-current-line, .cm-allocation-site')).toHaveCount(0);
});

test('a breakpoint follows its line through an edit, and stops Play', async ({ app, page }) => {
  await app.paste('let () =\n  print_endline "a";\n  print_endline "b";\n  print_endline "c"');
  await page.locator('.cm-lineNumbers').getByText('4', { exact: true }).click();
  await app.program.press('ControlOrMeta+Home');
  await app.program.press('Enter');
  await app.run();
  await app.details();
  await page.getByLabel('Speed').selectOption('3000');
  await app.button('Play').click();
  await expect(page.locator('.cm-current-line')).toHaveText('  print_endline "c"');
  await expect(app.button('Play')).toHaveAttribute('aria-pressed', 'false');
  await expect(app.narration).not.toHaveAttribute('data-event', 'end');
});

test('what was typed survives a reload, and the opening of something else', async ({
  app,
  page,
}) => {
  const source = 'let mine = "not even run"';
  await app.paste(source);
  await page.reload();
  await expect(app.program).toHaveText(source);
  await app.button('Drafts').click();
  await app.button('The first example').click();
  await expect(app.program).toContainText('Gc.finalise');
  await app.button('Drafts').click();
  await page.getByRole('button', { name: 'let mine' }).click();
  await expect(app.program).toHaveText(source);
});

test('a long program is replaced whole, by typing or by filling', async ({ app }) => {
  const long = 'let x = "line"\n'.repeat(2000);
  await app.paste(long);
  await app.paste('let typed = 1');
  expect(await app.source()).toBe('let typed = 1');
  await app.program.fill(long);
  await app.program.fill('let filled = 1\nlet more = 2');
  expect(await app.source()).toBe('let filled = 1\nlet more = 2');
});
