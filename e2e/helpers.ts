/**
 * What every browser test shares. Import `test` and `expect` from here: a test then fails if the
 * page logs an error or a warning, throws, or asks another origin for anything.
 */
import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';

export { expect };

/** Compiling runs the real compiler on our runtime, after downloading it. */
const COMPILE_TIMEOUT_MS = 60_000;

/** The page as a user meets it, through the design's stable handles. */
export class App {
  readonly program: Locator;
  readonly timeline: Locator;
  readonly narration: Locator;
  readonly output: Locator;

  constructor(readonly page: Page) {
    this.program = page.getByRole('textbox', { name: 'Program' });
    this.timeline = page.getByRole('slider', { name: 'Timeline' });
    this.narration = page.getByRole('status', { name: 'Narration' });
    this.output = page.getByRole('log', { name: 'Output' });
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** Loads the page, and leaves the first example paused at step 0. */
  async open(): Promise<void> {
    await this.page.goto('./');
    await expect(this.narration).toHaveAttribute('data-step', /\d/);
    const play = this.button('Play');
    if ((await play.getAttribute('aria-pressed')) === 'true') await play.click();
    await this.home();
  }

  /** Brings out the panels and the finer controls of time, if they are put away. */
  async details(isWanted = true): Promise<void> {
    const button = this.button('Details');
    if ((await button.getAttribute('aria-pressed')) !== String(isWanted)) await button.click();
  }

  /** Presses an item of the header's More menu. */
  async more(name: string): Promise<void> {
    await this.button('More').click();
    await this.button(name).click();
  }

  /** Makes one of the calls of “Do it now”, such as `Gc.minor`. */
  async doItNow(name: string): Promise<void> {
    await this.button('Do it now').click();
    await this.button(name).click();
  }

  /** Waits until the step that was asked for is on show. */
  async settled(): Promise<void> {
    await expect(this.narration).toHaveAttribute('aria-busy', 'false', {
      timeout: COMPILE_TIMEOUT_MS,
    });
  }

  /** Replaces the editor's text, as a paste would. */
  async paste(source: string): Promise<void> {
    await this.program.focus();
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(source);
  }

  /** Presses Run, and waits for step 0 or for the compiler's errors. */
  async run(source?: string): Promise<void> {
    if (source !== undefined) await this.paste(source);
    await this.button('Run').click();
    await this.settled();
  }

  /** Waits until the program has run to its end. The playhead stays where it is. */
  async finished(): Promise<void> {
    await expect(this.output).toHaveAttribute('data-progress', 'ended', {
      timeout: COMPILE_TIMEOUT_MS,
    });
  }

  async home(): Promise<void> {
    await this.timeline.press('Home');
    await expect(this.narration).toHaveAttribute('data-step', '0');
  }

  async end(): Promise<void> {
    await this.finished();
    await this.timeline.press('End');
    await this.settled();
  }

  async step(): Promise<number> {
    await this.settled();
    return Number(await this.narration.getAttribute('data-step'));
  }

  /** The `EventKind` of the step on show. */
  async event(): Promise<string | null> {
    await this.settled();
    return this.narration.getAttribute('data-event');
  }

  async forward(): Promise<void> {
    await this.button('Step forward').click();
    await this.settled();
  }

  async back(): Promise<void> {
    await this.button('Step back').click();
    await this.settled();
  }

  /** Goes to the next event of a kind, named as in the Breakpoints menu. It leaves Details open. */
  async goToNext(title: string): Promise<void> {
    await this.details();
    const from = await this.step();
    const menu = this.page.getByRole('button', { name: /^Breakpoints/ });
    const choose = async (on: boolean): Promise<void> => {
      await menu.click();
      await this.page.getByRole('checkbox', { name: title, exact: true }).setChecked(on);
      await this.page.keyboard.press('Escape');
    };
    await choose(true);
    await this.button('Next breakpoint').click();
    expect(await this.step(), `a step for “${title}”`).toBeGreaterThan(from);
    await choose(false);
  }

  /** Steps forward, block by block, to the next step of an `EventKind`. */
  async stepUntil(kind: string, mostSteps = 300): Promise<void> {
    for (let steps = 0; steps < mostSteps; steps++) {
      await this.forward();
      if ((await this.event()) === kind) return;
    }
    throw new Error(`No ${kind} step came within ${mostSteps} steps.`);
  }

  async showView(name: 'Map' | 'Graph' | 'Charts' | 'Table'): Promise<void> {
    await this.page.getByRole('tab', { name }).click();
  }

  /** Starts the program again under other settings. */
  async configure(settings: { scale?: 'Classroom' | 'Real'; parameters?: string }): Promise<void> {
    await this.button('Settings').click();
    const dialog = this.page.getByRole('dialog', { name: 'Settings' });
    if (settings.scale)
      await dialog.getByRole('radio', { name: RegExp(`^${settings.scale}`) }).check();
    if (settings.parameters) await dialog.getByLabel('OCAMLRUNPARAM').fill(settings.parameters);
    await this.button('Done').click();
    await this.settled();
  }

  /** The editor draws only the lines in sight, so this is for short programs. */
  async source(): Promise<string> {
    return (await this.program.locator('.cm-line').allTextContents()).join('\n');
  }

  async expectAccessible(): Promise<void> {
    const { violations } = await new AxeBuilder({ page: this.page }).analyze();
    const grave = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    const found = grave.flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${id} at ${target.join(' ')}: ${failureSummary}`),
    );
    expect(found).toEqual([]);
  }
}

/** The file that a button of the open dialog saves. */
export async function saved(page: Page, button: string): Promise<{ name: string; bytes: Buffer }> {
  const started = page.waitForEvent('download');
  await page.getByRole('dialog').getByRole('button', { name: button }).click();
  const download = await started;
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Collects what goes wrong in a page. The `app` fixture does this for its own. */
export function watchForFaults(page: Page, baseURL: string): string[] {
  const faults: string[] = [];
  page.on('console', (message) => {
    if (message.text() === 'Service Worker registration blocked by Playwright') return;
    if (['error', 'warning'].includes(message.type())) faults.push(message.text());
  });
  page.on('pageerror', (error) => faults.push(error.stack || error.message));
  page.on('request', (request) => {
    if (new URL(request.url()).origin !== new URL(baseURL).origin) {
      faults.push(`A request to another origin: ${request.url()}`);
    }
  });
  return faults;
}

interface Fixtures {
  app: App;
  /** A test that causes a fault on purpose pushes a pattern for its message. */
  expectedFaults: RegExp[];
}

export const test = base.extend<Fixtures>({
  expectedFaults: [
    async ({ page, baseURL }, provide) => {
      const expected: RegExp[] = [];
      const faults = watchForFaults(page, baseURL!);
      await provide(expected);
      const unexpected = faults.filter((fault) => !expected.some((each) => each.test(fault)));
      expect(unexpected, 'the console stays clean').toEqual([]);
    },
    { auto: true },
  ],
  app: ({ page }, provide) => provide(new App(page)),
});
