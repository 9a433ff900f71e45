/** Finds a Chromium for the browser tests, and installs one when there is none. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';

import { chromium } from '@playwright/test';
import { findCommand } from './commands';

const COMMAND_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** Chromium heeds only the last such list, so this one has to hold what Playwright turns off too. */
// prettier-ignore
const FEATURES_OFF = [
  // Each window would load the address bar's menus, in a process of their own: 0.7 s for every test.
  'WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'WebUIOmniboxFullPopup', 'PreloadTopChromeWebUI',
  'InitialWebUI',
  // These call out.
  'AimEnabled', 'LensOverlay', 'MediaRouter', 'NetworkTimeServiceQuerying', 'OptimizationHints',
  'PreconnectToSearch',
  // These get in the way of driving the page.
  'AvoidCorsURLLoaderRestartOnRedirect', 'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose', 'HttpsFirstBalancedModeAutoEnable', 'HttpsUpgrades', 'PaintHolding',
  'SuppressFullscreenFromUnfocusedView', 'ThirdPartyStoragePartitioning',
];

export const CHROMIUM_ARGS = ['--disable-quic', `--disable-features=${FEATURES_OFF.join()}`];

function findChromium(): string | undefined {
  return findCommand(COMMAND_NAMES) ?? [chromium.executablePath()].find((path) => existsSync(path));
}

function succeeds(command: string, ...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio: 'inherit', env }).status === 0;
}

function installChromium(): void {
  console.log('No Chromium found; installing one.');
  const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');
  if (succeeds(process.execPath, playwright, 'install', '--no-shell', 'chromium')) return;
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return;
  if (succeeds('apt-get', 'update', '-qq')) succeeds('apt-get', 'install', '-y', '-qq', 'chromium');
}

/** The path of a Chromium: from CAMLSCOPE_CHROMIUM, on PATH, from Playwright, or newly installed. */
export function ensureChromium(): string {
  const setting = process.env.CAMLSCOPE_CHROMIUM;
  if (setting) {
    if (existsSync(setting)) return setting;
    throw new Error(`CAMLSCOPE_CHROMIUM is set to ${setting}, which does not exist.`);
  }
  if (!findChromium()) installChromium();
  const found = findChromium();
  if (found) return found;
  throw new Error('Could not install Chromium. Install it, or set CAMLSCOPE_CHROMIUM to its path.');
}
