/** The graph view at its densest: opened, unfolded, stepped and zoomed. */
import { expect, type App } from '../../e2e/helpers';
import { tangle } from '../../e2e/tangle';
import type { Report } from './figures';
import { longestTask, type LongestTask } from './tasks';

/**
 * The largest tangles that are laid out at once, that glide, that are drawn with no unfolding, and
 * that can be unfolded.
 */
const SIZES = [3, 16, 75, 390];
const STEPS = 8;
/** Longer than a glide of the boxes or the camera. */
const REST_MS = 400;

/** Finds its elements by CSS: a search by role would be the page's longest task. */
async function explore({ page }: App, blocks: number): Promise<void> {
  const stage = page.locator('.graph-stage');
  const drawn = (): Promise<unknown> =>
    page.waitForFunction(
      () =>
        !document.querySelector(':is(.graph-stage, .graph-scene, [role=status])[aria-busy=true]'),
    );
  const press = async (selector: string): Promise<void> => {
    await page.evaluate((it) => document.querySelector<HTMLElement>(it)!.click(), selector);
    await page.waitForTimeout(REST_MS);
    await drawn();
  };
  const unfoldOne = (): Promise<boolean> =>
    page.evaluate(() => {
      const titles = [...document.querySelectorAll('.graph-scene [data-key] > title')];
      const folded = titles.find(({ textContent }) => textContent.endsWith(' inside'));
      return folded?.dispatchEvent(new MouseEvent('click', { bubbles: true })) ?? false;
    });

  await page.getByRole('tab', { name: 'Graph' }).click();
  await page.waitForSelector('.graph-scene [data-key]', { state: 'attached' });
  await drawn();
  while (await unfoldOne()) {
    await page.waitForTimeout(REST_MS / 4);
    await drawn();
  }
  for (const zoom of ['Zoom in', 'Fit the whole graph']) {
    await press(`.graph-zoom [aria-label="${zoom}"]`);
    for (let step = 0; step < STEPS / 2; step++) await press('[aria-label="Step back"]');
  }
  const arrows = await stage.evaluate((it) =>
    [...it.querySelectorAll<SVGElement>('[data-arrow], [data-bundle]')].reduce(
      (sum, { dataset }) => sum + Number(dataset.bundle ?? 1),
      0,
    ),
  );
  expect(arrows).toBeGreaterThan(7 * blocks);
}

export async function denseGraph(app: App, report: Report): Promise<void> {
  await app.open();
  const tasks: LongestTask[] = [];
  for (const blocks of SIZES) {
    await app.showView('Map');
    await app.run(tangle(blocks));
    await app.end();
    const task = await longestTask(app.page, () => explore(app, blocks));
    report({
      name: `a graph of ${blocks} blocks, 8 pointers each: longest task`,
      value: task.clockMs,
      unit: 'ms',
    });
    report({ name: '  in processor time', value: task.processorMs, unit: 'ms' });
    tasks.push(task);
  }
  const value = Math.max(...tasks.map(({ clockMs }) => clockMs));
  report({
    name: 'the longest of them',
    headline: 'Longest main-thread task while a dense graph is laid out',
    value,
    unit: 'ms',
    target: 50,
  });
}
