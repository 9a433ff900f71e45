/** `ThreeColourMarker`, as the map and the panels show it. */
import type { PanelDescription } from '../../../explain/collector-panels';
import type { StateWords } from '../../../explain/collector-spaces';
import { say } from '../../../protocol/sentence';
import type { Memory } from '../../../memory/memory';
import { Colour, NULL, type Block } from '../../../memory/value';
import type { BlockState } from '../../../protocol';
import { WORK_LIST_PANEL } from '../about';
import type { ThreeColourMarker } from '../marker';

const STATE_OF_COLOUR = {
  [Colour.White]: 'white',
  [Colour.Grey]: 'grey',
  [Colour.Black]: 'black',
  [Colour.Blue]: 'free',
} as const satisfies Record<Colour, BlockState>;

/** What the header says. */
export const colourState = (memory: Memory, block: Block): BlockState =>
  memory.sizeOf(block) === 0 ? 'fragment' : STATE_OF_COLOUR[memory.colourOf(block)];

export const AT_REST_STATES = {
  white: { names: ['in use'], meaning: 'alive or dead, and white until it is next marked' },
} satisfies Partial<Record<BlockState, StateWords>>;

export const MARKING_STATES = {
  white: { names: ['white: not seen yet', 'white'], meaning: 'not seen yet in this collection' },
  grey: {
    names: ['grey: found', 'grey'],
    meaning: 'found, and waiting to have its fields scanned',
  },
  black: {
    names: ['black: done', 'black'],
    meaning: 'finished with, so it survives this collection',
  },
} satisfies Partial<Record<BlockState, StateWords>>;

export function workListPanel({ scanning, workList }: ThreeColourMarker): PanelDescription {
  function* nextFirst(): Generator<Block | { block: Block; remark: string }> {
    if (scanning !== NULL) yield { block: scanning, remark: 'being scanned' };
    for (let index = workList.length - 1; index >= 0; index--) yield workList[index];
  }
  const total = workList.length + Number(scanning !== NULL);
  return {
    title: WORK_LIST_PANEL,
    about: say`The [[grey]] blocks: found, with fields still to scan. The last to be found is the
      next to be scanned.`,
    lists: [{ kind: 'blocks', title: 'Grey', hint: 'next first', entries: nextFirst(), total }],
    whenEmpty: 'No grey block is waiting to be scanned.',
    measure: 'grey_blocks',
  };
}
