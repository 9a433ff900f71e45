/** Two strips: the heap as marking left it, and the heap that the student is making. */
import type { Board, Offer, Slot, StripPane } from '../../core/board';
import type { HeapBlock } from '../../core/heap';
import { blockSpot, type Pointer } from '../shared/graph';
import { addressOf } from './key';
import { blocksLeft, isPlaced, oldSpot, pointersLeft, type State, type Task } from './state';

type StripBox = StripPane['boxes'][number];

const ADDRESS_NOTE = 'An address here is the number of a block’s first word, which is its header.';
const PASSES_NOTE = 'The collector itself moves no block until every pointer is updated.';

function afterStrip(
  task: Task,
  placed: HeapBlock[],
  boxOf: (block: HeapBlock) => StripBox,
): StripPane {
  const boxes: StripBox[] = [];
  let end = 0;
  const fillTo = (word: number): void => {
    if (word === end) return;
    boxes.push({ id: `empty:${end}`, name: '', state: 'unused', words: word - end, slots: [] });
  };
  for (const block of placed) {
    fillTo(addressOf(task, block));
    boxes.push(boxOf(block));
    end = addressOf(task, block) + block.words;
  }
  fillTo(task.totalWords);
  return { kind: 'strip', title: 'After', boxes };
}

export function boardOf(task: Task, state: State, hasOffers = true): Board {
  const { asksPointers, assigned, blocks, pointers } = task;
  const asking = (act: string, isOpen: boolean): Offer[] | undefined =>
    hasOffers && isOpen
      ? [{ act, label: 'New address', asks: { min: 0, max: task.totalWords - 1 } }]
      : undefined;
  const isFirstPass = blocksLeft(task, state).length > 0;
  const isSecondPass = !isFirstPass && pointersLeft(task, state).length > 0;

  const slotOf = ({ id, name, to }: Pointer): Slot => {
    if (!asksPointers) return { id, name, to: blockSpot(to) };
    if (state.includes(id)) return { id, name, text: `→${addressOf(task, to)}`, look: 'chosen' };
    return { id, name, text: `→${to.place.word}`, offers: asking('update', isSecondPass) };
  };
  const slotsOf = (holder: HeapBlock | null): Slot[] =>
    pointers.filter(({ from }) => from === holder).map(slotOf);
  const boxOf = (block: HeapBlock): StripBox => ({
    id: blockSpot(block),
    name: block.name,
    state: assigned.has(block) ? 'black' : 'white',
    words: block.words,
    slots: asksPointers ? slotsOf(block) : [],
    offers: asking('address', isFirstPass && !isPlaced(state, block)),
  });
  const traceOf = (block: HeapBlock): StripBox => ({
    ...boxOf(block),
    id: oldSpot(block),
    name: `${block.name} →${addressOf(task, block)}`,
    slots: [],
    look: 'quiet',
  });

  const before = blocks.map((block) => (isPlaced(state, block) ? traceOf : boxOf)(block));
  const placed = blocks.filter((block) => isPlaced(state, block));
  return {
    roots: slotsOf(null),
    panes: [{ kind: 'strip', title: 'Before', boxes: before }, afterStrip(task, placed, boxOf)],
    legend: [
      { state: 'black', text: 'marked' },
      { state: 'white', text: 'not marked' },
    ],
    note: isSecondPass ? PASSES_NOTE : ADDRESS_NOTE,
  };
}
