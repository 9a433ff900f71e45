import puppeteer, { type Page } from 'puppeteer-core';
import { required, WINDOW, type Driver } from './driver';

/** The site is at an address in figures, and whatever Firefox would call by itself has a name. */
const PREFERENCES = { 'network.dns.disabled': true, 'network.proxy.type': 0 };

export async function launchFirefox(): Promise<Driver> {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: required(['firefox-esr', 'firefox'], 'firefox-esr'),
    extraPrefsFirefox: PREFERENCES,
    defaultViewport: WINDOW,
    timeout: 90_000,
  });
  const faults: string[] = [];
  let page: Page;
  return {
    async visit(url) {
      await page?.browserContext().close();
      page = await (await browser.createBrowserContext()).newPage();
      page.on('pageerror', (error) => faults.push(String(error)));
      page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
      await page.goto(url);
    },
    reload: async () => void (await page.reload()),
    evaluate: (script, argument) =>
      page.evaluate(`(${script})(${JSON.stringify(argument)})`) as Promise<never>,
    click: (x, y) => page.mouse.click(x, y),
    type: (text) => page.keyboard.type(text),
    async press(key) {
      if (key !== 'SelectAll') return page.keyboard.press(key);
      const modifier = process.platform === 'darwin' ? 'Meta' : 'Control';
      await page.keyboard.down(modifier);
      await page.keyboard.press('a');
      await page.keyboard.up(modifier);
    },
    screenshot: () => page.screenshot(),
    takeFaults: async () => faults.splice(0),
    close: () => browser.close(),
  };
}
