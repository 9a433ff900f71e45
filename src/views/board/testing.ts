/** Boards for tests. */
import type { Board, Box, Offer, Slot, StripPane } from '../../practice/core/board';
import type { BlockState } from '../../protocol';

export const PRESS: Offer[] = [{ act: 'press', label: 'Pick' }];

/** `node('a', 'b.')` has `left` pointing to `b`, and `None` in `right`. */
export function node(name: string, targets: string, more: Partial<Box> = {}): Box {
  const slots = [...targets].map((to, index): Slot => ({
    id: `${name}.${index}`,
    name: targets.length === 1 ? 'next' : (['left', 'right'][index] ?? String(index)),
    ...(to === '.' ? { text: 'None' } : { to }),
  }));
  return { id: name, name, state: 'white', slots, offers: PRESS, ...more };
}

/** `nodes('a:b. b:..')` */
export const nodes = (text: string, more: Partial<Box> = {}): Box[] =>
  text.split(' ').map((each) => node(each[0], each.slice(2), more));

/** `roots('xs:a ys:c')` */
export const roots = (text: string): Slot[] =>
  text.split(' ').map((each) => {
    const [name, to] = each.split(':');
    return { id: `root ${name}`, name, to };
  });

export const graphBoard = (rootText: string, boxes: Box[]): Board => ({
  roots: roots(rootText),
  panes: [{ kind: 'graph', zones: [{ boxes }] }],
});

export const stretch = (
  name: string,
  words: number,
  state: BlockState = 'white',
  targets = '',
): StripPane['boxes'][number] => ({
  ...node(name, targets, { state }),
  words,
});
