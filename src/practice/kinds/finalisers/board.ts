/** The graph with its badges and weak cells, over a tray of what has happened in each collection. */
import { plainText } from '../../../protocol';
import type { Board, Box, Slot, TrayPane } from '../../core/board';
import type { HeapBlock } from '../../core/heap';
import { graphBoard } from '../shared/pane';
import { blockSpot } from '../shared/graph';
import type { Key } from './key';
import { isFinished, type State } from './play';
import { badgeOf, moveFor, spotOf, type Cell, type Watch } from './watched';
import { hasOneArray, hasOnlyFinalise, watchWords } from './words';

function trayOf(key: Key, happened: Watch[], index: number): TrayPane {
  return {
    kind: 'tray',
    title: key.collections.length === 1 ? 'In order' : `Collection ${index + 1}`,
    whenEmpty: 'Nothing so far',
    items: happened.map((watch) => ({
      id: `done:${spotOf(watch)}:${moveFor(watch).value ?? ''}`,
      text: watch.sort === 'clear' ? plainText(watchWords(key, watch)) : badgeOf(watch),
    })),
  };
}

/** A board for paper has no offers. */
export function boardOf(key: Key, state: State, isLive = !isFinished(key, state)): Board {
  const done = state.flat();
  const freed = key.collections.slice(0, state.length - 1).flatMap((each) => each.freed);
  const cellSlot = (cell: Cell): Slot => {
    const slot = { id: spotOf(cell), name: cell.name.replace('cell ', '') };
    if (done.includes(cell)) return { ...slot, text: '–' };
    const offers = isLive ? [{ act: 'clear', label: 'Clear' }] : [];
    return { ...slot, to: blockSpot(cell.block), isWeak: true, offers };
  };
  const box = (block: HeapBlock): Partial<Box> => {
    const own = key.finalisers.filter((each) => each.block === block);
    const badges = own.map((each) => `${badgeOf(each)}${done.includes(each) ? '✓' : ''}`);
    const waiting = own.filter((each) => !done.includes(each));
    const cells = key.cells.filter(({ array }) => array === block);
    const offers = waiting.map((each) => ({
      act: 'run',
      label: `Run ${badgeOf(each)}`,
      value: each.number,
    }));
    return {
      state: 'used',
      ...(freed.includes(block) && { look: 'struck' }),
      ...(own.length > 0 && { badge: badges.join(' '), badgeName: 'finaliser' }),
      ...(waiting.length > 0 && isLive && { offers }),
      ...(cells.length > 0 && {
        ...(hasOneArray(key) && { name: 'weak' }),
        slots: cells.map(cellSlot),
      }),
    };
  };
  const { roots, panes } = graphBoard(key.graph, { box });
  const everJoined = key.cells.map(({ array, block }): [string, string] => [
    blockSpot(array),
    blockSpot(block),
  ]);
  const letters = hasOnlyFinalise(key)
    ? 'F is Gc.finalise'
    : 'F is Gc.finalise, L is Gc.finalise_last';
  return {
    roots,
    panes: [
      ...panes.map((pane) => ({ ...pane, everJoined })),
      ...key.collections.map((_, index) => trayOf(key, state[index] ?? [], index)),
    ],
    note: `${letters}, and 1 is the oldest. Unrelated blocks are left out.`,
  };
}
