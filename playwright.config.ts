import { defineConfig } from '@playwright/test';
import { ensureChromium } from './tools/chromium';

const port = Number(process.env.CAMLSCOPE_TEST_PORT ?? 4714);
const baseURL = `http://127.0.0.1:${port}/`;

/** It takes minutes, so it has a command of its own: `npm run test:stops`. */
const STOPS = 'stops.spec.ts';

export default defineConfig({
  testDir: 'e2e',
  outputDir: `test-results/${port}`,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  workers: 2,
  reporter: 'list',
  forbidOnly: Boolean(process.env.CI),
  projects: [
    { name: 'page', testIgnore: STOPS },
    { name: 'stops', testMatch: STOPS, fullyParallel: true },
  ],
  use: {
    baseURL,
    // It would fetch the whole site in every test, and hide requests from `route`.
    serviceWorkers: 'block',
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: ensureChromium(), args: ['--disable-quic'] },
  },
  webServer: { command: `node dist/cli/camlscope.js --port ${port}`, url: baseURL },
});
