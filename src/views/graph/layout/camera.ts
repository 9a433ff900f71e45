/** Which part of the picture is in sight. A point `p` of it is drawn at `p × k + (x, y)`. */
import { bottomOf, rightOf, type Point, type Rect, type Size } from './picture';

export interface Camera extends Point {
  k: number;
}

export const MARGIN = 14;
export const SMALLEST_SCALE = 0.05;
export const LARGEST_SCALE = 4;
export const LARGEST_AUTOMATIC = 2.2;
/** Left to itself the camera crops a picture rather than go below this. */
export const LEGIBLE = 0.85;
/** It goes as far as this to take in the root of what it is showing. */
const READABLE = 0.65;
/** But only this far while a caption's subjects must be read by name, in type of 10 px. */
const NAMEABLE = 0.84;
/** It leaves this much to spare, so that a picture can grow a little and the camera keep still. */
const SLACK = 1.04;
/** It zooms back in only when the picture has shrunk by this much. */
const RELUCTANCE = 1.3;

/** What the camera is to keep in sight. */
export interface Focus {
  /** At any scale. Most important first. */
  needed: Rect[];
  /** Each in turn, if the text can then still be read. */
  wanted: Rect[];
}

export const scaleThatFits = (picture: Size, view: Size): number =>
  Math.min(
    (view.width - 2 * MARGIN) / Math.max(picture.width, 1),
    (view.height - 2 * MARGIN) / Math.max(picture.height, 1),
  );

/** The middle of the picture is in the middle of the view; or its start, if it does not fit. */
function centred(picture: Size, view: Size, k: number): Camera {
  const offset = (length: number, room: number): number =>
    Math.max((room - length * k) / 2, MARGIN);
  return { x: offset(picture.width, view.width), y: offset(picture.height, view.height), k };
}

export function wholeCamera(picture: Size, view: Size): Camera {
  const k = Math.min(scaleThatFits(picture, view), LARGEST_AUTOMATIC);
  return centred(picture, view, Math.max(k, SMALLEST_SCALE));
}

/** Rings, badges and tags stand this far out from a box. */
const HALO = 6;

function boundsOf(rects: readonly Rect[]): Rect {
  const x = Math.min(...rects.map((rect) => rect.x)) - HALO;
  const y = Math.min(...rects.map((rect) => rect.y)) - HALO;
  const width = Math.max(...rects.map(rightOf)) + HALO - x;
  return { x, y, width, height: Math.max(...rects.map(bottomOf)) + HALO - y };
}

/** The part of the picture that must be in sight, if it is to be seen at no less than `least`. */
export function regionOf(
  { needed, wanted }: Focus,
  view: Size,
  least = needed.length > 0 ? NAMEABLE : READABLE,
): Rect | null {
  const taken = [...needed];
  const floor = Math.min(least, taken.length > 0 ? scaleThatFits(boundsOf(taken), view) : least);
  for (const rect of wanted) {
    const isFirst = taken.length === 0;
    if (isFirst || scaleThatFits(boundsOf([...taken, rect]), view) >= floor) taken.push(rect);
  }
  return taken.length > 0 ? boundsOf(taken) : null;
}

/** For a camera that the user has not moved: as large as fits, and as still as it can be. */
export function automaticCamera(
  current: Camera | null,
  picture: Size,
  view: Size,
  region: Rect | null = null,
): Camera {
  const fits = scaleThatFits(picture, view);
  const legible = Math.max(fits, LEGIBLE);
  const most =
    fits >= LEGIBLE || !region ? legible : Math.min(legible, scaleThatFits(region, view));
  const ideal = Math.max(
    Math.min(fits > LEGIBLE * SLACK ? most / SLACK : most, LARGEST_AUTOMATIC),
    SMALLEST_SCALE,
  );
  const holds =
    current &&
    current.k <= most &&
    current.k * RELUCTANCE > ideal &&
    current.k >= Math.min(ideal, LEGIBLE);
  const k = holds ? current.k : ideal;
  const start = current && (holds || k > fits) ? current : centred(picture, view, k);
  // No room is left empty on one side while the picture is cut off on the other.
  const within = (offset: number, length: number, room: number): number => {
    const far = room - MARGIN - length * k;
    return Math.min(Math.max(offset, Math.min(far, MARGIN)), Math.max(far, MARGIN));
  };
  const camera = {
    x: within(start.x, picture.width, view.width),
    y: within(start.y, picture.height, view.height),
    k,
  };
  return region && k > fits ? showing(camera, region, view) : camera;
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
