import { readProgram } from '../src/testing/programs';
import { expect, test } from './helpers';

const panelOf = (page) => page.getByRole('region', { name: 'Call stack' });
const framesOf = (page) => panelOf(page).getByRole('listitem');

const FACT = `let rec fact n =
  if n = 0 then 1
  else n * fact (n - 1)
let rec loop i = if i > 0 then loop (i - 1)
let () = loop (fact 2)`;

test('a program that allocates nothing is walked by call and by line, both ways', async ({
  app,
  page,
}) => {
  await app.open();
  await app.run(FACT);
  await app.finished();
  await app.details();
  await page.getByLabel('Grain').selectOption('by call');
  await app.details(false);
  const frames = framesOf(page);
  const press = async (name) => {
    await app.button(name).click();
    await app.settled();
  };

  await app.forward();
  const step = await app.step();
  await press('Next line');
  await expect(app.narration).toContainText('fact comes to line 3');
  await expect(page.locator('.cm-line.cm-current-line')).toContainText('else n * fact');
  await press('Next call');
  await expect(frames).toHaveText([
    /fact.*n = 1.*line 2/,
    /fact.*n = 2.*line 3/,
    /top level.*line 5/,
  ]);
  await press('Previous line');
  await expect(frames).toHaveText([/fact.*n = 2.*line 3/, /top level/]);

  for (let calls = 0; calls < 7; calls++) await press('Next call');
  await expect(app.narration).toContainText('A tail call: loop starts again with i = 1');
  await expect(frames).toHaveText([/loop.*i = 1.*same frame/, /top level/]);
  await app.expectAccessible();
  await app.back();
  await expect(frames).toHaveText([/loop.*i = 2.*new frame/, /top level/]);
  expect(await app.step()).toBe(step);

  await app.end();
  await expect(app.narration).toContainText('The program has ended');
  await press('Previous call');
  await expect(app.narration).toContainText('loop returns');
});

test('the panel comes out at an overflow, with the recursion folded', async ({ app, page }) => {
  await app.open();
  await app.run(readProgram('stack/stack_overflow'));
  await app.end();
  await expect(app.narration).toContainText(/upto went [\d,]+ calls deep.*not a tail call/);
  await expect(framesOf(page)).toHaveText([
    /upto/,
    /upto/,
    /upto × [\d,]{7}/,
    /a = 1b/,
    /top level/,
  ]);
  await panelOf(page).getByRole('button', { name: 'more' }).click();
  await expect(framesOf(page)).toHaveCount(13);
});

test('the running closure holds `input`, in native code too', async ({ app, page }) => {
  await app.open();
  await app.run(readProgram('stack/closure_outlives_use'));
  await app.stepUntil('request');
  await expect(panelOf(page)).toContainText(/running closure.*holds input.*in native code too/);
});

test('a frame alone holds `buffer`, and a click on its value selects it', async ({ app, page }) => {
  await app.open();
  await app.run(readProgram('stack/scope_and_lifetime'));
  await app.stepUntil('request');
  const claim = /Only the frame of work holds buffer.*Native code would have dropped it/;
  await expect(panelOf(page)).toContainText(claim);
  await panelOf(page).getByRole('button', { name: /^"bbb/ }).click();
  await expect(page.getByRole('region', { name: 'Inspector' })).toContainText(claim);
});
