import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { CLI, ROOT } from '../tools/paths';
import { expect, test } from './helpers';

const FIXTURE = join(ROOT, 'src/practice/lecturer/fixtures/moves-v1.json');

async function pagesPrinted(page: Page, format: string): Promise<number> {
  const pdf = await page.pdf({ format });
  return pdf.toString('latin1').match(/\/Type\s*\/Page\b/g)!.length;
}

test('a lecturer makes a set, keeps it, and prints it', async ({ app, page, baseURL }) => {
  const field = (name: string) => page.getByLabel(name, { exact: true });
  async function makeSet(): Promise<void> {
    await app.button('Practice').click();
    await app.button('Make a set').click();
  }
  await page.goto('./');
  await makeSet();
  await field('Title').fill('<b>Week</b> 3 & 4');
  for (let row = 0; row < 3; row++) await app.button('Add an exercise').click();
  await app.button('Remove exercise 1').click();
  for (const row of [1, 2]) {
    await field(`Kind of exercise ${row}`).selectOption('marking');
    await field(`Seed of exercise ${row}`).fill('7');
  }
  await expect(page.getByText('This is exercise 1 again.')).toBeVisible();
  await field('Level of exercise 1').selectOption('3');
  await field('Seed of exercise 1').fill('2x');
  await expect(page.getByText(/seed must be a whole number .* not “2x”/)).toBeVisible();
  await expect(field('Link')).toHaveValue('');
  await app.expectAccessible();

  await app.open();
  await app.forward();
  const before = [await app.source(), await app.step()];
  await makeSet();
  await expect(field('Seed of exercise 1')).toHaveValue('2x');
  await field('Seed of exercise 1').fill('2');
  await app.button('Move exercise 1 down').click();
  await expect(app.button('Move exercise 2 down')).toBeFocused();
  const link = `${baseURL}#set=marking.1.7,marking.3.2&title=%3Cb%3EWeek%3C%2Fb%3E+3+%26+4`;
  await expect(field('Link')).toHaveValue(link);
  expect(await field('Embed code').inputValue()).toContain(
    `src="${link.replace('&', '&amp;')}&amp;embed"`,
  );

  await app.button('Print…').click();
  const sheet = page.getByRole('dialog', { name: 'Worksheet' });
  await expect(app.button('Print')).toBeEnabled({ timeout: 60_000 });
  await expect(sheet.getByRole('heading', { level: 3 })).toHaveText([
    '<b>Week</b> 3 & 4',
    '<b>Week</b> 3 & 4',
    'Answers <b>Week</b> 3 & 4',
  ]);
  await app.expectAccessible();
  expect(await pagesPrinted(page, 'A4')).toBe(3);
  await field('Answers').uncheck();
  await expect(page.getByText('One right order')).toHaveCount(0);
  expect(await pagesPrinted(page, 'Letter')).toBe(2);
  await page.keyboard.press('Escape');
  await expect(field('Link')).toHaveValue(link);
  await page.keyboard.press('Escape');
  expect([await app.source(), await app.step()]).toEqual(before);
});

test('moves are restored, saved, and marked by the command', async ({ app, page }, info) => {
  await page.goto('./#practice=marking&seed=7');
  await app.button('Hint').waitFor();
  await page.locator('#file-picker').setInputFiles(FIXTURE);
  await expect(page.getByText('has the moves of Zoë in 2 exercises')).toBeVisible();
  await app.button('Restore').click();
  await expect(page.getByText('Solved: 8 of 9 marks')).toBeVisible({ timeout: 60_000 });

  await app.button('Options of the exercise').click();
  await app.button('Save my moves…').click();
  await app.button('Save the file').click();
  await expect(page.getByRole('alert')).toContainText('Type your name first');
  await page.getByLabel('Your name').fill('=1+1, "B"');
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([
    'Marking, level 1: solved',
    'Marking, level 3: not finished',
  ]);
  await app.expectAccessible();
  const saving = page.waitForEvent('download');
  await page.getByLabel('Your name').press('Enter');
  const saved = await saving;
  const folder = info.outputPath('class');
  await saved.saveAs(join(folder, saved.suggestedFilename()));

  cpSync(FIXTURE, join(folder, 'fixture.json'));
  const forged = readFileSync(FIXTURE, 'utf8').replace('Zoë', '007').replace('block:h', 'block:z');
  writeFileSync(join(folder, 'forged.json'), forged.replace('"seed": 7', '"seed": 8'));
  writeFileSync(join(folder, 'notes.txt'), 'Sorry it is late.');
  const output = join(folder, 'marks.csv');
  const args = [CLI, 'mark', folder, '--set', page.url(), '--output', output];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect([status, stderr]).toEqual([0, expect.stringContaining('4 rows have a problem')]);
  // Four live blocks make nine moves, with one mistake; five make eleven, one before Show me.
  const rows = (who: string): string[] => [
    `${who},marking,1,7,8,9,yes,1,1,no,`,
    `${who},marking,3,2,1,11,no,0,0,yes,`,
  ];
  expect(readFileSync(output, 'utf8').split('\r\n').slice(1, -1)).toEqual([
    ...rows(`"'=1+1, ""B""",'1-1-B-Week-3.moves.json`),
    ...rows('Zoë,fixture.json'),
    "'007,,marking,1,7,0,9,no,0,0,no,Not handed in.",
    expect.stringMatching(/^'007,forged.json,marking,3,2,{7}"Move 3 is not one .*block:z/),
    "'007,forged.json,marking,1,8,,,,,,,Not in the set.",
    ',notes.txt,,,,,,,,,,This is not a file of moves.',
  ]);
});
