import AxeBuilder from '@axe-core/playwright';
import type { Locator, Page } from '@playwright/test';
import { LARGE_ARRAYS, REAL_SLICES, realStat } from '../src/testing/slices';
import { expect, test } from './helpers';

test.slow();

const fold = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const toggle = (panel: Locator) => panel.locator('h2 button');
const list = (panel: Locator, name: string) => panel.getByRole('list', { name, exact: true });

/** Leaves on each element that travels the side that it came from. */
async function noteJourneys(page: Page): Promise<void> {
  await page.addInitScript(() => {
    const { animate } = Element.prototype;
    Element.prototype.animate = function (frames, timing) {
      const from = (frames as { translate?: string[] }).translate?.[0];
      if (from) this.setAttribute('data-came-from', from.includes(' -') ? 'above' : 'below');
      return animate.call(this, frames, timing);
    };
  });
}

/** On ocamlrun this prints inner, ring, caught, ring: the alarm first rings inside "releases". */
const FINALISERS = `type file = { name : string; mutable fd : int }
let saved = ref None
let kept = ref []
let () = ignore (Gc.create_alarm (fun () -> print_endline "ring"))
let open_file name = { name; fd = 3 }
let leak () =
  let f = open_file "self" in
  Gc.finalise (fun _ -> print_endline f.name) f
let watch name action = Gc.finalise action (open_file name)
let () =
  leak ();
  kept := [ open_file "kept" ];
  Gc.finalise ignore (List.hd !kept);
  watch "raises" (fun _ -> failwith "no");
  watch "inner" (fun _ -> print_endline "inner");
  watch "releases" (fun _ -> Gc.finalise_release (); ignore (List.init 3 succ));
  watch "phoenix" (fun f -> saved := Some f);
  (try Gc.full_major () with Failure _ -> print_endline "caught");
  Gc.full_major ();
  watch "late" ignore
`;

test('a finaliser’s card travels, and says why it has not been called', async ({ app, page }) => {
  await noteJourneys(page);
  await app.open();
  await app.run(FINALISERS);
  const panel = fold(page, 'Finalisers');
  const cards = (lane: string) => list(panel, lane).getByRole('listitem');
  const card = (lane: string, name: string) => cards(lane).filter({ hasText: `"${name}"` });

  await app.goToNext('Finaliser called');
  await expect(cards('Running')).toHaveText([/phoenix/]);
  await expect(cards('Queued')).toHaveText([/^1st.*releases/, /^2nd.*inner/, /^3rd.*raises/]);
  await app.back();
  await expect(card('Queued', 'phoenix')).toHaveAttribute('data-came-from', 'below');
  await app.forward();
  await expect(card('Running', 'phoenix')).toHaveAttribute('data-came-from', 'above');
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await app.back();
  await expect(card('Queued', 'phoenix')).not.toHaveAttribute('data-came-from');
  await app.forward();

  await app.goToNext('Finaliser called');
  await app.goToNext('Finaliser called');
  await expect(cards('Running')).toHaveText([/releases.*released/, /inner/]);
  await expect(card('Done', 'phoenix')).toContainText('resurrected');
  await card('Queued', 'raises').getByRole('button', { name: 'why?' }).click();
  await expect(card('Queued', 'raises')).toContainText('waits for the finaliser below');
  await app.expectAccessible();

  await app.goToNext('Alarm rings');
  await expect(fold(page, 'Alarms').getByRole('listitem')).toHaveText(/rang once.*Ringing now/);
  await expect(page.locator('[data-mark=alarm][data-now]')).toBeVisible();

  await app.end();
  await expect(fold(page, 'Alarms')).toContainText('rang 2 times');
  await expect(cards('Done').filter({ hasText: 'raised' })).toHaveText([/^4th/, /^3rd/]);
  await expect(card('Done', 'releases')).toContainText('gone');
  await expect(card('Watching', 'self')).toContainText('its closure holds f, the value itself');
  await card('Watching', 'late').getByRole('button', { name: 'why?' }).click();
  await expect(card('Watching', 'late')).toContainText(/yet to be found dead.*program has ended/);
  const kept = card('Watching', 'kept');
  await kept.locator('.finaliser-head .chip').click();
  await expect(kept).toContainText(/its value is alive\. kept is a root/);
  await expect(kept.locator('.finaliser-head .chip')).toHaveAttribute('aria-pressed', 'true');
});

/** Leaves holes of many sizes between small arrays, and then asks for one of 29 words. */
const HOLES = `let slots = Array.make 24 [||]
let cells = Weak.create 2
let () =
  Array.iteri (fun i _ -> slots.(i) <- Array.make (if i mod 2 = 0 then 1 else 1 + i * 7 mod 12 * 3) i) slots;
  Weak.set cells 0 (Some slots.(0));
  Weak.set cells 1 (Some slots.(1));
  Gc.minor ();
  Array.iteri (fun i _ -> if i mod 2 = 1 then slots.(i) <- [||]) slots;
  Gc.full_major ();
  print_endline "holes";
  ignore (Sys.opaque_identity (Array.make 29 0));
  slots.(3) <- Array.make 2 77;
  print_endline "stored";
  Gc.minor ()
`;

test('each work list opens in its phase, and free lists have their policy’s shape', async ({
  app,
  page,
}) => {
  await app.open();
  await app.run(HOLES);
  await app.configure({ parameters: 'O=1000000' });
  const [remembered, copies, marking, free, weak] = [
    'Remembered set',
    'Copies to scan',
    'Mark stack',
    'Free lists',
    'Weak pointers',
  ].map((name) => fold(page, name));
  const numbers = (chips: Locator, name = 'size') =>
    chips.evaluateAll(
      (all, key) => all.map((each) => Number((each as HTMLElement).dataset[key])),
      name,
    );

  await app.goToNext('Major cycle starts');
  await app.stepUntil('markRoot');
  await expect(list(marking, 'Stack').locator('.chip').first()).toHaveAttribute(
    'data-state',
    'grey',
  );
  await expect(toggle(copies)).toHaveAttribute('aria-expanded', 'false');

  await app.goToNext('Weak pointer cleared');
  await expect(weak.locator('[data-now] li')).toHaveText([/cell 0.*\[\|0\|\]/, /cell 1.*empty/]);
  await expect(toggle(marking)).toHaveAttribute('aria-expanded', 'false');

  const findRoom = async () => {
    await app.goToNext('Printing');
    await app.stepUntil('fitChosen');
    const [chosen] = await numbers(free.locator('[data-now=chosen]'));
    return { chosen, sizes: await numbers(free.locator('.chip')) };
  };
  const best = await findRoom();
  expect(best.chosen).toBe(Math.min(...best.sizes.filter((size) => size >= 29)));
  const tree = await numbers(list(free, 'Tree of sizes').locator('.chip'));
  expect(tree.length).toBeGreaterThan(1);
  expect(tree).toEqual(best.sizes.filter((size) => size > 16).sort((a, b) => a - b));
  await expect(free.locator('.work-small').first()).toContainText(/^\d+ words at \d+/);
  await expect(free).toContainText(
    /In all, [\d,]+ words with headers.*size as OCaml counts it, without the header/,
  );

  await app.goToNext('Printing');
  await expect(remembered.getByRole('listitem')).toHaveText([/field 3.*\[\|77; 77\|\]/]);
  await remembered.getByRole('button', { name: /^\[\|77; 77/ }).click();
  await app.goToNext('Promotion');
  await expect(list(copies, 'To scan').getByRole('button', { pressed: true })).toHaveText(/77; 77/);

  await app.configure({ parameters: 'O=1000000,a=1' });
  await app.home();
  const first = await findRoom();
  expect(first.chosen).toBe(first.sizes.find((size) => size >= 29));
  expect(await numbers(free.locator('[data-shadowed]'))).toEqual(
    first.sizes.filter((size, index) => first.sizes.slice(0, index).some((each) => each >= size)),
  );

  await app.configure({ parameters: 'O=1000000,a=0' });
  await app.home();
  const next = await findRoom();
  const fromCursor = await numbers(free.locator('[data-cursor] .chip, [data-cursor] ~ li .chip'));
  expect(next.chosen).toBe([...fromCursor, ...next.sizes].find((size) => size >= 29));
  await expect(free.getByText('cursor', { exact: true })).toBeVisible();
});

const grouped = (n: number) => n.toLocaleString('en');
const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

test('pacing and Gc.stat show the figures of ocamlrun', async ({ app, page }) => {
  await app.open();
  const [first, second] = REAL_SLICES;
  await app.run(LARGE_ARRAYS.source);
  await app.configure({ scale: 'Real', parameters: LARGE_ARRAYS.parameters });
  const pacing = fold(page, 'Pacing');
  const figure = (label: string) =>
    pacing.getByRole('row', { name: label }).getByRole('cell').last();

  await app.goToNext('Major slice');
  await expect(figure('New major words')).toHaveText(grouped(first.allocatedWords));
  await expect(figure('Put off a slice')).toHaveText(percent(first.putOffShare));
  await expect(figure('Share for this slice')).toHaveText(percent(first.share));
  await expect(figure('Words to mark')).toHaveText(grouped(first.workWords));
  await expect(pacing).toContainText(
    `${grouped(first.allocatedWords)} words entered the major heap`,
  );
  await expect(list(pacing, 'Buckets').getByRole('listitem')).toHaveCount(3);
  await pacing.getByRole('button', { name: 'Later slice' }).click();
  await expect(figure('Words to sweep')).toHaveText(grouped(second.workWords));
  await expect(pacing).toContainText('Most of it is backlog');

  await app.end();
  const stat = fold(page, 'Gc.stat');
  await toggle(stat).click();
  const fields = ['major_collections', 'compactions', 'forced_major_collections', 'heap_words'];
  for (const field of [...fields, 'top_heap_words', 'heap_chunks', 'fragments']) {
    const value = stat.locator(`[data-field=${field}] .stat-value`);
    await expect(value, field).toHaveText(grouped(realStat(field)));
  }
  await expect(stat.locator('.stat-meaning')).toHaveCount(17);
  await page.emulateMedia({ colorScheme: 'dark' });
  await toggle(pacing).click();
  await app.expectAccessible();
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 } });
  const dockOf = (page: Page) => page.getByRole('group', { name: 'Beside the stage' });

  async function openLesson(page: Page, lesson: string): Promise<void> {
    await page.goto(`./#lesson=${lesson}`);
    await expect(dockOf(page)).toBeVisible({ timeout: 60_000 });
  }

  test('a card leaves the queue and runs, and the bell rings, inside the dock', async ({
    app,
    page,
  }) => {
    await noteJourneys(page);
    await app.open();
    await app.run(`type cup = Tea of int
let serve n = Gc.finalise (fun (Tea n) -> print_int n) (Tea n)
let () = serve 1; serve 2; Gc.major ()
let () = ignore (Gc.create_alarm print_newline); Gc.full_major (); Gc.full_major ()`);
    await app.goToNext('Finaliser called');
    await app.details(false);
    const dock = dockOf(page);
    // The manual: finalisers run in the reverse order of their registration.
    await expect(list(dock, 'Running')).toHaveText(/Tea 2/);
    await expect(list(dock, 'Queued')).toHaveText(/Tea 1/);
    await expect(dock.getByRole('heading', { level: 3 })).toHaveText(['Queued', 'Running']);
    await expect(dock.getByText('No other finaliser starts')).toBeInViewport({ ratio: 1 });
    await app.back();
    await expect(list(dock, 'Queued').getByRole('listitem')).toHaveText([/Tea 2/, /Tea 1/]);
    await app.forward();
    await expect(list(dock, 'Running').getByRole('listitem')).toHaveAttribute('data-came-from');
    await app.expectAccessible();

    await app.goToNext('Alarm rings');
    await app.details(false);
    await expect(dock.locator('[data-alarm=ringing] .icon')).toBeInViewport({ ratio: 1 });
    await expect(dock).not.toContainText('nothing keeps');
  });

  // 9 words ÷ (⅔ × 192 × 120 ÷ 220) = 12.9%
  test('pacing leads with its one figure and the cause', async ({ page }) => {
    await openLesson(page, '8');
    const dock = dockOf(page);
    await expect(dock.locator('.pacing-headline > b')).toHaveText('13%');
    await expect(dock.getByText('13% owed for 9 new major words')).toBeInViewport({ ratio: 1 });
    await expect(dock.getByRole('table')).toHaveCount(0);
  });

  test('Gc.stat shows just the counters that the caption names, and the table gathers its blocks', async ({
    app,
    page,
  }) => {
    await openLesson(page, '10');
    const names = dockOf(page).locator('[data-names^="counter:"]');
    await expect(names.first()).toHaveText('live_words');
    expect(await names.count()).toBeLessThan(6);
    for (const name of await names.all()) await expect(name).toBeInViewport({ ratio: 1 });

    await app.showView('Table');
    const talkedOf = page.getByRole('table', { name: 'What the caption talks about' });
    await expect(talkedOf.locator('[data-names^="block:"]').first()).toBeInViewport({ ratio: 1 });
    await expect(talkedOf).toContainText('Major heap, word');
    await expect(page.locator('.heap-table-blocks [data-subject]')).not.toHaveCount(0);
    expect(
      (await new AxeBuilder({ page }).include('.heap-table').include('.dock').analyze()).violations,
    ).toEqual([]);
  });
});
