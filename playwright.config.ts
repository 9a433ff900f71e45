import { defineConfig } from '@playwright/test';
import { CHROMIUM_ARGS, ensureChromium } from './tools/chromium';

const port = Number(process.env.CAMLSCOPE_TEST_PORT ?? 4714);
const baseURL = `http://127.0.0.1:${port}/`;

/** It takes minutes, so it has a command of its own: `npm run test:stops`. */
const STOPS = 'stops.spec.ts';
const JOURNEYS = 'browsers/journeys.spec.ts';

export default defineConfig({
  testDir: 'e2e',
  outputDir: `test-results/${port}`,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  workers: 2,
  reporter: 'list',
  forbidOnly: Boolean(process.env.CI),
  projects: [
    { name: 'page', testIgnore: [STOPS, 'e2e/browsers/*'] },
    { name: 'stops', testMatch: STOPS, fullyParallel: true },
    // These need more than Chromium: `npm run test:browsers`.
    { name: 'firefox', testMatch: JOURNEYS, timeout: 180_000 },
    { name: 'webkit', testMatch: JOURNEYS, timeout: 180_000 },
    { name: 'librsvg', testMatch: 'browsers/librsvg.spec.ts', fullyParallel: true },
  ],
  use: {
    baseURL,
    // It would fetch the whole site in every test, and hide requests from `route`.
    serviceWorkers: 'block',
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: ensureChromium(), args: CHROMIUM_ARGS },
  },
  webServer: { command: `node dist/cli/camlscope.js --port ${port}`, url: baseURL },
});
