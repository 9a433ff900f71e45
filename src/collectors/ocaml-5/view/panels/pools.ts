/** How full each size class is, which at real scale the map has too many pools to show. */
import type { PanelDescription } from '../../../../explain/collector-panels';
import { count, formatNumber, say } from '../../../../protocol/sentence';
import type { Gauges } from '../../../../protocol';
import type { Ocaml5Parts } from '../../parts';
import type { Census, Headcount } from '../census';

export const POOLS = 'Pools';

export function poolsPanel(
  { heap }: Ocaml5Parts,
  { pools, large }: Census,
  slotWordsOfStep: number | null,
): PanelDescription {
  const { marked, unmarked, garbage } = heap.colours;
  const gauge = (
    label: string,
    noun: string,
    { areas, unswept, blocks, freeSlots }: Headcount,
    isNow: boolean,
  ): Gauges['rows'][number] => ({
    label,
    parts: [
      { state: 'black', amount: blocks[marked] },
      { state: 'white', amount: blocks[unmarked] },
      { state: 'dead', amount: blocks[garbage] },
      { state: 'free', amount: freeSlots },
    ],
    text:
      count(areas, noun) +
      (unswept > 0 ? `, ${unswept === areas ? '' : `${formatNumber(unswept)} `}unswept` : ''),
    isNow,
  });
  const rows = [...pools].map(([slotWords, tally]) =>
    gauge(`${slotWords} words`, 'pool', tally, slotWords === slotWordsOfStep),
  );
  if (large.areas > 0) rows.push(gauge('large', 'block', large, false));
  const total = [...pools.values()].reduce((sum, { areas }) => sum + areas, 0);
  const { length: spare } = heap.areas.spare;
  return {
    title: POOLS,
    about: say`The [[slots|slot]] of each [[size class]], by what they hold. An empty [[pool]] is kept spare,
      off the map, until any size class needs it or a [[compaction]] gives it back.`,
    lists: [{ kind: 'gauges', rows }],
    whenEmpty: 'The major heap has no pool. It takes one when a block needs it.',
    summary: () =>
      (total === 0 ? 'none' : count(total, 'pool')) +
      (spare > 0 ? `, and ${formatNumber(spare)} spare` : '') +
      (large.areas > 0 ? `; ${count(large.areas, 'large block')}` : ''),
  };
}
