import { readProgram, realOutput } from '../src/testing/programs';
import { expect, test } from './helpers';
import { obstacle } from './sight';

test.slow();

test('classroom scale prints what real OCaml prints, and says why finalisers never ran', async ({
  app,
}) => {
  await app.open();
  for (const name of ['constant_size', 'finalise_constant', 'no_finaliser_at_exit']) {
    await app.run(readProgram(`scale/${name}`));
    await app.end();
    await expect(app.output).toHaveText(realOutput(`scale/${name}`));
  }
  await expect(app.narration).toContainText('2 waiting finalisers never run: no collection');
});

test('where sooner collections change the output, the page offers real scale', async ({ app }) => {
  await app.open();
  await app.run(`let weak = Weak.create 1
let () = Weak.set weak 0 (Some (ref 1))
let () = for i = 1 to 1000 do ignore (Sys.opaque_identity (ref i)) done
let () = print_string (if Weak.check weak 0 then "kept" else "gone")`);
  await app.end();
  await expect(app.output).toHaveText('gone');
  await expect(app.page.getByText('At real scale the program prints something else')).toBeVisible();
  await app.expectAccessible();

  await test.step('on a phone, beside the output and the inspector', async () => {
    await app.showView('Table');
    await app.page.getByRole('table').getByRole('button', { name: /weak/ }).first().click();
    await app.page.setViewportSize({ width: 390, height: 844 });
    const inspector = app.page.getByRole('region', { name: 'Inspector' });
    for (const part of [
      app.output.getByText('gone'),
      app.button('Run at real scale'),
      inspector.getByText('What would die without it'),
    ]) {
      await expect.poll(() => obstacle(part)).toBeNull();
    }
  });
  await app.button('Run at real scale').click();
  await expect(app.output).toHaveText('kept');
  await expect(app.button('Run at real scale')).toHaveCount(0);
});
