/** Which boxes and arrows the step and the selection are about. */
import { NO_BLOCK, type BlockId, type StepEvent } from '../../../protocol';
import { rootItemKey, type Item, type Link, type Picture } from './picture';

export interface Emphasis {
  /** Keys of items and links. */
  step: Set<string>;
  selection: Set<string>;
}

export function litBy({ step, selection }: Emphasis, key: string): keyof Emphasis | undefined {
  if (step.has(key)) return 'step';
  return selection.has(key) ? 'selection' : undefined;
}

export const itemOfBlock = ({ items }: Picture, id: BlockId | null): Item | undefined =>
  id === NO_BLOCK ? undefined : items.find((it) => it.type === 'block' && it.node.block.id === id);

function ofStep(
  picture: Picture,
  event: Pick<StepEvent, 'isStore' | 'block' | 'other' | 'root'>,
): Set<string> {
  const subject = itemOfBlock(picture, event.block)?.key;
  const other = itemOfBlock(picture, event.other)?.key;
  const root = event.root === null ? undefined : rootItemKey(event.root);
  // A store is about the block that is written to; any other step, about the one pointed at.
  const [from, to] = event.isStore ? [root ?? subject, other] : [root ?? other, subject];
  const followed = picture.links.filter((link) => link.from === from && link.to === to);
  const keys = [subject, root, ...followed.map(({ key }) => key)];
  return new Set(keys.filter((key) => key !== undefined));
}

/** A selected item, the arrows into it, and the way to it from its root. */
function ofSelection({ links }: Picture, key: string | undefined): Set<string> {
  if (key === undefined) return new Set();
  const touches = ({ from, to }: Link): boolean => to === key || (from === key && isRoot(key));
  const lit = new Set([key, ...links.filter(touches).map((link) => link.key)]);
  const placing = new Map(links.filter(({ places }) => places).map((link) => [link.to, link]));
  for (let link = placing.get(key); link; link = placing.get(link.from)) lit.add(link.key);
  return lit;
}

const isRoot = (key: string): boolean => key.startsWith(rootItemKey(''));

export function emphasisOf(
  picture: Picture,
  event: Pick<StepEvent, 'isStore' | 'block' | 'other' | 'root'>,
  selection: BlockId | null,
  selectedRoot: string | null,
): Emphasis {
  const key =
    selectedRoot === null ? itemOfBlock(picture, selection)?.key : rootItemKey(selectedRoot);
  return { step: ofStep(picture, event), selection: ofSelection(picture, key) };
}
