/**
 * Walks every stop of every lesson in each of the four settings, and checks what can be seen.
 * With CAMLSCOPE_PICTURES set to a folder it also keeps a picture of each, for a contact sheet.
 * CAMLSCOPE_LESSONS narrows the walk to some lessons, by number, id or folder: `3,pools`.
 * With CAMLSCOPE_SAMPLE set, each lesson is walked on the laptop and in one of the other settings.
 */
import { readdirSync, readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, test } from './helpers';
import { obstacle } from './sight';

/** `view` is a share of the window; `editor`, `name` and `caption` are the least pixels. */
const SETTINGS = {
  laptop: { width: 1366, height: 650, link: '', view: 0.5, editor: 250, name: 11, caption: 15 },
  presenter: {
    width: 1280,
    height: 720,
    link: '&present',
    view: 0.5,
    editor: 200,
    name: 13,
    caption: 19,
  },
  embed: { width: 700, height: 720, link: '&embed', view: 0.4, editor: 80, name: 10, caption: 13 },
  phone: { width: 390, height: 844, link: '', view: 0.28, editor: 80, name: 10, caption: 12 },
};
type Setting = (typeof SETTINGS)['laptop'];

const LESSONS = readdirSync('src/lessons').filter((name) => /^\d\d-/.test(name));
const WANTED = process.env.CAMLSCOPE_LESSONS?.split(',').map((name) => {
  const found = LESSONS.find((folder) =>
    [folder, folder.slice(3), String(parseInt(folder))].includes(name),
  );
  if (!found) throw new Error(`CAMLSCOPE_LESSONS: there is no lesson “${name}” in src/lessons.`);
  return found;
});
const PICTURES = process.env.CAMLSCOPE_PICTURES;

async function faultsOfSubjects(page: Page, setting: Setting): Promise<string[]> {
  const guide = page.getByRole('region', { name: 'Guide' });
  const subjects: [string, string][] = JSON.parse((await guide.getAttribute('data-subjects'))!);
  if (subjects.length === 0) return ['the stop has no subject'];
  const sides = await page.getByRole('region', { name: /^Side [A-E]$/ }).all();
  const faults = [];
  for (const [key, name] of subjects) {
    const own = key.startsWith('counter:') ? page : (sides[0] ?? page);
    const places = sides.length > 0 && key.startsWith('area:') ? sides : [own];
    for (const place of places) {
      const named = place.locator(`[data-names=${JSON.stringify(key)}]`);
      const fault = await obstacle(named.filter({ hasText: name }), setting.name);
      if (fault) faults.push(`${key} “${name}” ${fault} (${await named.allTextContents()})`);
    }
  }
  return faults;
}

async function faultsOfStop(page: Page, setting: Setting): Promise<string[]> {
  const guide = page.getByRole('region', { name: 'Guide' });
  const next = page.getByRole('button', { name: /^(Next|Next lesson|See the course)$/ });
  const faults = await faultsOfSubjects(page, setting);
  const check = (what: string, fault: string | null) => fault && faults.push(`${what} ${fault}`);
  check('Next', await obstacle(next));
  check('the caption', await obstacle(guide, setting.caption));
  for (const part of await guide
    .locator('> :visible, .guide-choice, .guide-verdict:visible')
    .all()) {
    check(`“${(await part.innerText()).slice(0, 30)}”`, await obstacle(part));
  }
  // Before its first line, and after its last, the program is at no line.
  const event = await page.getByRole('status', { name: 'Narration' }).getAttribute('data-event');
  if (event !== 'start' && event !== 'end') {
    check('the current line', await obstacle(page.locator('.cm-current-line')));
  }
  const panel = await guide.getAttribute('data-panel');
  if (panel) check(`the panel ${panel}`, await obstacle(page.locator('.dock :is(h2, .chip)')));

  const view = (await page.getByRole('tabpanel').boundingBox())!;
  const share = (view.width * view.height) / (setting.width * setting.height);
  // The lanes are part of the picture, but may take no more than a third of what is due to it.
  const [lanes] = await page.getByRole('region', { name: 'Lanes' }).all();
  const lanesShare = (share * ((await lanes?.boundingBox())?.height ?? 0)) / view.height;
  if (share + Math.min(lanesShare, setting.view / 3) < setting.view) {
    faults.push(`the view has ${(100 * share).toFixed(1)}% of the window`);
  }
  const editor = (await page.locator('.cm-scroller').boundingBox())!;
  if (editor.height < setting.editor) faults.push(`the editor is ${editor.height} px high`);
  const isStill = await page.evaluate(() => {
    const { scrollWidth, scrollHeight } = document.documentElement;
    return scrollX + scrollY === 0 && scrollWidth <= innerWidth && scrollHeight <= innerHeight;
  });
  return isStill ? faults : [...faults, 'the page can scroll'];
}

/** The stage may take a moment to bring its subjects into sight. */
async function look(page: Page, setting: Setting, picture: string): Promise<void> {
  const faults = () => faultsOfStop(page, setting);
  await expect
    .configure({ soft: true })
    .poll(faults, { message: picture, timeout: 4000 })
    .toEqual([]);
  if (PICTURES) await page.screenshot({ path: `${PICTURES}/${picture}.png` });
}

async function arrive(page: Page, stop: number): Promise<void> {
  const shown = page.locator(`[data-stop="${stop}"][aria-busy=false]`);
  await expect(shown).toBeVisible({ timeout: 60_000 });
  if ((await shown.innerText()).includes('Side by side with')) {
    await expect(page.locator('.compare-runs')).toBeVisible({ timeout: 60_000 });
  }
  const waiting = page.locator(':is(.compare-runs, .cost-table)[aria-busy=true]');
  await expect(waiting).toHaveCount(0, { timeout: 60_000 });
}

async function walk(page: Page, setting: Setting, prefix: string): Promise<void> {
  const guide = page.getByRole('region', { name: 'Guide' });
  await arrive(page, 1);
  const stops = Number(/\d+$/.exec(await page.locator('.guide-count').innerText())![0]);
  for (let stop = 1; stop <= stops; stop++) {
    await arrive(page, stop);
    await look(page, setting, `${prefix}.${stop}`);
    for (const [index, choice] of (await guide.getByRole('radio').all()).entries()) {
      await choice.check();
      await expect(guide.locator('.guide-verdict[data-answered]')).toBeVisible();
      await look(page, setting, `${prefix}.${stop}-answer-${index + 1}`);
    }
    const tryIt = guide.getByRole('button', { name: 'Make the change for me' });
    if (await tryIt.isVisible()) {
      await tryIt.click();
      await expect(guide.locator('.guide-result')).toBeVisible({ timeout: 60_000 });
      await arrive(page, stop);
      await look(page, setting, `${prefix}.${stop}-tried`);
    }
    if (stop === stops) break;
    if (setting === SETTINGS.presenter) await page.keyboard.press('PageDown');
    else await page.getByRole('button', { name: 'Next', exact: true }).click();
  }
}

/** The settings after the first take the lessons by turns. */
function lessonsFor(settingIndex: number): string[] {
  const others = Object.keys(SETTINGS).length - 1;
  if (!process.env.CAMLSCOPE_SAMPLE || settingIndex === 0) return LESSONS;
  return LESSONS.filter((_, index) => index % others === settingIndex - 1);
}

for (const [settingIndex, [name, setting]] of Object.entries(SETTINGS).entries()) {
  test.describe(name, () => {
    const { width, height, link } = setting;
    test.use({ viewport: { width, height }, contextOptions: { reducedMotion: 'reduce' } });

    test('every stop of the course shows what it talks about', async ({ page }) => {
      test.setTimeout(900_000);
      expect(LESSONS.length).toBeGreaterThanOrEqual(18);
      for (const lesson of WANTED ?? lessonsFor(settingIndex)) {
        const number = Number(lesson.slice(0, 2));
        const first = readFileSync(`src/lessons/${lesson}/guide.lesson`, 'utf8').match(
          /^## (.*)/m,
        )!;
        await page.goto(`./#lesson=${number}${link}`);
        await expect(page.getByRole('region', { name: 'Guide' })).toContainText(first[1]);
        await walk(page, setting, `${name}-${lesson.slice(0, 2)}`);
      }
    });

    if (WANTED) return;
    test('so does a lesson that a user wrote in version 1 of the format', async ({ page }) => {
      await page.goto(`./#${link}`);
      await page.locator('input[type=file]').setInputFiles('src/lessons/fixtures/lesson-v1.lesson');
      await walk(page, setting, `${name}-own`);
    });
  });
}
