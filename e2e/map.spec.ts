import type { Locator, Page } from '@playwright/test';
import { expect, test } from './helpers';
import { obstacle } from './sight';

const blocks = (page: Page, filter = ''): Locator => page.locator(`.map-blocks > ${filter || 'g'}`);
const section = (page: Page, area: string): Locator =>
  page.locator(`.map-section[data-area=${area}]`);
const labelled = (page: Page, text: string, area: string): Locator =>
  blocks(page, `[data-area=${area}][data-label*='${text}']`);

const zoom = (page: Page, name: string): Promise<void> =>
  page.getByRole('group', { name: 'Major heap zoom' }).getByRole('button', { name }).click();

async function expectRingRound(page: Page, role: string, block: Locator): Promise<void> {
  const ring = page.locator(`.map-ring[data-role=${role}] .map-ring-line`).first();
  await expect(async () => {
    const [outer, inner] = [(await ring.boundingBox())!, (await block.boundingBox())!];
    expect(Math.abs(outer.y - inner.y)).toBeLessThan(10);
    expect(Math.abs(outer.x + outer.width - inner.x - inner.width)).toBeLessThan(10);
  }).toPass({ timeout: 5000 });
}

/** A colour token, written as computed styles are. */
async function token(page: Page, name: string): Promise<string> {
  return page.evaluate((variable) => {
    const probe = document.body.appendChild(document.createElement('i'));
    probe.style.color = `var(${variable})`;
    const { color } = getComputedStyle(probe);
    probe.remove();
    return color;
  }, name);
}

const LIBRARIES = `module Names = Map.Make (String)
type pet = { name : string; tag : bytes }
let ages = Hashtbl.create 2
let pets = ref Names.empty
let adopt name =
  pets := Names.add name { name; tag = Bytes.make 2 'x' } !pets;
  Hashtbl.replace ages name 1
let () =
  Gc.full_major ();
  adopt (String.uppercase_ascii "rex");
  Gc.full_major ();
  pets := Names.empty;
  Hashtbl.reset ages;
  adopt (String.uppercase_ascii "tom");
  Gc.full_major ();
  Printf.printf "%d\\n" (Names.cardinal !pets)`;

const ONE_PROMOTION = `type point = { x : int; y : int }
let kept = { x = Sys.opaque_identity 31; y = 42 }
let lost = ignore (Sys.opaque_identity (ref 77))
let () = Gc.minor (); print_int kept.x`;

test('blocks are promoted, and turn grey, black and blue', async ({ app, page }) => {
  test.slow();
  await app.open();
  await app.run(LIBRARIES);
  await app.finished();
  // At the second call, the pet has just been made.
  await app.goToNext('A call to Gc');
  await app.goToNext('A call to Gc');
  const young = blocks(page, '[data-area=minor][data-label^="{name"]');
  await expect(young).toHaveAttribute('data-label', /"REX"/);
  await expect(young).toHaveAttribute('data-state', 'young');
  const id = await young.getAttribute('data-id');
  await young.click();
  await page.getByRole('button', { name: /^Breakpoints/ }).click();
  await page.getByRole('checkbox', { name: /selected block/ }).check();
  await page.keyboard.press('Escape');

  const pet = blocks(page, `[data-id="${id}"][data-area=major]`);
  async function expectAt(event: string, state: RegExp, fill?: string): Promise<void> {
    await expect(async () => {
      await app.button('Next breakpoint').click();
      expect(await app.event()).toBe(event);
    }).toPass({ intervals: [0], timeout: 60_000 });
    await expect(pet).toHaveAttribute('data-state', state);
    await expect(pet).toBeInViewport();
    if (fill) await expect(pet.locator('.map-fill')).toHaveCSS('fill', fill);
  }
  await expectAt('promote', /white|black/);
  await expect(young).toHaveAttribute('data-state', 'forwarded');
  await expectAt('markFind', /grey/, await token(page, '--grey-fill'));
  await expectAt('markScanned', /black/, await token(page, '--black-fill'));
  await expectAt('sweepKeep', /white/, await token(page, '--white-fill'));
  await expectAt('sweepFree', /free/, await token(page, '--blue-fill'));
  await app.end();
  await expect(pet).toHaveCount(0);
  await expect(app.output).toHaveText('1');
});

test('a promotion leaves a ghost, travels, and is undone by stepping back', async ({
  app,
  page,
}) => {
  await app.open();
  await app.run(ONE_PROMOTION);
  await app.goToNext('Promotion');
  await app.back();
  const young = blocks(page, '[data-area=minor][data-words="3"]').filter({ hasText: '31' });
  await expect(young).toHaveAttribute('data-state', 'young');
  await expect(young.locator('.map-header-text')).toHaveText('2');
  await expect(young.locator('.map-cell-text')).toHaveText(['31', '42']);
  const id = await young.getAttribute('data-id');

  // Motion is over too soon to be caught, so each animation is noted as it starts.
  await page.evaluate(() => {
    const { animate } = Element.prototype;
    Element.prototype.animate = function (frames, options) {
      const { motion } = (this as SVGElement).dataset;
      const { direction } = options as KeyframeAnimationOptions;
      if (motion === 'travel') document.body.dataset.travelled = direction;
      return animate.call(this, frames, options);
    };
  });
  await app.forward();
  await expect(page.locator('body')).toHaveAttribute('data-travelled', 'normal');
  await expect(blocks(page, `[data-id="${id}"][data-area=minor]`)).toHaveAttribute(
    'data-state',
    'forwarded',
  );
  const copy = blocks(page, `[data-id="${id}"][data-area=major]`);
  await expect(copy).toHaveAttribute('data-region', 'chunk 1');
  await expect(page.locator('.map-overlay .map-arrow[data-kind=forward]')).toHaveCount(1);
  await expect(page.locator('.map-tag')).toHaveText('copied');
  await expect(page.locator('.map-sprite')).toHaveCount(0);
  await expect(copy).toHaveCSS('opacity', '1');
  await expectRingRound(page, 'step', copy);

  await app.back();
  await expect(page.locator('body')).toHaveAttribute('data-travelled', 'reverse');
  await expect(young).toHaveAttribute('data-state', 'young');
  await expect(copy).toHaveCount(0);

  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.evaluate(() => (document.body.dataset.travelled = 'no'));
  await app.forward();
  await expect(copy).toBeVisible();
  await expect(page.locator('body')).toHaveAttribute('data-travelled', 'no');
});

test('the selection follows a block, and garbage is shown on request', async ({ app, page }) => {
  await app.open();
  await app.run(ONE_PROMOTION);
  await app.goToNext('Minor collection');
  await expect(blocks(page, '[data-faded]')).toHaveCount(0);
  await app.button('More').click();
  await page.getByRole('checkbox', { name: 'Show garbage' }).check();
  await page.keyboard.press('Escape');
  await expect(blocks(page, '[data-faded=garbage] .map-cell-text')).toHaveText(['77']);

  const kept = blocks(page, '[data-label^="{x=31"]');
  await page.locator('[data-root=kept]').click();
  await expect(page.locator('.map-overlay .map-arrow[data-role=outgoing]')).toHaveCount(1);
  await expect(blocks(page, '[data-lit] .map-cell-text')).toHaveText(['31', '42']);
  await kept.hover();
  await expect(page.getByRole('tooltip')).toContainText('young: in the minor heap');
  await kept.click();
  await expectRingRound(page, 'selection', kept);
  await expect(page.locator('[data-root=kept]')).toHaveAttribute('data-lit', 'selection');
  await expect(page.locator('.map-overlay .map-arrow[data-role=incoming]').first()).toBeVisible();

  // After a click, the arrow keys still move the playhead.
  const step = await app.step();
  await page.keyboard.press('ArrowRight');
  await expect(page.locator('.map-scene')).toHaveAttribute('data-step', String(step + 1));
  await app.end();
  await expect(kept).toHaveAttribute('data-area', 'major');
  await expectRingRound(page, 'selection', kept);
});

test('the keyboard walks from block to block', async ({ app, page }) => {
  await app.open();
  await app.run(ONE_PROMOTION);
  await app.goToNext('Minor collection');
  const step = await app.step();
  await page.getByRole('group', { name: 'Heap map' }).focus();
  await page.keyboard.press('Home');
  await expectRingRound(page, 'selection', blocks(page).filter({ hasText: '77' }));
  await page.keyboard.press('ArrowRight');
  await expectRingRound(page, 'selection', blocks(page).filter({ hasText: '31' }));
  expect(await app.step()).toBe(step);
});

test('finalisers, weak pointers and the sweep cursor are drawn, and text stays text', async ({
  app,
  page,
}) => {
  await app.open();
  await app.run(`let held = String.concat "" [ "<b>"; "&" ]
let weak = Weak.create 1
let () = Weak.set weak 0 (Some held); Gc.finalise ignore held; Gc.full_major (); print_string held`);
  await app.goToNext('Sweep starts');
  const held = labelled(page, '"<b>&"', 'major');
  await expect(held.locator('[data-badge]')).toHaveText(['F', 'W']);
  await expect(page.locator('.map-markers [data-marker=sweep]')).toHaveAttribute('data-word', '0');
  await held.click();
  const weakArrow = page.locator('.map-overlay .map-arrow[data-kind=weak] .map-arrow-line');
  await expect(weakArrow).toHaveCSS('stroke-dasharray', /^0px, /);
  await app.back();
  await expect(page.locator('.map-markers [data-marker=sweep]')).toHaveCount(0);
});

test('blocks and roots go by their names, and the legend lists what is there', async ({
  app,
  page,
}) => {
  await app.open();
  await app.run(`type shape = Box of int | Ring of int
let n = Sys.opaque_identity 21
let both = (Box n, Ring n)
let () = print_endline "made"`);
  await app.end();
  const names = page.locator('.map-blocks [data-names]');
  for (const name of [/^Box 21$/, /^Ring 21$/, /^\(Box 21, Ring 21\)$/]) {
    await expect.poll(() => obstacle(names.filter({ hasText: name }), 12)).toBeNull();
  }
  await expect(page.locator('[data-root=n]')).toHaveText('n = 21');
  await expect(page.locator('.map-legend')).toHaveAccessibleName(
    'Legend: young, free, size, pointer',
  );
  await expect(blocks(page, '[data-state=free]')).toHaveText('free · 192 words');

  await expect(blocks(page, '[data-area=static]')).toHaveCount(0);
  await app.button('Static area').click();
  await expect(labelled(page, '"made"', 'static')).toBeInViewport();
  await app.button('Library data').click();
  await expect(blocks(page, '[data-area=library]').first()).toBeAttached();
  await app.expectAccessible();
});

test('a heap too large for the view folds rows, and scrolls on request', async ({ app, page }) => {
  await page.setViewportSize({ width: 1000, height: 560 });
  await app.open();
  await app.run('let numbers = List.init 200 succ\nlet () = Gc.minor ()');
  await app.end();
  const map = page.getByRole('group', { name: 'Heap map' });
  const overflow = () => map.evaluate((element) => element.scrollHeight - element.clientHeight);
  const cells = labelled(page, ' :: ', 'major');
  expect(await overflow()).toBe(0);
  expect(await cells.count()).toBeLessThan(200);

  await page
    .getByRole('button', { name: /^Unfold/ })
    .first()
    .click();
  await expect(cells).toHaveCount(200);
  await map.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(cells.last()).toBeInViewport();
  await expect(page.locator('[data-root=numbers]')).toBeInViewport();
  await app.button('Fold to fit').click();
  await expect.poll(overflow).toBe(0);
});

test('a finaliser leaves its block for the queue and runs, and an alarm rings', async ({
  app,
  page,
}) => {
  await app.open();
  await app.run(`let () = Gc.finalise ignore (ref (Sys.opaque_identity 7))
let () = Gc.full_major ()
let alarm = Gc.create_alarm ignore
let () = Gc.full_major ()`);
  const token = page.locator('.map-tokens > [data-look=finaliser]');
  await app.goToNext('Finaliser queued');
  await expect(token).toHaveAttribute('data-tray', 'Finaliser queue');
  await expect(token).toContainText('ref 7');
  await app.goToNext('Finaliser called');
  await expect(token).toHaveAttribute('data-tray', 'Running');
  await app.goToNext('Alarm rings');
  await expect(page.locator('.map-tokens > [data-look=bell][data-active]')).toHaveText('ringing');
  await expect(token).toHaveCount(0);
});

test('a million blocks zoom from the whole heap to one word, and are found by site', async ({
  app,
  page,
}) => {
  test.slow();
  await app.open();
  await app.configure({ scale: 'Real' });
  await app.run(`let rec build n list = if n = 0 then list else build (n - 1) (n :: list)
let numbers = build 1_000_000 []
let needle = (Sys.opaque_identity 123, 456)
let () = Gc.minor (); print_int (List.length numbers + fst needle)`);
  await app.end();
  const major = section(page, 'major');
  await expect(major).toHaveAttribute('data-detail', 'digest');
  await expect(labelled(page, '(123, 456)', 'major')).toBeInViewport();
  await zoom(page, 'Whole');
  await expect(major).toHaveAttribute('data-detail', 'bins');
  expect(Number(await major.getAttribute('data-end-word'))).toBeGreaterThan(3_000_000);

  await major.locator('.map-canvas canvas').hover();
  await expect(async () => {
    await page.mouse.wheel(0, -120);
    await expect(major).toHaveAttribute('data-detail', 'words', { timeout: 500 });
  }).toPass({ intervals: [0], timeout: 60_000 });
  await expect(labelled(page, ' :: ', 'major').first()).toHaveAttribute('data-words', '3');
  const before = Number(await major.getAttribute('data-start-word'));
  await major.locator('.map-minimap canvas').click({ position: { x: 60, y: 8 } });
  await expect
    .poll(async () => Number(await major.getAttribute('data-start-word')))
    .toBeLessThan(before / 2);

  await zoom(page, 'Whole');
  await expect(major).toHaveAttribute('data-detail', 'bins');
  await app.button('Map options').click();
  await app.button('Find by site').click();
  const sites = page.getByRole('list', { name: 'Allocation sites' }).getByRole('button');
  await expect(sites.first()).toContainText('1,000,000 blocks, 3,000,000 words');
  await page.getByRole('searchbox').fill('line 3');
  await sites.first().click();
  await app.button('Next block').click();
  const needle = blocks(page, '[data-lit]');
  await expect(needle.locator('.map-cell-text')).toHaveText(['123', '456']);
  await zoom(page, 'Names');
  await expect(major).toHaveAttribute('data-detail', 'digest');
  await expect(needle).toBeInViewport();
});

test('two fingers zoom the map in and out', async ({ app, page }) => {
  await app.open();
  await app.configure({ scale: 'Real' });
  const major = section(page, 'major');
  const wordsInSight = async () =>
    Number(await major.getAttribute('data-end-word')) -
    Number(await major.getAttribute('data-start-word'));
  await zoom(page, 'Whole');
  await expect(major).toHaveAttribute('data-detail', /bins|blocks/);
  const whole = await wordsInSight();
  const { x, y, width, height } = (await major.locator('.map-canvas canvas').boundingBox())!;
  const touch = await page.context().newCDPSession(page);
  async function pinch(...spreads) {
    for (const [index, spread] of spreads.entries()) {
      await touch.send('Input.dispatchTouchEvent', {
        type: index === 0 ? 'touchStart' : 'touchMove',
        touchPoints: [-1, 1].map((side) => ({
          x: x + width / 2 + side * spread,
          y: y + height / 2,
        })),
      });
    }
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  }

  await pinch(30, 60, 120);
  await expect.poll(wordsInSight).toBeLessThan(whole / 2);
  await pinch(240, 120, 60, 30, 15);
  await expect.poll(wordsInSight).toBe(whole);
});

test('the table lists the same blocks, and shares the selection', async ({ app, page }) => {
  await app.open();
  await app.run(ONE_PROMOTION);
  await app.goToNext('Promotion');
  await app.showView('Table');
  const rowIn = (name: string, text: string): Locator =>
    page.getByRole('table', { name }).getByRole('row').filter({ hasText: text });
  await expect(
    rowIn('Minor heap', 'ref').getByRole('cell', { name: 'young', exact: true }),
  ).toBeVisible();
  await expect(rowIn('Minor heap', 'forwarded')).toHaveCount(1);
  const copy = rowIn('Major heap', 'this step: copied');
  await expect(copy.locator('code')).toHaveText(['31', '42']);
  await expect(rowIn('Roots', 'kept')).toHaveCount(1);
  await copy.getByRole('button').first().click();
  await app.expectAccessible();
  await app.showView('Map');
  await expectRingRound(
    page,
    'selection',
    blocks(page, '[data-area=major]').filter({ hasText: '31' }),
  );
  await app.expectAccessible();
});
