/** Makes docs/picture.png: the built site, showing the first example in the middle of marking. */
import { join, resolve } from 'node:path';
import { chromium } from '@playwright/test';
import { App } from '../e2e/helpers';
import { serve } from '../src/cli/server';
import { ensureChromium } from './chromium';
import { ROOT } from './paths';

const PICTURE = join(ROOT, 'docs', 'picture.png');

const { url, server } = await serve(resolve(ROOT, process.env.CAMLSCOPE_SITE ?? 'dist/site'), 0);
const browser = await chromium.launch({ executablePath: ensureChromium() });
try {
  const page = await browser.newPage({
    baseURL: url,
    viewport: { width: 1440, height: 900 },
    deviceScaleFactor: 1.5,
    colorScheme: 'light',
    reducedMotion: 'reduce',
  });
  const app = new App(page);
  await app.open();
  await app.goToNext('A block is scanned');
  await app.stepUntil('markFind');
  await app.narration.locator('[data-block]').last().click();
  await page.getByRole('heading', { name: 'Camlscope' }).click();
  await page.waitForTimeout(1000);
  await page.screenshot({ path: PICTURE });
  console.log(`Wrote ${PICTURE}`);
} finally {
  await browser.close();
  server.close();
}
