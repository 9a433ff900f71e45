/**
 * Writes a looping GIF a frame at a time, so that only two frames are ever in memory.
 *
 * modern-gif chooses the colours and compresses, but holds all of a file's frames until the end. So
 * it is given each frame as a file of its own, with only the pixels that have changed. That file's
 * colour table and image data become one image of ours, drawn over those before it. The layout is
 * that of the GIF89a specification.
 */
import { encode } from 'modern-gif';

const SCREEN_BYTES = 13;
const TABLE_BYTES = 3 * 256;
/** A graphic control extension and an image descriptor. */
const IMAGE_HEAD_BYTES = 8 + 10;
const TRANSPARENT_INDEX = 255;
const KEEP_WITH_TRANSPARENCY = 0b0000_0101;
const LOCAL_TABLE_OF_256 = 0b1000_0111;
const NO_GLOBAL_TABLE = 0b0111_0000;
const TRAILER = 0x3b;
const MS_PER_TICK = 10;

const ascii = (text: string): number[] => [...new TextEncoder().encode(text)];
const shorts = (...values: number[]): number[] => values.flatMap((n) => [n & 0xff, n >> 8]);
const LOOP_FOR_EVER = [0x21, 0xff, 11, ...ascii('NETSCAPE2.0'), 3, 1, ...shorts(0), 0];

interface Patch {
  left: number;
  top: number;
  width: number;
  height: number;
  pixels: Uint32Array<ArrayBuffer>;
}

/** The smallest rectangle that has every change, with the rest of it transparent. */
function patchOf(now: Uint32Array, before: Uint32Array, frameWidth: number): Patch {
  let [left, top, right, bottom] = [frameWidth, -1, 0, 0];
  for (let index = 0; index < now.length; index++) {
    if (now[index] === before[index]) continue;
    const x = index % frameWidth;
    bottom = (index - x) / frameWidth;
    if (top < 0) top = bottom;
    left = Math.min(left, x);
    right = Math.max(right, x);
  }
  // A frame that changes nothing still has its time to pass.
  if (top < 0) [left, top] = [0, 0];
  const [width, height] = [right + 1 - left, bottom + 1 - top];
  const pixels = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const index = (top + y) * frameWidth + left + x;
      // Opaque corners keep the library from cropping it again.
      const isCorner = (y === 0 || y === height - 1) && (x === 0 || x === width - 1);
      if (isCorner || now[index] !== before[index]) pixels[y * width + x] = now[index];
    }
  }
  return { left, top, width, height, pixels };
}

export class GifWriter {
  private readonly parts: BlobPart[];
  private before: Uint32Array;

  constructor(
    private readonly widthPx: number,
    heightPx: number,
  ) {
    const screen = [...ascii('GIF89a'), ...shorts(widthPx, heightPx), NO_GLOBAL_TABLE, 0, 0];
    this.parts = [Uint8Array.from([...screen, ...LOOP_FOR_EVER])];
    this.before = new Uint32Array(widthPx * heightPx);
  }

  /** `rgba` is opaque, and is kept until the next call. */
  async add(rgba: Uint8ClampedArray, delayMs: number): Promise<void> {
    const now = new Uint32Array(rgba.buffer);
    const { left, top, width, height, pixels } = patchOf(now, this.before, this.widthPx);
    this.before = now;
    const frames = [{ data: new Uint8ClampedArray(pixels.buffer) }];
    const single = new Uint8Array(await encode({ width, height, frames, looped: false }));
    const delay = shorts(Math.round(delayMs / MS_PER_TICK));
    const control = [0x21, 0xf9, 4, KEEP_WITH_TRANSPARENCY, ...delay, TRANSPARENT_INDEX, 0];
    const descriptor = [0x2c, ...shorts(left, top, width, height), LOCAL_TABLE_OF_256];
    this.parts.push(
      Uint8Array.from([...control, ...descriptor]),
      single.subarray(SCREEN_BYTES, SCREEN_BYTES + TABLE_BYTES),
      single.subarray(SCREEN_BYTES + TABLE_BYTES + IMAGE_HEAD_BYTES, -1),
    );
  }

  finish(): Blob {
    return new Blob([...this.parts, Uint8Array.of(TRAILER)], { type: 'image/gif' });
  }
}
