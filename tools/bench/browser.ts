/** The built site in headless Chromium. These figures are by the clock: use a quiet machine. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { App, expect } from '../../e2e/helpers';
import { serve } from '../../src/cli/server';
import { FIRST_EXAMPLE_PATH, TOOLCHAIN_PATH, unpack } from '../../src/toolchain/archives';
import { buildSite } from '../build/site';
import { buildToolchain } from '../build/toolchain';
import { ensureChromium } from '../chromium';
import { referenceRuntime } from '../conformance/reference';
import { SITE_FOLDER } from '../paths';
import { inScratchFolder } from '../process';
import { Random } from '../random';
import { timed } from './cpu-time';
import { denseGraph } from './dense-graph';
import { percentile, type Report } from './figures';
import { longTasks, msUntilShown } from './stopwatch';

const FIFTY_LINES = readFileSync(new URL('fifty-lines.ml', import.meta.url), 'utf8');
const TYPING_MS = 3000;
const FRAME_MS = 16.7;
const LONG_RUN_STEPS = 100_000_000;

const ENDLESS = `let live = Array.make 50_000 []
let () = for i = 1 to max_int do live.(i mod 50_000) <- [i; i + 1] done`;

const MILLION_BLOCKS = `let live = Array.init 1_000_000 (fun i -> ref i)
let () = for i = 0 to 1_999_999 do live.(i * 7 mod 1_000_000) <- ref i done`;

const siteFile = (path: string): Buffer => readFileSync(join(SITE_FOLDER, path));
const gzippedKb = (path: string): number => gzipSync(siteFile(path)).length / 1000;

/** The compiler is held back, which shows that the example plays without it. */
async function downloads(app: App, report: Report): Promise<void> {
  const context = app.page.context();
  const paths = new Set<string>();
  const totalKb = (): number => [...paths].reduce((sum, path) => sum + gzippedKb(path), 0);
  let neededKb = 0;
  await context.route('**', async (route) => {
    const { pathname } = new URL(route.request().url());
    if (pathname.endsWith(TOOLCHAIN_PATH)) return;
    paths.add(pathname === '/' ? 'index.html' : pathname);
    if (pathname.endsWith(FIRST_EXAMPLE_PATH)) {
      // The example waits until the page has asked for all else that it wants meanwhile.
      await app.page.waitForTimeout(2000);
      neededKb = totalKb();
    }
    return route.continue();
  });
  await app.page.goto('./');
  await expect(app.narration).toHaveAttribute('data-step', /^[1-9]/, { timeout: 30_000 });
  report({
    name: 'download before the first example plays',
    value: neededKb,
    unit: 'kB',
    target: 400,
  });
  await app.program.waitFor();
  report({ name: 'download of the whole first screen', value: totalKb(), unit: 'kB' });
  const name = 'download of the compiler and library';
  report({ name, value: gzippedKb(TOOLCHAIN_PATH), unit: 'kB', target: 1200 });
}

/** The same compiler, library and flags as in the page. */
function referenceCompileMs(): Promise<number> {
  return inScratchFolder(async (folder) => {
    for (const [name, bytes] of unpack(siteFile(TOOLCHAIN_PATH), 'the compiler')) {
      // What is in a folder is for threads.
      if (!name.includes('/')) writeFileSync(join(folder, name), bytes);
    }
    writeFileSync(join(folder, 'main.ml'), FIFTY_LINES);
    const command = [referenceRuntime(), './ocamlc', '-nostdlib', '-g', '-annot', 'main.ml'];
    return 1000 * (await timed(command, folder, 20)).seconds;
  });
}

const clickMs = (app: App, button: string): Promise<number> =>
  msUntilShown(app, 'click', () => app.button(button).click());

async function compiling(app: App, report: Report): Promise<void> {
  const referenceMs = await referenceCompileMs();
  await app.open();
  // The compiler loads and warms up when the editor gets the focus, while the user types.
  await app.program.focus();
  await app.page.waitForTimeout(TYPING_MS);
  const times: number[] = [];
  for (let run = 0; run < 8; run++) {
    await app.paste(`${FIFTY_LINES}(* ${run} *)`);
    times.push(await clickMs(app, 'Run'));
    await app.finished();
  }
  const cases = {
    'the first time': times[0],
    'median of later times': percentile(times.slice(1), 50),
  };
  for (const [when, value] of Object.entries(cases)) {
    report({ name: `Run to first step, ${when}`, value, unit: 'ms', target: 1000 });
    const name = `  against the reference compiler's ${referenceMs.toFixed(0)} ms`;
    const headline = `Run to first step against \`ocamlc\`, ${when}`;
    report({ name, value: value / referenceMs, unit: '×', target: 3, headline });
  }
}

async function stepping(app: App, report: Report): Promise<void> {
  await app.open();
  await app.run(FIFTY_LINES);
  await app.finished();
  for (const button of ['Step forward', 'Step back']) {
    const times: number[] = [];
    for (let step = 0; step < 150; step++) times.push(await clickMs(app, button));
    report({
      name: `${button}, median`,
      value: percentile(times, 50),
      unit: 'ms',
      target: FRAME_MS,
    });
    report({ name: `${button}, 95th percentile`, value: percentile(times, 95), unit: 'ms' });
  }
}

async function clickTimeline(app: App, fraction: number): Promise<void> {
  const { x, y, width, height } = (await app.timeline.boundingBox())!;
  await app.page.mouse.click(x + fraction * width, y + height / 2);
}

async function seeking(app: App, report: Report): Promise<void> {
  await app.open();
  await app.configure({ scale: 'Real' });
  await app.run(ENDLESS);
  const lastStep = async (): Promise<number> => Number(await app.timeline.getAttribute('max'));
  await expect.poll(lastStep, { timeout: 60_000 }).toBeGreaterThan(LONG_RUN_STEPS);
  await app.button('Stop').click();

  const random = new Random(1);
  const times: number[] = [];
  for (let seek = 0, place = 0; seek < 100; seek++) {
    place = (place + random.between(1, 95)) % 96;
    times.push(await msUntilShown(app, 'pointerdown', () => clickTimeline(app, (place + 2) / 100)));
  }
  const name = `seeking among ${Math.round((await lastStep()) / 1e6)} million steps`;
  report({ name: `${name}, median`, value: percentile(times, 50), unit: 'ms' });
  report({
    name: `${name}, 95th percentile`,
    value: percentile(times, 95),
    unit: 'ms',
    target: 100,
    headline: 'Seek, 95th percentile, in 10⁸ steps',
  });
}

async function largeHeap(app: App, report: Report): Promise<void> {
  await app.open();
  await app.configure({ scale: 'Real' });
  await app.run(MILLION_BLOCKS);
  await app.finished();
  await clickTimeline(app, 0.7);
  await app.settled();
  const tasks = await longTasks(app, async () => {
    await app.button('Play').click();
    await app.page.waitForTimeout(3000);
    await app.button('Whole').last().click();
    for (const button of ['Zoom in', 'Zoom out']) {
      const zoom = app.page.getByRole('tabpanel').getByRole('button', { name: button }).last();
      for (let presses = 0; presses < 20 && (await zoom.isEnabled()); presses++) {
        await zoom.click();
        await app.page.waitForTimeout(150);
      }
    }
  });
  const name = `a million blocks: longest of ${tasks.length} tasks over 50 ms`;
  report({ name, value: Math.max(0, ...tasks), unit: 'ms', target: 50 });
}

export const SCENES = {
  downloads,
  compiling,
  stepping,
  seeking,
  'large-heap': largeHeap,
  'dense-graph': denseGraph,
};

export async function benchBrowser(only: string[], report: Report): Promise<void> {
  await buildToolchain();
  await buildSite();
  const { url, server } = await serve(SITE_FOLDER, 0);
  const browser = await chromium.launch({
    executablePath: ensureChromium(),
    args: ['--disable-quic'],
  });
  try {
    for (const [name, scene] of Object.entries(SCENES)) {
      if (only.length > 0 && !only.includes(name)) continue;
      const viewport = { width: 1440, height: 900 };
      const page = await browser.newPage({ baseURL: url, viewport, serviceWorkers: 'block' });
      await scene(new App(page), report);
      await page.close();
    }
  } finally {
    await browser.close();
    server.close();
  }
}
