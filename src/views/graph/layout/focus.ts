/** Which boxes and roots the camera keeps in sight. */
import type { Subject } from '../../../app/subjects';
import { NO_BLOCK, type BlockId, type StepEvent } from '../../../protocol';
import type { Focus } from './camera';
import { itemOfBlock } from './emphasis';
import { rootItemKey, type Item, type Picture } from './picture';

const drawn = (items: (Item | undefined)[]): Item[] => items.filter((item) => item !== undefined);

/** Of several variables of one name, the innermost is the one that the program would mean. */
export function itemOfSubject(picture: Picture, subject: Subject): Item | undefined {
  if (subject.kind === 'block') return itemOfBlock(picture, subject.id);
  if (subject.kind !== 'root') return undefined;
  return picture.items.findLast((it) => it.type === 'root' && it.root.name === subject.name);
}

/** The root, or the loose box, at the top of an item's tree. */
function topOf({ items, links }: Picture, item: Item): Item | undefined {
  const above = new Map(links.filter(({ places }) => places).map(({ from, to }) => [to, from]));
  let { key } = item;
  while (above.has(key)) key = above.get(key)!;
  return items.find((each) => each.key === key);
}

/** A caption's subjects come first; then the step's block, the other end of its arrow, and roots. */
export function focusOfStep(
  picture: Picture,
  event: Pick<StepEvent, 'block' | 'other' | 'root'>,
  subjects: readonly Subject[],
): Focus {
  const needed = drawn(subjects.map((subject) => itemOfSubject(picture, subject)));
  const rootKey = event.root === null ? null : rootItemKey(event.root);
  const ends = drawn([
    itemOfBlock(picture, event.block),
    itemOfBlock(picture, event.other),
    picture.items.find(({ key }) => key === rootKey),
  ]);
  const tops = drawn([...needed, ...ends].map((item) => topOf(picture, item)));
  return { needed, wanted: [...ends, ...tops] };
}

export function focusOfBlock(picture: Picture, block: BlockId | null): Focus {
  return focusOfStep(picture, { block: block ?? NO_BLOCK, other: NO_BLOCK, root: null }, []);
}
