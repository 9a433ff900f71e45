/** The journeys' `test`. Its project names the browser, and it fails if the page reports an error. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { test as base, expect } from '@playwright/test';
import type { Driver } from './driver';
import { launchFirefox } from './firefox';
import { launchWebKit } from './webkit';

const LAUNCHERS: Record<string, () => Promise<Driver>> = {
  firefox: launchFirefox,
  webkit: launchWebKit,
};
const PATIENCE = { timeout: 60_000, intervals: [50, 100, 200] };
const LONGEST_MOTION_MS = 1200;
const PICTURES = process.env.CAMLSCOPE_PICTURES;

/** A CSS selector, and the whole text or label of the element that is meant. */
type Target = [selector: string, name?: string];

/** Runs in the page. The middle of the target, or why it cannot be clicked. */
function aimAt([selector, name]: Target): { x: number; y: number } | string {
  const found = [...document.querySelectorAll(selector)].find(
    (each) =>
      each.getClientRects().length > 0 &&
      (!name || (each.getAttribute('aria-label') ?? each.textContent).trim() === name),
  );
  if (!found) return 'is not there';
  if (found.matches(':disabled, [aria-disabled=true]')) return 'is disabled';
  const box = found.getBoundingClientRect();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2].map(Math.round);
  return found.contains(document.elementFromPoint(x, y)) ? { x, y } : 'is covered or out of sight';
}

/** Acts with the browser's real mouse and keyboard, and waits for the page as a user would. */
export class Visitor {
  constructor(
    readonly driver: Driver,
    private readonly baseURL: string,
  ) {}

  visit(link: string): Promise<void> {
    return this.driver.visit(new URL(link, this.baseURL).href);
  }

  /** Waits until the target is in sight and holds still. */
  async find(...target: Target): Promise<{ x: number; y: number }> {
    let place: ReturnType<typeof aimAt> = '';
    const look = async (): Promise<string> => {
      const before = JSON.stringify(place);
      place = await this.driver.evaluate(aimAt, target);
      if (typeof place === 'string') return place;
      return JSON.stringify(place) === before ? 'is in sight' : 'is moving';
    };
    await expect.poll(look, { ...PATIENCE, message: target.join(' ') }).toBe('is in sight');
    return place as never;
  }

  async click(...target: Target): Promise<void> {
    const { x, y } = await this.find(...target);
    await this.driver.click(x, y);
  }

  press(button: string): Promise<void> {
    return this.click('button', button);
  }

  /** The text of each match, or the value of a field. */
  texts(selector: string): Promise<string[]> {
    return this.driver.evaluate(
      (all) =>
        [...document.querySelectorAll(all)].map((each) =>
          each instanceof HTMLInputElement ? each.value : each.textContent,
        ),
      selector,
    );
  }

  /** Waits for an element that has the text. */
  async sees(selector: string, text: string | RegExp = ''): Promise<void> {
    const match =
      typeof text === 'string' ? expect.stringContaining(text) : expect.stringMatching(text);
    await expect
      .poll(() => this.texts(selector), { ...PATIENCE, message: selector })
      .toContainEqual(match);
  }

  /** Keeps a picture in the folder CAMLSCOPE_PICTURES, if that is set. */
  async photograph(name: string): Promise<void> {
    if (!PICTURES) return;
    await setTimeout(LONGEST_MOTION_MS);
    mkdirSync(PICTURES, { recursive: true });
    const path = `${PICTURES}/${base.info().project.name}-${name}.png`;
    writeFileSync(path, await this.driver.screenshot());
  }
}

export const test = base.extend<{ visitor: Visitor }, { driver: Driver }>({
  driver: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this.
    async ({}, provide, { project }) => {
      const driver = await LAUNCHERS[project.name]();
      await provide(driver);
      await driver.close();
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  async visitor({ driver, baseURL }, provide, info) {
    const visitor = new Visitor(driver, baseURL!);
    await provide(visitor);
    if (info.status !== info.expectedStatus) await visitor.photograph(`failure-${info.line}`);
    expect(await driver.takeFaults(), 'the console stays clean').toEqual([]);
  },
});
