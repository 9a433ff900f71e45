/** OCaml 5's collector on the page: its pools and its colours. */
import { expect, test } from './helpers';

test.use({ contextOptions: { reducedMotion: 'reduce' } });

test('the colours rotate over pools whose headers stay as they are', async ({ app, page }) => {
  await page.goto('./#lesson=26');
  const major = page.locator('.map-section[data-area="major"]');
  const cup = major.locator('.map-block[data-label="Tea 3"]');
  const meaningOfZeros = page.getByRole('row', { name: /^00/ }).locator('[aria-current]');
  await expect(cup).toHaveAttribute('data-state', 'black', { timeout: 60_000 });
  await expect(major.locator('.map-label-title')).toHaveText([
    '2-word slots',
    '3-word slots',
    '4-word slots',
  ]);
  await expect(meaningOfZeros).toHaveText('marked');

  for (const [answer, state, meaning] of [
    ['None', 'white', 'unmarked'],
    ['Garbage', 'dead', 'garbage'],
  ]) {
    await app.button('Next').click();
    await page.getByRole('radio', { name: answer, exact: true }).click();
    await app.button('Next').click();
    await expect(cup).toHaveAttribute('data-state', state);
    await expect(cup.locator('.map-plate-text')).toHaveText('00');
    await expect(meaningOfZeros).toHaveText(meaning);
  }
  await expect(major.locator('.map-label[data-look="waiting"]')).toHaveCount(3);
  await app.expectAccessible();
});
