import { expect, test } from './helpers';

const panelOf = (page) => page.getByRole('region', { name: 'Call stack' });

test('a fiber leaves the stack for its continuation, and comes back', async ({ app, page }) => {
  await page.goto('./#lesson=29');
  await app.settled();
  const running = panelOf(page).getByRole('list', { name: 'Frames, innermost first', exact: true });
  const suspended = panelOf(page).getByRole('region', { name: /^Set aside in/ });
  await expect(running.getByRole('listitem')).toHaveText([
    /walk.*n = 1/,
    /fiber 2.*line 9/,
    /top level/,
  ]);

  const next = async () => {
    await page.keyboard.press('PageDown');
    await app.settled();
  };
  await expect(async () => {
    await next();
    await expect(suspended).toBeVisible({ timeout: 2000 });
  }).toPass();
  await expect(suspended.getByRole('listitem')).toHaveText([
    /walk.*buf = ref 1.*line 7/,
    /fiber 2/,
  ]);
  await expect(running.getByRole('listitem')).toHaveText([/<effect cases>/, /top level/]);

  await suspended.getByRole('button', { name: 'ref 1' }).click();
  await expect(page.getByRole('region', { name: 'Inspector' })).toContainText(
    'buf in the suspended call of walk',
  );
  await page.keyboard.press('Escape');

  for (let turns = 0; turns < 6 && !(await running.getByText('put back').isVisible()); turns++)
    await next();
  await expect(running).toContainText(/walk.*buf = ref 1/);
  await expect(suspended).toHaveCount(0);
});
