/** What the page says of finalisers, alarms, weak cells, objects and compactions. */
import type { Locator, Page } from '@playwright/test';
import { readProgram, realOutput } from '../src/testing/programs';
import { expect, test, type App } from './helpers';

async function opened(page: Page, title: string): Promise<Locator> {
  const panel = page.getByRole('region', { name: title, exact: true });
  const toggle = panel.getByRole('button', { name: title }).first();
  if ((await toggle.getAttribute('aria-expanded')) !== 'true') await toggle.click();
  return panel;
}

async function inspected(app: App, variable: string): Promise<Locator> {
  await app.showView('Table');
  await app.page
    .getByRole('tabpanel')
    .getByRole('button', { name: RegExp(`^${variable}\\b`) })
    .first()
    .click();
  const inspector = app.page.getByRole('region', { name: 'Inspector', exact: true });
  await expect(inspector).toContainText(`${variable}=`);
  // The first button is the value of the variable.
  await inspector.getByRole('button').first().click();
  return inspector;
}

test('the page tells the truth about each kind of program', async ({ app, page }) => {
  const run = (name: string) => app.run(readProgram(`sentences/${name}`));
  page.setDefaultTimeout(20_000);
  await app.open();
  await app.details();

  await run('allocation_in_finaliser');
  await app.goToNext('Finaliser called');
  await app.forward();
  await expect(app.narration).toContainText('called on line 2 in the finaliser from line 6');
  await expect(await opened(page, 'Finalisers')).toContainText('ref 42');

  await run('finalise_tail_call');
  await app.end();
  await expect(await opened(page, 'Finalisers')).toContainText('finalise on line 4');

  await run('finalise_last_captures');
  await app.end();
  await expect(await opened(page, 'Finalisers')).toContainText(
    'its closure holds v, the value itself. Copy what it needs',
  );

  await run('weak_integer');
  await app.end();
  const [cell, data] = realOutput('sentences/weak_integer').trim().split(' ');
  const entries = (await opened(page, 'Weak pointers')).locator('.work-weak');
  await expect(entries).toHaveText([RegExp(`cell 0 = ${cell}`), RegExp(`data = ${data}`)]);

  await run('weak_set');
  await app.end();
  await opened(page, 'Weak pointers');
  await expect(entries).toHaveText([
    /set weak set.*"literal".*"ggg" from line 7 was held only weakly/,
    /tbl ephemeron table.*ref 2.*"kkk" from line 8/,
  ]);

  await run('kinds_of_value');
  await app.end();
  await expect(await inspected(app, 'xt')).toContainText("Ext 'C'");
  await expect(await inspected(app, 'ob')).toContainText(/hits\W*3.*tag\W*'o'/);

  await run('object_fields');
  await app.end();
  const object = await inspected(app, 'a');
  await expect(object).toContainText(/class account/);
  await expect(object).toContainText(/line 7/);
  await expect(object).toContainText(/active\W*true.*grade\W*'A'.*history\W*\[\]/);

  await run('alarm_rings_itself');
  await app.end();
  await expect(await opened(page, 'Alarms')).toContainText(
    'It rang itself again 20 times: its own Gc.full_major on line 5',
  );

  await app.run(readProgram('placed/automatic_compaction'));
  await app.goToNext('Compaction');
  await expect(app.narration).toContainText(
    /estimated overhead.*%, which reaches max_overhead 500/,
  );
});
