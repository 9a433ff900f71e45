import { readFileSync } from 'node:fs';
import { readSession, realReplies } from '../src/toolchain/toplevel/testing/sessions';
import { expect, test } from './helpers';

const replies = (page) => page.locator('.cm-reply');
const allReplies = async (page) => `${(await replies(page).allTextContents()).join('\n')}\n`;
const link = (version) =>
  readFileSync(`src/app/sharing/fixtures/link-v${version}.txt`, 'utf8').trim();

const CUPS = `type cup = Tea of int;;
let order n = Tea n;;
let mine = order 1;;
let tray = (mine, order 3);;`;

async function hoverOver(page, lineText, word) {
  const line = page.locator('.cm-line', { hasText: lineText });
  const { x, y } = await line.evaluate((element, word) => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (walker.nextNode() && !walker.currentNode.data.includes(word));
    const range = new Range();
    const at = walker.currentNode.data.indexOf(word);
    range.setStart(walker.currentNode, at);
    range.setEnd(walker.currentNode, at + word.length);
    const { left, top, width, height } = range.getBoundingClientRect();
    return { x: left + width / 2, y: top + height / 2 };
  }, word);
  await page.mouse.move(x, y, { steps: 3 });
}

test('pasted phrases get the real toplevel’s replies, which go when it is rewound', async ({
  app,
  page,
}) => {
  await app.open();
  await app.paste('let x = 1');
  await expect(app.button('Toplevel')).toHaveAttribute('aria-pressed', 'false');
  for (const name of ['redefinition', 'shadowed_name']) {
    await app.run(readSession(name));
    await expect(app.button('Toplevel')).toHaveAttribute('aria-pressed', 'true');
    await expect(replies(page)).toHaveCount(0);
    await app.end();
    await expect.poll(() => allReplies(page)).toBe(realReplies(name));
  }
  await app.expectAccessible();
  await app.home();
  await expect(replies(page)).toHaveCount(0);
});

test('a reply is under its phrase, and its value selects its block', async ({ app, page }) => {
  await app.open();
  await app.run(CUPS);
  await app.end();
  await expect(page.locator('.cm-line:has-text("let mine") + .cm-reply')).toHaveText(
    'val mine : cup = Tea 1',
  );
  const value = replies(page).getByRole('button', { name: 'Tea 1', exact: true });
  await value.click();
  await expect(value).toHaveAttribute('aria-pressed', 'true');
  await expect(page.getByRole('region', { name: 'Inspector' })).toContainText('Tea 1');
  const pair = replies(page).getByRole('button', { name: '(Tea 1, Tea 3)' });
  await pair.press('Enter');
  await expect(pair).toHaveAttribute('aria-pressed', 'true');
  expect(await app.source()).toBe(CUPS);
});

test('the last reply is in sight at the end, and a clicked one stays so', async ({ app, page }) => {
  await app.open();
  await app.run(`${CUPS}\n${'#show mine;;\n'.repeat(20)}missing;;`);
  await app.end();
  await expect(replies(page).filter({ hasText: 'Unbound value missing' })).toBeInViewport();
  await page.locator('.cm-scroller').evaluate((scroller) => (scroller.scrollTop = 0));
  const value = replies(page).getByRole('button', { name: '(Tea 1, Tea 3)' });
  await value.click();
  await expect(page.getByRole('region', { name: 'Inspector' })).toContainText('Tea 3');
  await expect(value).toBeInViewport();
});

test('a transcript runs as it is, and one click reads it as a file again', async ({
  app,
  page,
}) => {
  const transcript =
    'utop # let x = List.hd [];;\nException: Failure "hd".\nutop # "<b>" ^ "é";;\n- : string = "stale"';
  await app.open();
  await app.paste(transcript);
  await app.button('Read as a file').click();
  await expect(app.button('Toplevel')).toHaveAttribute('aria-pressed', 'false');
  await expect(page.getByText('This looks like a toplevel session')).toBeVisible({
    timeout: 60_000,
  });
  await app.button('Toplevel').click();
  await app.settled();
  await app.end();
  await expect(replies(page)).toHaveText(['Exception: Failure "hd".', '- : string = "<b>é"']);
  expect(await app.source()).toBe(transcript);

  await page.reload();
  await expect(app.button('Toplevel')).toHaveAttribute('aria-pressed', 'true');
  await app.button('Settings').click();
  await page.getByRole('radio', { name: /^A file/ }).check();
  await app.button('Done').click();
  await expect(app.button('Toplevel')).toHaveAttribute('aria-pressed', 'false');
});

test('a version 2 link opens as phrases, and a version 1 link as a file', async ({ app, page }) => {
  await page.goto(`./${link(2)}`);
  await expect(app.button('Toplevel')).toHaveAttribute('aria-pressed', 'true');
  await app.end();
  await expect(replies(page)).toHaveText([
    'val s : string list = ["café"]',
    'val s : int list = [1]',
  ]);
  await page.goto(`./${link(1)}`);
  await expect(app.program).toContainText('let keep');
  await expect(app.button('Toplevel')).toHaveAttribute('aria-pressed', 'false');
});

for (const [mode, text] of [
  ['phrases', CUPS],
  ['a file', CUPS.replaceAll(';;', '')],
]) {
  test(`hovering over a name in ${mode} shows its type and lights its block`, async ({
    app,
    page,
  }) => {
    const lit = page.getByRole('tabpanel').locator('.map-block[data-lit]');
    await app.open();
    await app.run(text);
    await hoverOver(page, 'let tray', 'mine');
    await expect(page.getByRole('tooltip')).toHaveText('mine : cup');
    await expect(lit).toHaveCount(0);
    await app.end();
    await expect(lit).toHaveCount(1);
    await page.mouse.move(900, 5);
    await expect(lit).toHaveCount(0);
  });
}
