/** The counts part of the way through the assignments, and what may be done to them next. */
import type { Move } from '../../core/board';
import type { HeapBlock } from '../../core/heap';
import { pointersAfter } from '../shared/assignments';
import { blockAtSpot, type Pointer } from '../shared/graph';
import type { Counts, Key } from './key';

export interface Ledger {
  /** Of the assignment whose arrow has just changed. One past the last when all are counted. */
  index: number;
  /** A freed block has none. */
  counts: Counts;
  /** The new pointer, until it is counted. */
  gain: Pointer | null;
  /** Pointers that have gone, and are still counted. */
  losses: Pointer[];
}

export type Fault = 'too-high' | 'too-low' | 'not-zero' | 'about-to-gain' | 'unfinished';

export function ledgerAt({ assignments }: Key, index: number, counts: Counts): Ledger {
  if (index === assignments.length) return { index, counts, gain: null, losses: [] };
  const { place, old, value } = assignments[index];
  const gain = value && { ...place, to: value };
  return { index, counts, gain, losses: old ? [{ ...place, to: old }] : [] };
}

/** Those that are there now, whether or not they are counted. */
export const pointersIn = ({ graph, assignments }: Key, { index, counts }: Ledger): Pointer[] =>
  pointersAfter(graph, assignments.slice(0, index + 1)).filter(
    ({ from }) => from === null || counts.has(from),
  );

export const zeroesIn = ({ counts }: Ledger): HeapBlock[] =>
  [...counts.keys()].filter((block) => counts.get(block) === 0);

export const lossOf = ({ losses }: Ledger, block: HeapBlock): Pointer | undefined =>
  losses.find(({ to }) => to === block);

export function faultOf(key: Key, ledger: Ledger, { act, on }: Move): Fault | null {
  const { counts, gain, losses } = ledger;
  if (act === 'done') {
    return gain || losses.length > 0 || zeroesIn(ledger).length > 0 ? 'unfinished' : null;
  }
  const block = blockAtSpot(key.graph, on);
  if (act === 'gain') return gain?.to === block ? null : 'too-high';
  if (act === 'lose') return lossOf(ledger, block) ? null : 'too-low';
  if (counts.get(block) !== 0) return 'not-zero';
  return gain?.to === block ? 'about-to-gain' : null;
}

/** For a move with no fault. */
export function ledgerAfter(key: Key, ledger: Ledger, { act, on }: Move): Ledger {
  if (act === 'done') return ledgerAt(key, ledger.index + 1, ledger.counts);
  const block = blockAtSpot(key.graph, on);
  const counts = new Map(ledger.counts);
  if (act === 'free') {
    counts.delete(block);
    const released = pointersIn(key, ledger).filter(({ from }) => from === block);
    return { ...ledger, counts, losses: [...ledger.losses, ...released] };
  }
  counts.set(block, counts.get(block)! + (act === 'gain' ? 1 : -1));
  if (act === 'gain') return { ...ledger, counts, gain: null };
  const loss = lossOf(ledger, block);
  return { ...ledger, counts, losses: ledger.losses.filter((each) => each !== loss) };
}

/** The ledger as each assignment is made, and at the end. Throws unless the run kept these rules. */
export function ledgersOfRun(key: Key): Ledger[] {
  let ledger = ledgerAt(key, 0, key.counts);
  const ledgers = [ledger];
  for (const moves of key.moves) {
    for (const move of [...moves, { act: 'done' }]) {
      const fault = faultOf(key, ledger, move);
      if (fault) throw new Error(`The rules of counting refuse a move of the run’s: ${fault}.`);
      ledger = ledgerAfter(key, ledger, move);
    }
    ledgers.push(ledger);
  }
  if (key.graph.blocks.some((block) => ledger.counts.get(block) !== key.endCounts.get(block))) {
    throw new Error('The rules of counting end with other counts than the run’s.');
  }
  return ledgers;
}
