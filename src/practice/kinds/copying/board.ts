/** From-space with its ghosts, and to-space as the student has laid it out. */
import type { Board, Offer, Slot, StripPane } from '../../core/board';
import type { HeapBlock } from '../../core/heap';
import { blockSpot, type Pointer } from '../shared/graph';
import { SCAN, nextMove, wordOfCopy, type FromSpace, type State } from './cheney';

type StripBox = StripPane['boxes'][number];

const POINTER_OFFERS: Offer[] = [
  { act: 'copy', label: 'Copy its block' },
  { act: 'forward', label: 'Forward it' },
];
const SCAN_OFFERS: Offer[] = [{ act: SCAN.act, label: 'Move past this copy' }];

/** A block's spot goes with its copy. */
export const ghostSpot = ({ name }: HeapBlock): string => `ghost:${name}`;

export const oldSpot = ({ copies }: State, block: HeapBlock): string =>
  copies.includes(block) ? ghostSpot(block) : blockSpot(block);

export const copyOf = ({ name }: HeapBlock): { name: string } => ({ name: `${name}′` });

export function boardOf(space: FromSpace, state: State, mayOffer = true): Board {
  const { copies, turned, scanned } = state;
  const hasOffers = mayOffer && nextMove(space, state) !== null;
  const slotOf = (pointer: Pointer): Slot => {
    const { id, name, from, to } = pointer;
    if (turned.includes(pointer)) return { id, name, to: blockSpot(to) };
    const isOpen = hasOffers && (!from || copies.includes(from));
    return { id, name, to: oldSpot(state, to), ...(isOpen && { offers: POINTER_OFFERS }) };
  };
  const boxOf = (block: HeapBlock): StripBox => ({
    id: blockSpot(block),
    name: block.name,
    state: 'white',
    words: block.words,
    slots: space.fields.filter(({ from }) => from === block).map(slotOf),
  });
  const ghostOf = (block: HeapBlock): StripBox => ({
    ...boxOf(block),
    id: ghostSpot(block),
    state: 'forwarded',
    slots: [],
    forwardsTo: blockSpot(block),
  });

  const free = wordOfCopy(state, copies.length);
  const room = space.blocks.reduce((sum, { words }) => sum + words, 0) - free;
  const toSpace = copies.map((block, index): StripBox => {
    return { ...boxOf(block), ...copyOf(block), state: index < scanned ? 'black' : 'grey' };
  });
  if (room > 0) toSpace.push({ id: 'empty', name: '', state: 'unused', words: room, slots: [] });
  return {
    // The run's order would suggest that it is the right one.
    roots: space.roots.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map(slotOf),
    panes: [
      {
        kind: 'strip',
        title: 'From-space (only pointer fields are drawn)',
        boxes: space.blocks.map((block) => (copies.includes(block) ? ghostOf : boxOf)(block)),
      },
      {
        kind: 'strip',
        title: 'To-space',
        boxes: toSpace,
        cursors: [
          {
            id: SCAN.on!,
            name: 'scan',
            word: wordOfCopy(state, scanned),
            ...(hasOffers && { offers: SCAN_OFFERS }),
          },
          { id: 'free', name: 'free', word: free },
        ],
      },
    ],
    legend: [
      { state: 'white', text: 'not copied' },
      { state: 'forwarded', text: 'ghost' },
      { state: 'grey', text: 'copy (′)' },
      { state: 'black', text: 'scanned' },
    ],
  };
}
