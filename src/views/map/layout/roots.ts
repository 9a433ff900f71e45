/**
 * The roots, as pills on a fixed number of lines, so that calls and returns never move the heap.
 * When they do not all fit, the least telling go first: integers, outer frames, the oldest globals.
 */
import { NO_BLOCK, type BlockId, type Root, type RootGroup } from '../../../worker/protocol';
import { formatNumber } from '../../common/format';
import { MARGIN } from './metrics';
import type { RootPill, RootsBand } from './scene';
import { fitText, textWidth } from './text';

export const ROOT_FONT = 11.5;
const PILL_HEIGHT = 21;
const LINE_PITCH = 25;
const TOP = 6;
const TITLE_WIDTH = 48;
const GAP = 4;
const GROUP_GAP = 8;
export const ROOT_PADDING = 8;
const DOT_WIDTH = 11;
const LONGEST_TEXT = 170;
const LINES = 2;

export interface RootsOptions {
  width: number;
  /** Show every root, on as many lines as it takes. */
  expanded: boolean;
  /** The keys of the roots that the step follows. */
  followed: ReadonlySet<string>;
  selection: BlockId | null;
  selectedRoot: string | null;
}

type Item = Pick<RootPill, 'key' | 'text' | 'style' | 'root' | 'lit'>;

export function layOutRoots(groups: readonly RootGroup[], options: RootsOptions): RootsBand {
  const rootItems = groups.flatMap((group) => group.roots.map((root) => itemOf(root, options)));
  const byKey = new Map(rootItems.map((item) => [item.key, item]));
  const attempt = (dropped: ReadonlySet<string>, last: string | null): RootPill[] => {
    const items = groups.flatMap((group) => itemsOf(group, byKey, dropped));
    if (last) items.push({ key: 'more', text: last, style: 'more', root: null, lit: null });
    return flow(items, options.width);
  };
  const linesOf = (pills: RootPill[]): number =>
    pills.length === 0 ? 0 : (pills.at(-1)!.box.y - TOP) / LINE_PITCH + 1;

  let pills = attempt(new Set(), null);
  if (linesOf(pills) > LINES && options.expanded) {
    pills = attempt(new Set(), 'show fewer');
  } else if (linesOf(pills) > LINES) {
    const order = dropOrder(groups, byKey);
    const dropping = (count: number): RootPill[] =>
      attempt(new Set(order.slice(0, count)), `${formatNumber(count)} more`);
    let [low, high] = [1, order.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (linesOf(dropping(middle)) > LINES) low = middle + 1;
      else high = middle;
    }
    pills = dropping(low);
  }
  const height = Math.max(LINES, linesOf(pills)) * LINE_PITCH;
  return { box: { x: MARGIN, y: TOP, width: options.width - 2 * MARGIN, height }, pills };
}

function itemOf(root: Root, { followed, selection, selectedRoot }: RootsOptions): Item {
  const text = root.target === NO_BLOCK ? `${root.name} = ${root.text}` : root.name;
  const selected = root.target === selection || root.key === selectedRoot ? 'selection' : null;
  return {
    key: root.key,
    text,
    style: 'root',
    root,
    lit: followed.has(root.key) ? 'step' : selected,
  };
}

/** Folded frames are one pill, with only the roots that the step or the selection concerns. */
function itemsOf(group: RootGroup, byKey: Map<string, Item>, dropped: ReadonlySet<string>): Item[] {
  const plain = { root: null, lit: null };
  const items = group.roots
    .filter(({ key }) => !dropped.has(key))
    .map(({ key }) => byKey.get(key)!);
  if (group.kind === 'folded') {
    const lit = items.filter((item) => item.lit);
    if (dropped.has(group.key) && lit.length === 0) return [];
    return [{ ...plain, key: group.key, text: group.title, style: 'folded' }, ...lit];
  }
  if (items.length === 0) return [];
  if (group.hidden > 0) {
    const text = `+${formatNumber(group.hidden)}`;
    items.push({ ...plain, key: `${group.key} hidden`, text, style: 'folded' });
  }
  return [{ ...plain, key: `${group.key} title`, text: group.title, style: 'title' }, ...items];
}

function dropOrder(groups: readonly RootGroup[], byKey: Map<string, Item>): string[] {
  const innermost = groups.findLast(({ kind, roots }) => kind === 'frame' && roots.length > 0);
  const worth = (group: RootGroup, root: Root): number => {
    const { lit } = byKey.get(root.key)!;
    if (lit) return lit === 'step' ? 6 : 5;
    if (root.dead || !(root.kind === 'global' || root.kind === 'local')) return 0;
    if (group === innermost) return 4;
    if (root.target === NO_BLOCK) return group.kind === 'globals' ? 1 : 0;
    return group.kind === 'globals' ? 3 : 2;
  };
  return groups
    .flatMap((group) =>
      group.kind === 'folded'
        ? [{ key: group.key, worth: 2 }]
        : group.roots.map((root) => ({ key: root.key, worth: worth(group, root) })),
    )
    .sort((a, b) => a.worth - b.worth)
    .map(({ key }) => key);
}

function measure(item: Item): { text: string; width: number; pointer: boolean } {
  const face = item.style === 'root' ? 'mono' : 'sans';
  const text = fitText(item.text, LONGEST_TEXT, ROOT_FONT, face);
  const pointer = item.root !== null && item.root.target !== NO_BLOCK;
  const padding = item.style === 'title' ? 0 : 2 * ROOT_PADDING;
  const width = textWidth(text, ROOT_FONT, face) + padding + (pointer ? DOT_WIDTH : 0);
  return { text, width, pointer };
}

function flow(items: Item[], sceneWidth: number): RootPill[] {
  const left = MARGIN + TITLE_WIDTH;
  let [x, y] = [left, TOP];
  return items.map((item, index) => {
    const { text, width, pointer } = measure(item);
    // A group's title stays with its first root.
    const needed = item.style === 'title' ? width + GAP + measure(items[index + 1]).width : width;
    if (x > left && item.style === 'title') x += GROUP_GAP;
    if (x > left && x + needed > sceneWidth - MARGIN) [x, y] = [left, y + LINE_PITCH];
    const box = { x, y, width, height: PILL_HEIGHT };
    x += width + GAP;
    const dot = pointer ? { x: box.x + width - ROOT_PADDING - 2, y: y + PILL_HEIGHT / 2 } : null;
    return { ...item, text, box, dot };
  });
}
