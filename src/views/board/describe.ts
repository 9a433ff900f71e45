/** What a screen reader says of each spot. */
import type { Board, Box, Slot, Spot } from '../../practice/core/board';
import type { BlockState } from '../../protocol';
import { namesOn } from './layout';

const LOOKS: Record<NonNullable<Spot['look']>, string> = {
  chosen: 'chosen',
  about: 'in question',
  struck: 'struck out',
  quiet: 'dimmed',
};

/** By the spot's id. One with a single offer ends with that offer's label. */
export function describeSpots(board: Board): Map<string, string> {
  const nameOf = namesOn(board);
  const told = new Map<string, string>();
  const stateWord = (state: BlockState | undefined): string | undefined =>
    board.legend?.find((entry) => entry.state === state)?.text ?? state;

  function tell(
    { id, look, offers = [] }: Spot,
    facts: (string | undefined)[],
    more: string[] = [],
  ): void {
    const said = [...facts, look && LOOKS[look]].filter(Boolean).join(', ');
    told.set(id, [said, ...more].join('; ') + (offers.length === 1 ? `: ${offers[0].label}` : ''));
  }

  function content({ to, text, isWeak }: Slot): string {
    if (to !== undefined) return `points ${isWeak ? 'weakly ' : ''}to ${nameOf(to)}`;
    return text ? `holds ${text}` : 'is empty';
  }

  function tellBox(box: Box, place: (string | undefined)[]): void {
    const { name, state, badge, badgeName, slots, forwardsTo } = box;
    const facts = [name, stateWord(state), ...place, badge && `${badgeName ?? 'marked'} ${badge}`];
    const fields = slots.map((slot) => `${slot.name} ${content(slot)}`.trim());
    tell(
      box,
      facts,
      forwardsTo === undefined ? fields : [`forwards to ${nameOf(forwardsTo)}`, ...fields],
    );
    for (const slot of slots) tell(slot, [`Field ${slot.name} of ${name} ${content(slot)}`]);
  }

  for (const root of board.roots) tell(root, [`Root ${root.name} ${content(root)}`]);
  for (const pane of board.panes) {
    if (pane.kind === 'graph') {
      for (const { title, boxes } of pane.zones)
        boxes.forEach((box) => tellBox(box, [title && `in ${title}`]));
    } else if (pane.kind === 'strip') {
      let word = pane.firstWord ?? 0;
      for (const box of pane.boxes) {
        tellBox(box, [
          `${box.words} ${box.words === 1 ? 'word' : 'words'} at ${word} in ${pane.title}`,
        ]);
        word += box.words;
      }
      for (const cursor of pane.cursors ?? [])
        tell(cursor, [`${cursor.name} at ${cursor.word} in ${pane.title}`]);
    } else if (pane.kind === 'tray') {
      for (const item of pane.items)
        tell(item, [item.text, stateWord(item.state), item.badge, `in ${pane.title}`]);
    } else {
      for (const block of pane.blocks) {
        tell(block, [
          block.name,
          block.value,
          `${block.words.length} ${block.words.length === 1 ? 'word' : 'words'}`,
        ]);
        for (const part of block.words.flatMap(({ parts }) => parts)) {
          tell(part, [`${part.name || 'A word'} of ${block.name} ${content(part)}`]);
        }
      }
    }
  }
  return told;
}
