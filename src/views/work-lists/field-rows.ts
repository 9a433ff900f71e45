/** Which entries of a list of fields are listed. */
import type { FieldList, ListedField, StepEvent } from '../../protocol';

export interface FieldRow extends ListedField {
  /** Its place in the list. */
  index: number;
  /** The step adds it, or follows it. */
  isNow: boolean;
}

/** The step's entry is never left out. `earlier` and `later` count those that are. */
export function fieldRows(
  { entries: { items, total }, isLastNew }: FieldList,
  { block, other }: Pick<StepEvent, 'block' | 'other'>,
  most: number,
  isNowFirst: boolean,
): { rows: FieldRow[]; earlier: number; later: number } {
  const now = isLastNew
    ? total - 1
    : items.findIndex(({ holder, target }) => holder?.id === other && target?.id === block);
  const earlier = now < items.length ? Math.max(now + 1 - most, 0) : 0;
  const rows = items
    .map((entry, index) => ({ ...entry, index, isNow: index === now }))
    .slice(earlier, earlier + most);
  if (isNowFirst) rows.sort((a, b) => Number(b.isNow) - Number(a.isNow));
  return { rows, earlier, later: total - earlier - rows.length };
}
