/** Makes docs/picture.png: the built site, at the stop of lesson 3 where a survivor is copied. */
import { join, resolve } from 'node:path';
import { chromium } from '@playwright/test';
import { serve } from '../src/cli/server';
import { ensureChromium } from './chromium';
import { ROOT } from './paths';

const PICTURE = join(ROOT, 'docs', 'picture.png');
const STOP = 5;

const { url, server } = await serve(resolve(ROOT, process.env.CAMLSCOPE_SITE ?? 'dist/site'), 0);
const browser = await chromium.launch({ executablePath: ensureChromium() });
try {
  const page = await browser.newPage({
    baseURL: url,
    viewport: { width: 1366, height: 650 },
    deviceScaleFactor: 1.5,
    colorScheme: 'light',
    reducedMotion: 'reduce',
  });
  await page.goto('./#lesson=3');
  for (let stop = 1; stop <= STOP; stop++) {
    await page.locator(`[data-stop="${stop}"][aria-busy=false]`).waitFor({ timeout: 60_000 });
    if (stop < STOP) await page.keyboard.press('PageDown');
  }
  await page.waitForTimeout(1000);
  await page.screenshot({ path: PICTURE });
  console.log(`Wrote ${PICTURE}`);
} finally {
  await browser.close();
  server.close();
}
