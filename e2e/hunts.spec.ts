import { readFileSync } from 'node:fs';
import { expect, test } from './helpers';

// It compiles several programs.
test.slow();

const read = (file: string) =>
  readFileSync(new URL(`../src/hunts/jobs/${file}`, import.meta.url), 'utf8');
const COMPILING = { timeout: 60_000 };

test('a leak is found with the page’s tools, fixed, kept and begun again', async ({
  app,
  page,
}) => {
  const said = page.getByRole('status', { name: 'Leak hunt' });
  const meter = page.getByRole('group', { name: 'Reachable words at the peak' });
  await page.goto('./#hunt=jobs');
  await expect(meter).toContainText(/Original 1,\d+ Yours –.*goal: 400/, COMPILING);
  const [original] = /Original \S+/.exec((await meter.textContent())!)!;

  await app.button('Go to the peak').click();
  const inspector = page.getByRole('region', { name: 'Inspector' });
  const holders = inspector.getByRole('list', { name: 'Data' }).getByRole('listitem');
  await expect(holders.first()).toContainText('slots');
  await app.button('Hint').click();
  await app.button('Next hint').click();
  await expect(said).toContainText('Hint 2 of 3. slots');
  await app.expectAccessible();

  const fix = read('fix-clear-slot.ml');
  await app.run(fix.replace('submit 6', 'submit 7'));
  await expect(said).toHaveText(
    'Not yet. Line 1 of the output is now job 15: 105 bytes, and should be job 15: 90 bytes.',
  );
  await app.paste(fix);

  // The text comes back, and the original is measured though it is not on show.
  await page.reload();
  await expect(said).toContainText('Solved, with the same output.', COMPILING);
  await expect(meter).toContainText(RegExp(`${original} Yours \\d{3} `), COMPILING);

  await app.configure({ parameters: 's=128' });
  await expect(said).toContainText('This run is not measured.');
  await app.button('Use the hunt’s settings').click();
  await expect(said).toContainText('Solved');

  await app.button('Options of the hunt').click();
  await app.button('Start again').click();
  await expect(meter).toContainText('Yours –');
  await page.getByRole('button', { name: /^Drafts/ }).click();
  await page.getByRole('button', { name: /^jobs\.ml/ }).click();
  await expect(said).toContainText('Solved', COMPILING);

  await app.button('Options of the hunt').click();
  await app.button('Close the hunt').click();
  expect(new URL(page.url()).hash).toBe('');
  await app.button('Practice').click();
  const hunts = page.getByRole('region', { name: 'Leak hunts' }).getByRole('button');
  await expect(hunts).toHaveCount(5);
  await expect(hunts.filter({ hasText: 'Solved' })).toHaveText([/The print server/]);
});

test('a link to no hunt names those that there are', async ({ page }) => {
  await page.goto('./#hunt=constructor');
  await expect(page.getByText(/no leak hunt called “constructor”.*pages, chat/)).toBeVisible();
});
