import { expect, test } from './helpers';

const PROGRAM = `let left = Mutex.create ()
let right = Mutex.create ()
let take first second =
  Mutex.lock first; Thread.yield ();
  Mutex.lock second;
  Mutex.unlock second; Mutex.unlock first
let ann = Thread.create (take left) right
let bob = Thread.create (take right) left
let () = Thread.join ann; Thread.join bob`;

test('the lanes show a deadlock, which a pick avoids', async ({ app, page }) => {
  test.slow();
  const lanes = page.getByRole('region', { name: 'Lanes' });
  const lane = (name: string) => lanes.getByRole('listitem', { name });
  await app.open();
  await expect(lanes).toHaveCount(0);

  await app.run(PROGRAM);
  await app.end();
  await expect(app.output).toContainText(
    'Thread 1, on line 5, waits for the mutex right, which thread 2 holds.',
  );
  await expect(lane('thread 2')).toContainText(
    /bob.*line 5.*waits for the mutex left, which thread 1 holds/,
  );
  await expect(lanes).toContainText('Interleavings only');
  await expect(app.program.locator('[data-threads*="thread 1"]')).toHaveText(/Mutex.lock second/);
  await app.expectAccessible();

  await lane('thread 1').locator('[data-mark=lock] svg').click();
  await expect(app.narration).toContainText('Thread 1, on line 4, locks the mutex');
  await lane('thread 2').getByTitle('Go to its next turn').click();
  await expect(app.narration).toContainText('yields, and thread 2 starts');
  await app.button('Run next: thread 1').click();
  await expect(app.narration).toContainText('You picked thread 1');
  await expect(app.output).not.toContainText('Deadlock');
  await app.button('Undo pick').click();
  await expect(app.output).toContainText('Deadlock');

  const seed = lanes.getByRole('textbox', { name: 'Seed' });
  await seed.fill('soon');
  await seed.press('Enter');
  await expect(
    page.getByRole('alert').filter({ hasText: 'A seed is a whole number' }),
  ).toBeVisible();
  await expect(seed).toHaveValue('soon');
  await app.button('Try another').click();
  await expect(seed).toHaveValue('1');

  await page.setViewportSize({ width: 390, height: 844 });
  await expect(lane('thread 2')).toBeInViewport({ ratio: 1 });
  await app.expectAccessible();
});

test('a pick in a lesson shows what the turn wrote, spaces and all', async ({ app, page }) => {
  test.slow();
  await page.goto('./#lesson=28');
  const arrival = (stop: number) =>
    page.locator(`[data-stop="${stop}"][aria-busy=false]`).waitFor();
  for (let stop = 1; stop < 5; stop++) {
    await arrival(stop);
    await page.getByRole('button', { name: 'Next', exact: true }).click();
  }
  await arrival(5);
  const bytes = page.getByRole('region', { name: 'Bytes' }).getByRole('listitem');
  await expect(bytes.nth(1)).toContainText('32');
  await app.button('Run next: domain 1').click();
  await expect(bytes.nth(1)).toContainText('33');
  await expect.poll(() => app.narration.innerText()).toMatch(/bytes 1 to \d of row from " {2,}"/);
  await expect(page.getByRole('region', { name: 'Guide' })).toContainText('your pick');
});
