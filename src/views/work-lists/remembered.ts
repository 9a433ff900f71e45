/** Which entries of the remembered set are listed. */
import type { Listing, RememberedField, StepEvent } from '../../protocol';

export interface RememberedRow extends RememberedField {
  /** Its place in the set. */
  index: number;
  /** The step adds it, or follows it. */
  isNow: boolean;
}

/** The step's entry is never left out. `earlier` and `later` count those that are. */
export function rememberedRows(
  { items, total }: Listing<RememberedField>,
  { kind, block, other }: Pick<StepEvent, 'kind' | 'block' | 'other'>,
  most: number,
  isNowFirst: boolean,
): { rows: RememberedRow[]; earlier: number; later: number } {
  const now =
    kind === 'remember'
      ? total - 1
      : items.findIndex(({ holder, target }) => holder?.id === other && target?.id === block);
  const earlier = now < items.length ? Math.max(now + 1 - most, 0) : 0;
  const rows = items
    .map((entry, index) => ({ ...entry, index, isNow: index === now }))
    .slice(earlier, earlier + most);
  if (isNowFirst) rows.sort((a, b) => Number(b.isNow) - Number(a.isNow));
  return { rows, earlier, later: total - earlier - rows.length };
}
