import type { Page } from '@playwright/test';
import { expect, test } from './helpers';

const PROGRAM = `type person = { name : string; age : int }
let ann = { name = String.uppercase_ascii "report.txt"; age = 14 }
let numbers = List.init 40 (fun i -> i)
let few = List.init 3 (fun i -> 100 + i)
let same = few
let make k = let rec even n = n = k || odd (n - 1) and odd n = n <> k && even (n - 1) in odd
let f = make 3
let key = ref 1
let pairing = Ephemeron.K1.make key (String.make 3 'x')
let far = Out_of_heap.static (Sys.opaque_identity 8, 9)
let slot = ref (Some (Sys.opaque_identity 77))
let () = Gc.minor (); slot := None; Gc.full_major ()
`;

// Each test compiles a program and asks a great deal of it.
test.slow();

function inspectorOf(page: Page) {
  const inspector = page.getByRole('region', { name: 'Inspector' });
  return {
    inspector,
    part: (name: string) => inspector.getByRole('group', { name, exact: true }),
    // The box may be out of sight; the graph's own test uses the real mouse and keys.
    pick: (label: string) =>
      page.locator(`.graph-scene [data-label='${label}']`).dispatchEvent('click'),
  };
}

test('the inspector says who holds the memory, and what a block is', async ({ app, page }) => {
  const { inspector, part, pick } = inspectorOf(page);
  await app.open();
  await app.run(PROGRAM);
  await app.end();
  await app.showView('Graph');
  await app.details();

  // A list cell is three words.
  const ranking = inspector.getByRole('listitem');
  await expect(ranking.first()).toHaveText('numbers 960 bytes 120 words');
  await expect(ranking.filter({ hasText: /^same/ })).toContainText('Shares 9 words with few');
  await inspector.getByRole('button', { name: 'numbers' }).click();
  await expect(part('What would die without it')).toContainText(/40 blocks.*120 words/);
  await expect(page.locator('.graph-scene [data-lit=spotlight]')).toHaveCount(5);
  await pick('same');
  await expect(part('What would die without it')).toContainText(/Nothing would die.*few/);
  await expect(page.locator('.graph-scene [data-lit=spotlight]')).toHaveCount(0);

  // Ten bytes take two words, and the last byte counts the five before it.
  await pick('"REPORT.TXT"');
  await expect(inspector).toContainText('Made on line 2');
  await expect(part('Bytes').locator('td span')).toHaveText(
    '52 45 50 4f 52 54 2e 54 58 54 00 00 00 00 00 05'.split(' '),
  );
  await expect(part('Why it is alive').getByRole('listitem')).toHaveText([
    /^ann$/,
    /\{name/,
    /^name.*REPORT/,
  ]);
  await expect(part('Why it was promoted')).toContainText(/while ann led to it.*name field/);

  // The record is 3 words and its string 3 more; 14 is stored as 29.
  await part('Why it is alive').getByRole('button', { name: '{name' }).click();
  await expect(inspector).toContainText(': person');
  await expect(part('Fields').getByRole('row')).toHaveText([/^name.*REPORT/, 'age14']);
  await expect(part('Size in words').getByRole('definition')).toHaveText(['3', '6', '6']);
  await expect(inspector).not.toContainText('0x');
  await inspector.getByRole('button', { name: 'Address and bits' }).click();
  await expect(inspector.getByRole('table', { name: 'Raw words' })).toContainText('age0x1d');
  await expect(inspector.locator('[data-part=size]')).toContainText('size 2');
  await app.expectAccessible();

  await pick('<fun even, odd>');
  await expect(part('Fields').getByRole('rowheader')).toHaveText([
    'code',
    'info',
    'infix header',
    'code',
    'info',
    'k',
  ]);

  await pick('"xxx"');
  await expect(part('Why it is alive')).toContainText(/pairing.*as long as.*ref 1.*ephemeron/);
  await pick('(8, 9)');
  await expect(part('Why it is never freed')).toContainText('outside the heap');
  await expect(inspector.locator('[data-part=colour]')).toContainText(/black\s*11/);
  await expect(inspector.getByRole('region', { name: 'Pointed at by' })).toContainText('far');
});

test('the inspector follows a block from birth to death', async ({ app, page }) => {
  const { inspector, part, pick } = inspectorOf(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  await app.open();
  await app.run(PROGRAM);
  await app.finished();
  await app.showView('Graph');
  await app.goToNext('A call to Gc');
  await pick('Some 77');
  await expect(inspector).toContainText('young');
  await expect(part('Why it was promoted')).toHaveCount(0);

  await inspector.getByRole('button', { name: 'What happens to it next?' }).click();
  await expect(app.narration).toHaveAttribute('data-event', 'promote');
  await expect(part('Why it was promoted')).toContainText(/slot.* points to Some 77/);
  await expect(part('Life').locator('[aria-current]')).toContainText('promoted');

  await app.goToNext('A call to Gc');
  await expect(part('It is garbage')).toContainText(/not noticed yet.*freed by/);
  await app.expectAccessible();
  await part('Life').getByRole('button', { name: 'freed' }).click();
  await expect(app.narration).toHaveAttribute('data-event', 'sweepFree');
  await app.end();
  await expect(part('It is gone')).toContainText('Some 77');
  await app.home();
  await part('It is not made yet').getByRole('button', { name: /^step/ }).click();
  await expect(app.narration).toHaveAttribute('data-event', 'allocate');
  await inspector.getByRole('button', { name: 'Clear the selection' }).click();
  await expect(inspector).toContainText('What holds my memory?');
});

test('in the dock, the inspector has what matters in sight', async ({ app, page }) => {
  const { inspector, part, pick } = inspectorOf(page);
  await page.setViewportSize({ width: 1366, height: 650 });
  await app.open();
  await app.run(PROGRAM);
  await app.end();
  await app.showView('Graph');
  await pick('"REPORT.TXT"');
  await expect(inspector.getByText('Made on line 2')).toBeInViewport({ ratio: 1 });
  await expect(part('Why it is alive')).toBeInViewport({ ratio: 1 });
  await inspector.getByRole('button', { name: 'Address and bits' }).click();
  await expect(inspector.getByRole('table', { name: 'Raw words' })).toContainText('tag 252');

  await page.goto('about:blank');
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto('./#lesson=1');
  const words = inspector.getByRole('table', { name: 'Raw words' });
  await app.button('Next').click();
  await expect(words).toContainText(/tag 0.*0x2b/);
  await expect(words).toBeInViewport({ ratio: 1 });
  await expect(part('Why it is alive')).toHaveCount(0);
});

test('a tall inspector leaves a whole line of output in sight', async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 650 });
  await app.open();
  await app.details(false);
  await app.run(`let row = Array.init 9 ref\nlet () = Gc.minor (); print_string "kept"`);
  await app.end();
  await app.showView('Graph');
  const { inspector, pick } = inspectorOf(page);
  await pick('ref 0');
  await expect(inspector).toContainText('Why it is alive');
  const dock = page.locator('.dock');
  await expect.poll(() => dock.evaluate((it) => it.scrollHeight > it.clientHeight)).toBe(true);
  await expect(page.locator('.output pre').first()).toBeInViewport({ ratio: 1 });
});
