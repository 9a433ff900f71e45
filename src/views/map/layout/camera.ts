/**
 * An area too large to draw whole is seen through a pane of fixed height. At level 0 the pane shows
 * single words. Each level after that has thin rows with three times the words of the level before,
 * up to the one that holds the whole area.
 *
 * The camera is not stored: it is read back from the viewport of the snapshot on show, so the
 * picture and its data always agree.
 */
import type { Viewport } from '../../../protocol';
import { clamp, type Point } from './geometry';

export interface PaneShape {
  totalWords: number;
  /** At level 0. */
  columns: number;
  wordRows: number;
  /** At every other level. */
  thinRows: number;
  binsPerRow: number;
}

export interface Camera {
  level: number;
  startWord: number;
  wordsPerRow: number;
  rows: number;
}

const ZOOM_FACTOR = 3;
/** A pane can shrink this much and keep its level. */
const RESIZE_SLACK = 1.4;
/** An end beyond every area, so that a whole view stays whole as the heap grows. */
const BEYOND_THE_END = 2 ** 31;

export const capacityOf = (camera: Camera): number => camera.wordsPerRow * camera.rows;

function atLevel(shape: PaneShape, level: number): Camera {
  if (level === 0) return { level, startWord: 0, wordsPerRow: shape.columns, rows: shape.wordRows };
  const wholeRow = Math.ceil(shape.totalWords / shape.thinRows);
  const wordsPerRow = Math.min(shape.columns * ZOOM_FACTOR ** level, wholeRow);
  return { level, startWord: 0, wordsPerRow, rows: shape.thinRows };
}

export const showsWhole = (shape: PaneShape, camera: Camera): boolean =>
  capacityOf(camera) >= shape.totalWords;

export function wholeCamera(shape: PaneShape): Camera {
  let camera = atLevel(shape, 0);
  while (!showsWhole(shape, camera)) camera = atLevel(shape, camera.level + 1);
  return camera;
}

export function movedTo(shape: PaneShape, camera: Camera, startWord: number): Camera {
  const last = Math.max(0, shape.totalWords - capacityOf(camera));
  return { ...camera, startWord: clamp(Math.round(startWord), 0, last) };
}

export function cameraOf(shape: PaneShape, { startWord, endWord }: Omit<Viewport, 'bins'>): Camera {
  const whole = wholeCamera(shape);
  const span = endWord - startWord;
  if (span >= shape.totalWords) return whole;
  let level = 0;
  while (level < whole.level && capacityOf(atLevel(shape, level)) * RESIZE_SLACK < span) level++;
  return movedTo(shape, atLevel(shape, level), startWord);
}

export function viewportOf(shape: PaneShape, camera: Camera): Viewport {
  const { startWord, level, rows } = camera;
  const wholeAsItGrows = level > 0 && showsWhole(shape, camera);
  const endWord = wholeAsItGrows ? BEYOND_THE_END : startWord + capacityOf(camera);
  return { startWord, endWord, bins: level === 0 ? rows : rows * shape.binsPerRow };
}

function offsetAt(camera: Camera, { x, y }: Point): number {
  const row = clamp(Math.floor(y * camera.rows), 0, camera.rows - 1);
  const column = clamp(Math.floor(x * camera.wordsPerRow), 0, camera.wordsPerRow - 1);
  return row * camera.wordsPerRow + column;
}

/** Goes to a level, and keeps in place the word at `anchor`, in fractions of the pane. */
export function zoomed(shape: PaneShape, camera: Camera, level: number, anchor: Point): Camera {
  const next = atLevel(shape, clamp(level, 0, wholeCamera(shape).level));
  const word = camera.startWord + offsetAt(camera, anchor);
  return movedTo(shape, next, word - offsetAt(next, anchor));
}

/** Goes to a level with a word in the middle row. Rows start at round numbers. */
export function centredOn(shape: PaneShape, level: number, word: number): Camera {
  const next = atLevel(shape, clamp(level, 0, wholeCamera(shape).level));
  const row = Math.floor(word / next.wordsPerRow) - Math.floor((next.rows - 1) / 2);
  return movedTo(shape, next, row * next.wordsPerRow);
}

export const sees = (camera: Camera, word: number): boolean =>
  word >= camera.startWord && word < camera.startWord + capacityOf(camera);
