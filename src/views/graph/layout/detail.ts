/** Which items have their text and dots. The rest are outlines, which cost a tenth as much. */
import type { Camera } from './camera';
import { bottomOf, rightOf, type Item, type Picture, type Rect, type Size } from './picture';
import { FRAME_WEIGHT, weightOf } from './weight';

/** Below this scale, text is under five pixels high. */
const LEAST_LETTERED = 0.42;
/** Around the view, so that a pan seldom shows an outline. */
const BORDER = 60;

const meet = (a: Rect, b: Rect): boolean =>
  a.x < rightOf(b) && b.x < rightOf(a) && a.y < bottomOf(b) && b.y < bottomOf(a);

export function itemsToRead({ items }: Picture, { x, y, k }: Camera, view: Size): Item[] {
  if (k < LEAST_LETTERED) return [];
  const sight = {
    x: -x / k - BORDER,
    y: -y / k - BORDER,
    width: view.width / k + 2 * BORDER,
    height: view.height / k + 2 * BORDER,
  };
  return items.filter((item) => meet(item, sight));
}

export interface Detail {
  wanted: readonly Item[];
  /** By key, the item whose insides are drawn. It stays the same object while they stay the same. */
  drawn: ReadonlyMap<string, Item>;
  /** Otherwise some that are wanted are missing, or out of date. */
  isComplete: boolean;
}

const insides = new WeakMap<Item, string>();

function insidesOf(item: Item): string {
  if (!insides.has(item)) insides.set(item, JSON.stringify({ ...item, x: 0, y: 0 }));
  return insides.get(item)!;
}

/** One frame's work towards `wanted`. What is not wanted goes at once. */
export function withMoreDetail(
  before: Detail['drawn'],
  wanted: readonly Item[],
  allowance = FRAME_WEIGHT,
): Detail {
  const drawn = new Map<string, Item>();
  let left = allowance;
  let isComplete = true;
  for (const item of wanted) {
    let shown = before.get(item.key);
    if (!shown || insidesOf(shown) !== insidesOf(item)) {
      if (left > 0) shown = item;
      else isComplete = false;
      left -= weightOf(item);
    }
    if (shown) drawn.set(item.key, shown);
  }
  return { wanted, drawn, isComplete };
}
