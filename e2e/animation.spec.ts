import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, test } from './helpers';

const BAND_TOP_PX = 620;

/** By the browser's own decoder. Each part of a frame is given as a digest of its pixels. */
async function framesOf(page: Page, path: string) {
  return page.evaluate(
    async ([base64, bandTop]) => {
      const data = Uint8Array.from(atob(base64), (each) => each.charCodeAt(0));
      const decoder = new ImageDecoder({ data, type: 'image/gif' });
      await decoder.tracks.ready;
      await decoder.completed;
      const frames = [];
      for (let index = 0; index < decoder.tracks.selectedTrack!.frameCount; index++) {
        const { image } = await decoder.decode({ frameIndex: index });
        const { displayWidth: width, displayHeight: height } = image;
        const context = new OffscreenCanvas(width, height).getContext('2d')!;
        context.drawImage(image, 0, 0);
        const all = new Uint32Array(context.getImageData(0, 0, width, height).data.buffer);
        const [view, band] = [all.subarray(0, 600 * width), all.subarray(bandTop * width)].map(
          (pixels) => pixels.reduce((digest, pixel) => (Math.imul(digest, 31) + pixel) | 0, 0),
        );
        const isOpaque = all.every((pixel) => pixel >>> 24 === 255);
        frames.push({ width, height, ms: image.duration! / 1000, isOpaque, view, band });
        image.close();
      }
      return frames;
    },
    [readFileSync(path).toString('base64'), BAND_TOP_PX] as const,
  );
}

test('a range is saved as a GIF, and the playhead is put back', async ({ app, page }) => {
  const dialog = page.getByRole('dialog', { name: 'Save an animation' });
  const status = dialog.getByRole('status', { name: 'The animation' });
  async function save() {
    await expect(status).toContainText('which play for');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      app.button('Save GIF').click(),
    ]);
    return framesOf(page, await download.path());
  }
  await app.open();
  await app.finished();
  await app.forward();
  await app.button('Share').click();
  await app.button('Animated GIF…').click();
  await expect(app.button('The next collection')).toHaveAttribute('aria-pressed', 'true');
  await app.expectAccessible();

  // The two steps that open a collection draw the same map.
  const from = Number(await dialog.getByLabel('From step').inputValue()) + 2;
  await dialog.getByLabel('From step').fill(String(from));
  await dialog.getByLabel('To step').fill(String(from));
  await expect(status).toHaveText('“To step” must come after “From step”.');
  await dialog.getByLabel('To step').fill(String(from + 3));
  await dialog.getByLabel('Speed').selectOption('2 frames a second');
  await expect(status).toHaveText('4 frames, which play for 4 seconds.');
  const frames = await save();
  expect(frames).toMatchObject(
    [500, 500, 500, 2500].map((ms) => ({ ms, width: 1280, height: 720, isOpaque: true })),
  );
  expect(new Set(frames.map(({ view }) => view)).size).toBe(4);
  expect(new Set(frames.map(({ band }) => band)).size).toBe(4);
  expect(await app.step()).toBe(1);

  await app.button('The whole run').click();
  await expect(status).toContainText('which play for');
  await app.button('Save GIF').click();
  await expect(dialog.getByRole('progressbar')).toHaveAttribute('value', /[2-9]/);
  await app.button('Cancel').click();
  await expect(status).toContainText('Cancelled. Nothing was saved.');
  expect(await app.step()).toBe(1);

  await app.button('Close').click();
  await app.showView('Graph');
  await app.more('Save an animation');
  await dialog.getByLabel('From step').fill('1');
  await dialog.getByLabel('To step').fill('3');
  await dialog.getByRole('checkbox').uncheck();
  const ofGraph = await save();
  expect(ofGraph.map(({ ms }) => ms)).toEqual([1000, 1000, 3000]);
  expect(ofGraph[0].view).not.toBe(ofGraph[2].view);
});

test('a picture keeps the spaces that the map shows', async ({ app, page }) => {
  await app.open();
  await app.stepUntil('write');
  await app.button('Share').click();
  const [download] = await Promise.all([page.waitForEvent('download'), app.button('SVG').click()]);
  expect(readFileSync(await download.path(), 'utf8')).toMatch(/xml:space="preserve"[^>]*> = 1</);
});
