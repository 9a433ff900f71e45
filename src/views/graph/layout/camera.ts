/** Which part of the picture is in sight. A point `p` of it is drawn at `p × k + (x, y)`. */
import { bottomOf, rightOf, type Point, type Rect, type Size } from './picture';

export interface Camera extends Point {
  k: number;
}

export const MARGIN = 14;
export const SMALLEST_SCALE = 0.05;
export const LARGEST_SCALE = 3;
/** Left to itself the camera uses only these, so that it seldom changes and text stays legible. */
const AUTOMATIC_SCALES = [1.15, 1, 0.9, 0.8];
/** It zooms back in only when the picture has shrunk by this much more than it needs to. */
const RELUCTANCE = 1.3;

const scaleThatFits = (picture: Size, view: Size): number =>
  Math.min(
    (view.width - 2 * MARGIN) / Math.max(picture.width, 1),
    (view.height - 2 * MARGIN) / Math.max(picture.height, 1),
  );

export function wholeCamera(picture: Size, view: Size): Camera {
  const k = Math.min(scaleThatFits(picture, view), AUTOMATIC_SCALES[0]);
  return { x: MARGIN, y: MARGIN, k: Math.max(k, SMALLEST_SCALE) };
}

/** For a camera that the user has not moved: the top left stays put, and as much as is legible fits. */
export function automaticCamera(current: Camera | null, picture: Size, view: Size): Camera {
  const fits = scaleThatFits(picture, view);
  const largestUpTo = (most: number): number =>
    AUTOMATIC_SCALES.find((scale) => scale <= most) ?? AUTOMATIC_SCALES.at(-1)!;
  if (current === null) return { x: MARGIN, y: MARGIN, k: largestUpTo(fits) };
  const k =
    current.k > fits ? largestUpTo(fits) : Math.max(current.k, largestUpTo(fits / RELUCTANCE));
  const within = (offset: number, length: number, room: number): number =>
    Math.min(Math.max(offset, room - MARGIN - length * k), MARGIN);
  return {
    x: within(current.x, picture.width, view.width),
    y: within(current.y, picture.height, view.height),
    k,
  };
}

/** Pans as little as will bring the rectangle into sight. */
export function showing(camera: Camera, rect: Rect, view: Size): Camera {
  const { k } = camera;
  const within = (offset: number, start: number, end: number, room: number): number =>
    Math.max(Math.min(offset, room - MARGIN - end * k), MARGIN - start * k);
  return {
    x: within(camera.x, rect.x, rightOf(rect), view.width),
    y: within(camera.y, rect.y, bottomOf(rect), view.height),
    k,
  };
}

/** Whether any of the picture is out of sight. */
export const isCropped = ({ x, y, k }: Camera, picture: Size, view: Size): boolean =>
  x < 0 || y < 0 || x + picture.width * k > view.width || y + picture.height * k > view.height;
