/** Each kind of SVG export, drawn by librsvg, against the PNG that Chromium makes of the same view. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, saved, test, type App } from '../helpers';
import { tangle } from '../tangle';
import { required } from './driver';

/** The PNG's scale. */
const ZOOM = '2';

const PROGRAM = `type r = {name : string; mutable xs : int list list}
let rows = [[1; 2]; List.init 2 succ]
let r = {name = String.concat "   " ["a"; "<b>"]; xs = List.map Fun.id rows}
let gap = ref "x   y"
let w = Weak.create 1
let () = Weak.set w 0 (Some r); Gc.finalise ignore r
let () = let local = [Some r] in Gc.full_major (); ignore (Sys.opaque_identity local)`;

const rendered = (svg: Buffer | string): Buffer =>
  execFileSync(required(['rsvg-convert'], 'librsvg2-bin'), ['--zoom', ZOOM], {
    input: svg,
    maxBuffer: Infinity,
  });

/**
 * Runs in the page. The places where two pictures differ by more than the smoothing of edges does:
 * squares in which many pixels of one are like none near them in the other.
 */
async function differences(pngs: string[]): Promise<string[]> {
  // A hairline as long as a letter, such as `_`, may be smoothed over two rows in one of them.
  const [REACH, TOLERANCE, SQUARE, MOST_STRAYS] = [2, 48, 24, 20];
  const [a, b] = await Promise.all(
    pngs.map(async (png) => {
      const bytes = Uint8Array.from(atob(png), (each) => each.charCodeAt(0));
      const image = await createImageBitmap(new Blob([bytes]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
      context.drawImage(image, 0, 0);
      const { width, height, data } = context.getImageData(0, 0, image.width, image.height);
      return { width, height, data };
    }),
  );
  const { width, height } = a;
  if (b.width !== width || b.height !== height) return ['their sizes'];
  const isStray = (own: Uint8ClampedArray, other: Uint8ClampedArray, at: number): boolean => {
    if (Math.abs(own[at] - other[at]) <= TOLERANCE) return false;
    let [least, most] = [255, 0];
    for (let dy = -REACH; dy <= REACH; dy++) {
      for (let dx = -REACH; dx <= REACH; dx++) {
        const near = other[at + 4 * (dy * width + dx)] ?? other[at];
        [least, most] = [Math.min(least, near), Math.max(most, near)];
      }
    }
    return own[at] < least - TOLERANCE || own[at] > most + TOLERANCE;
  };
  const strays = new Map<string, number>();
  for (let pixel = 0; pixel < width * height; pixel++) {
    let differs = false;
    for (let at = 4 * pixel; at < 4 * pixel + 3; at++) {
      differs ||= isStray(a.data, b.data, at) || isStray(b.data, a.data, at);
    }
    if (!differs) continue;
    const square = [pixel % width, Math.floor(pixel / width)].map((n) => n - (n % SQUARE)).join();
    strays.set(square, (strays.get(square) ?? 0) + 1);
  }
  return [...strays].filter(([, n]) => n > MOST_STRAYS).map(([at, n]) => `${n} pixels at ${at}`);
}

const compare = (page: Page, ...pngs: Buffer[]): Promise<string[]> =>
  page.evaluate(
    differences,
    pngs.map((png) => png.toString('base64')),
  );

async function expectAlike(app: App, name: string): Promise<{ svg: string; png: Buffer }> {
  const { page } = app;
  await expect(page.locator('[data-exported] svg text').first()).toBeAttached();
  await expect(page.locator('[data-exported] [aria-busy=true]')).toHaveCount(0);
  await app.button('Share').click();
  const [svg, png] = [(await saved(page, 'SVG')).bytes, (await saved(page, 'PNG')).bytes];
  await page.keyboard.press('Escape');
  const theirs = rendered(svg);
  writeFileSync(test.info().outputPath(`${name}-chromium.png`), png);
  writeFileSync(test.info().outputPath(`${name}-librsvg.png`), theirs);
  expect.soft(await compare(page, png, theirs), name).toEqual([]);
  return { svg: svg.toString(), png };
}

test.use({ viewport: { width: 1280, height: 720 }, contextOptions: { reducedMotion: 'reduce' } });

test('the map, the graph and the charts look the same in librsvg', async ({ app, page }) => {
  await app.open();
  await app.run(PROGRAM);
  await app.finished();
  await app.goToNext('Sweep starts');
  await app.details(false);
  await page.locator('.map-blocks > [data-label^="{"]').first().click();
  await expectAlike(app, 'map');

  await app.showView('Graph');
  const { svg, png } = await expectAlike(app, 'graph');
  // The dot of a list's head stands in spaces. The comparison must notice if they are lost.
  expect(svg).toContain('>  ::<');
  expect(await compare(page, png, rendered(svg.replace('>  ::<', '>::<')))).not.toEqual([]);

  await app.showView('Charts');
  await expectAlike(app, 'charts');
});

test('so do a dense graph, a painted heap and a comparison, in the dark', async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await app.open();
  await app.run(tangle(28));
  await app.end();
  await app.showView('Graph');
  await expectAlike(app, 'dense');

  await app.showView('Map');
  await app.configure({ scale: 'Real' });
  await app.end();
  expect((await expectAlike(app, 'painted')).svg).toContain('<image');

  await app.more('Compare');
  await expect(page.locator('.compare-runs')).toHaveAttribute('aria-busy', 'false');
  await expectAlike(app, 'comparison');
});
