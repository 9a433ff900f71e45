import { readFileSync } from 'node:fs';
import { expect, test, type App } from './helpers';

async function expectWorking(app: App): Promise<void> {
  await app.run('let () = print_int (6 * 7)');
  await app.end();
  await expect(app.output).toHaveText('42');
}

const ENDLESS = {
  loop: 'let () = while true do () done',
  allocation: 'let () = while true do ignore (Sys.opaque_identity (ref 0)) done',
  printing: 'let () = while true do print_endline "again and again" done',
  finaliser: 'let () = Gc.finalise (fun _ -> while true do () done) (ref 0); Gc.full_major ()',
  alarm: 'let _ = Gc.create_alarm (fun () -> while true do () done)\nlet () = Gc.full_major ()',
};

for (const [name, source] of Object.entries(ENDLESS)) {
  test(`an endless ${name} stops on Stop, and can be continued`, async ({ app, page }) => {
    await app.open();
    await app.run(source);
    await expect(page.getByText('Still running')).toBeVisible();
    await app.button('Stop').click();
    await expect(page.getByText('Stopped after')).toBeVisible();
    await app.timeline.press('End');
    expect(await app.step()).toBe(Number(await app.timeline.getAttribute('max')));
    await app.button('Continue').click();
    await expect(page.getByText('Still running')).toBeVisible();
    expect(await app.source()).toBe(source);
    await expectWorking(app);
  });
}

test('endless recursion ends in Stack_overflow', async ({ app }) => {
  await app.open();
  await app.run('let rec down n = 1 + down (n + 1)\nlet _ = down 0');
  await app.end();
  await expect(app.output).toContainText('Stack_overflow');
  await expectWorking(app);
});

test('passing the heap’s limit names it', async ({ app }) => {
  await app.open();
  await app.run('let _ = Bytes.create 600_000_000');
  await expect(app.output).toContainText('Out_of_memory');
  await expect(app.output).toContainText('512 MB');
  await expectWorking(app);
});

test('only the last megabyte of output is kept, and the page says so', async ({ app }) => {
  await app.open();
  await app.run('let () = print_string (String.make 1_100_000 (Char.chr 10)); print_string "last"');
  await app.end();
  await expect(app.output).toContainText('last');
  await app.button('Show earlier output').click();
  await expect(app.output).toContainText('Only the last 1 MB of output is kept');
});

test('a wild Obj.magic is a crash whose steps can still be seen', async ({ app }) => {
  await app.open();
  await app.run('let () = print_endline "before"\nlet () = (Obj.magic 12345 : unit -> unit) ()');
  await expect(app.output).toContainText('Crash');
  await app.goToNext('Printing');
  await expect(app.output).toContainText('before');
  await expectWorking(app);
});

test('a free list that a wild write has looped is reported, and can be looked at', async ({
  app,
}) => {
  await app.open();
  await app.run(`let () = Gc.set { (Gc.get ()) with allocation_policy = 0; max_overhead = 1_000_000 }
let blocks = Array.init 6 (fun i -> Array.make 3 i)
let () = Gc.full_major ()
let hidden = Obj.new_block Obj.abstract_tag 1
let stale = Obj.raw_field (Obj.repr blocks) 2
let () = blocks.(2) <- [||]; Gc.full_major ()
let () = Obj.set_raw_field hidden 0 stale; Obj.set_raw_field (Obj.field hidden 0) 0 stale
let () = Array.fill blocks 0 6 [||]; Gc.full_major (); ignore (Array.make 5000 0)`);
  await app.end();
  await expect(app.output).toContainText('A free list loops');
  await app.back();
  await expectWorking(app);
});

const DEATHS = {
  crashed: 'setTimeout(() => { throw new Error("planted") })',
  'stopped answering': 'setTimeout(() => close())',
};

for (const [how, code] of Object.entries(DEATHS)) {
  test(`a worker that has ${how} is restarted at the same step`, async ({
    app,
    page,
    expectedFaults,
  }) => {
    expectedFaults.push(/planted/);
    await app.open();
    await app.goToNext('Promotion');
    const step = await app.step();
    await app.forward();
    const sentence = await app.narration.textContent();
    await app.back();
    await app.paste('let half_typed =');
    const replaced = page.waitForEvent('worker', { timeout: 60_000 });
    await page.workers()[0].evaluate(code);
    if (how === 'crashed') await replaced;
    await app.button('Step forward').click();
    await replaced;
    await expect(page.getByRole('alert')).toContainText(how);
    await expect(app.narration).toHaveAttribute('data-step', String(step + 1));
    await expect(app.narration).toHaveText(sentence!);
    await expect(app.program).toHaveText('let half_typed =');
  });
}

test('a failed download of the compiler gets a message, and Run tries again', async ({
  app,
  context,
  expectedFaults,
}) => {
  expectedFaults.push(/Failed to load resource/);
  await context.route('**/ocaml.zip', (route) => route.abort());
  await app.open();
  await app.run('let mine = 1');
  await expect(app.output).toContainText('The compiler could not be loaded');
  await expect(app.program).toHaveText('let mine = 1');
  await context.unrouteAll();
  await expectWorking(app);
});

test('a failed download of the runtime gets a message, and Run tries again', async ({
  app,
  page,
  context,
  expectedFaults,
}) => {
  expectedFaults.push(/Failed to load resource/);
  await context.route('**/assets/main-*.js', (route) => route.abort());
  await page.goto('./');
  await expect(page.getByRole('alert')).toContainText('The runtime could not be downloaded');
  await context.unrouteAll();
  await expectWorking(app);
});

test('a view that fails to download takes nothing else along', async ({
  app,
  page,
  context,
  expectedFaults,
}) => {
  expectedFaults.push(/Failed to load resource/, /dynamically imported module/);
  await context.route('**/assets/HelpDialog-*.js', (route) => route.abort());
  await app.open();
  await app.more('Keyboard shortcuts');
  await expect(page.getByRole('alert')).toContainText('The shortcut sheet could not be downloaded');
  await expectWorking(app);
});

const STORAGE_FAULTS = {
  full: () => {
    for (let size = 1 << 22, key = 0; size >= 1; key++) {
      try {
        localStorage.setItem(`filler${key}`, 'x'.repeat(size));
      } catch {
        size >>= 1;
      }
    }
  },
  blocked: () => {
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('Access is denied.', 'SecurityError');
      },
    });
  },
};

for (const [fault, cause] of Object.entries(STORAGE_FAULTS)) {
  test(`storage that is ${fault} gets a message`, async ({ app, page }) => {
    await page.addInitScript(cause);
    await app.open();
    await expectWorking(app);
    await expect(page.getByRole('alert').filter({ hasText: 'Your program' })).toContainText(
      `storage is ${fault}`,
    );
    await expect(app.program).toHaveText('let () = print_int (6 * 7)');
  });
}

test('what version 1 stored opens whole', async ({ app, page }) => {
  const stored = JSON.parse(readFileSync('src/app/fixtures/storage-v1.json', 'utf8'));
  await page.addInitScript((items: object) => {
    for (const [key, value] of Object.entries(items))
      localStorage.setItem(key, JSON.stringify(value));
  }, stored);
  await page.goto('./');
  await app.end();
  await expect(app.output).toHaveText('café, au lait');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(page.getByRole('separator', { name: 'left column' })).toHaveAttribute(
    'aria-valuenow',
    '40',
  );
  await app.button('Settings').click();
  await expect(page.getByLabel('OCAMLRUNPARAM')).toHaveValue('s=4k,o=80,a=1');
  await expect(page.getByRole('radio', { name: 'No naked pointers' })).toBeChecked();
});
