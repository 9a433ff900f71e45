/** WebKitGTK's MiniBrowser. It has no headless mode, so it gets an X server of its own. */
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { createInterface } from 'node:readline';
import { expect } from '@playwright/test';
import { Builder, Key as Keys, type WebDriver } from 'selenium-webdriver';
import { required, WINDOW, type Driver } from './driver';

const KEYS = { Home: Keys.HOME, End: Keys.END, PageDown: Keys.PAGE_DOWN, Escape: Keys.ESCAPE };

/**
 * Runs in the page, as soon as it has loaded: classic WebDriver has no way to the console. Gives the
 * faults since the last call.
 */
function listenForFaults(): string[] {
  const page = window as { faults?: string[] };
  if (page.faults) return page.faults.splice(0);
  const faults: string[] = (page.faults = []);
  console.error = (...parts) => faults.push(parts.join(' '));
  addEventListener('error', ({ message }) => faults.push(message));
  addEventListener('unhandledrejection', ({ reason }) => faults.push(String(reason)));
  addEventListener('securitypolicyviolation', (event) => faults.push(event.violatedDirective));
  return [];
}

async function startDisplay(): Promise<{ server: ChildProcess; name: string }> {
  // A server that resets when its last client leaves turns away the next browser.
  const args = [
    '-noreset',
    '-displayfd',
    '1',
    '-nolisten',
    'tcp',
    '-screen',
    '0',
    `${WINDOW.width}x${WINDOW.height}x24`,
  ];
  const server = spawn(required(['Xvfb'], 'xvfb'), args, { stdio: ['ignore', 'pipe', 'ignore'] });
  for await (const number of createInterface(server.stdout)) return { server, name: `:${number}` };
  throw new Error('Xvfb ended without opening a display.');
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export async function launchWebKit(): Promise<Driver> {
  const command = required(['WebKitWebDriver'], 'webkit2gtk-driver');
  const [display, port] = await Promise.all([startDisplay(), freePort()]);
  // With no graphics card, compositing is emulated, and slow.
  const env = { DISPLAY: display.name, GDK_BACKEND: 'x11', WEBKIT_DISABLE_COMPOSITING_MODE: '1' };
  const server = spawn(command, [`--port=${port}`, '--host=127.0.0.1'], {
    env: { ...process.env, ...env },
    stdio: 'ignore',
    detached: true,
  });
  const stop = (): void => {
    process.off('exit', stop);
    display.server.kill();
    // Its group has the browser's processes too.
    if (server.exitCode === null) process.kill(-server.pid!);
  };
  process.on('exit', stop);

  const address = `http://127.0.0.1:${port}`;
  await expect(() => fetch(`${address}/status`)).toPass({ timeout: 60_000 });

  let session: WebDriver;
  const faults: string[] = [];
  async function listen(): Promise<void> {
    if (session) faults.push(...(await session.executeScript<string[]>(listenForFaults)));
  }

  return {
    async visit(url) {
      await listen();
      await session?.quit();
      session = await new Builder()
        .disableEnvironmentOverrides()
        .usingServer(address)
        .withCapabilities({ browserName: 'MiniBrowser' })
        .build();
      await session.manage().window().setRect(WINDOW);
      await session.get(url);
      await listen();
    },
    async reload() {
      await listen();
      await session.navigate().refresh();
      await listen();
    },
    evaluate: (script, argument) => session.executeScript(script, argument),
    click: (x, y) => session.actions().move({ x, y, duration: 0 }).click().perform(),
    type: (text) => session.switchTo().activeElement().sendKeys(text),
    press: (key) =>
      session
        .switchTo()
        .activeElement()
        .sendKeys(key === 'SelectAll' ? Keys.chord(Keys.CONTROL, 'a') : KEYS[key]),
    // The driver's own screenshots often never come, and then no later command is answered.
    screenshot: async () =>
      execFileSync(required(['import'], 'imagemagick'), [
        '-display',
        display.name,
        '-window',
        'root',
        'png:-',
      ]),
    async takeFaults() {
      await listen();
      return faults.splice(0);
    },
    async close() {
      try {
        await session?.quit();
      } finally {
        stop();
      }
    },
  };
}
