import { measuredProgram } from '../src/testing/measured';
import { readProgram, realOutput } from '../src/testing/programs';
import { expect, test } from './helpers';

// Each test compiles several programs.
test.slow();

const grouped = (n: number) => n.toLocaleString('en');

test('the inspector ranks what holds the memory, under the program’s names', async ({
  app,
  page,
}) => {
  const inspector = page.getByRole('region', { name: 'Inspector' });
  const rows = inspector.getByRole('list', { name: 'Data' }).getByRole('listitem');
  async function run(name: string) {
    const { source, sizes } = measuredProgram(name);
    await app.run(source);
    await app.end();
    return sizes;
  }
  async function expectRows(sizes, width: 'words' | 'narrowWords' = 'words') {
    await expect(rows).toHaveCount(Object.keys(sizes).length);
    for (const [name, size] of Object.entries<Record<string, number>>(sizes)) {
      const row = rows.filter({ has: page.getByText(name, { exact: true }) }).first();
      await expect(row).toContainText(RegExp(` ${grouped(size[width])} words`));
      if (size.outsideBytes > 0)
        await expect(row).toContainText(`${grouped(size.outsideBytes)} bytes outside the heap`);
    }
  }
  await app.open();
  await app.details();

  await expectRows(await run('bigarray_holder'));
  await expect(rows.first()).toContainText('pixels 40 MB');
  await expectRows(await run('slice_keeps_buffer'));
  await expect(rows.first()).toContainText('A slice of 8 bytes');
  await expectRows(await run('unflushed_channel'));
  await expectRows(await run('hidden_holders'));

  const waiters = (await run('cancelled_waiters'))['never.waiters'];
  await expect(rows).toContainText([`never.waiters ${waiters.words} words`]);

  const { a, b, c } = await run('shared_constant');
  await expect(rows).toHaveText([
    RegExp(`^c ${8 * c.words} bytes ${c.words} words Shares ${b.words} words with b, from .*4 ::`),
    RegExp(`^a ${8 * a.words} bytes ${a.words} words $`),
    RegExp(`^b ${8 * b.words} bytes ${b.words} words Shares ${b.words} words with c`),
  ]);

  const sizes = await run('functor_holders');
  await expectRows(sizes);
  await expect(inspector).toContainText(/Cache\.table.*Log’s lines.*Code.*IS.*SM/);
  await app.button('32-bit').click();
  await expect(inspector).toContainText('Sizes only');
  await expectRows(sizes, 'narrowWords');
  await expect(rows.first()).toContainText(`lines ${4 * sizes['Log’s lines'].narrowWords} bytes`);
  await app.expectAccessible();
  await inspector.getByRole('button', { name: 'Log’s lines' }).click();
  await expect(inspector.getByRole('group', { name: 'Why it is alive' })).toContainText('Log');
});

test('the inspector totals allocation by line', async ({ app, page }) => {
  const inspector = page.getByRole('region', { name: 'Inspector' });
  const rows = inspector.getByRole('list', { name: 'Lines' }).getByRole('listitem');
  await app.open();
  await app.details();
  await app.run(readProgram('holders/seq_versus_list'));
  await app.button('By line').click();
  await expect(inspector).toContainText('Nothing has been allocated yet');
  await app.end();
  await expect(rows).toContainText([/^Line 7.*List\.of_seq/, /^Line 6.*List\.map/]);

  // The two lines differ only in their pipelines, which the program itself measures.
  const [list, seq] = realOutput('holders/seq_versus_list').match(/\d+/g)!.map(Number);
  const words = async (line: number) => {
    const row = rows.filter({ hasText: RegExp(`^Line ${line} `) });
    return parseInt((await row.locator('.ranked-measure').textContent())!);
  };
  expect((await words(7)) - (await words(6))).toBe(seq - list);
  await app.expectAccessible();
});
