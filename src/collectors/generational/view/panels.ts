/** The work lists of a minor collection. */
import type { PanelDescription, StepOnShow } from '../../../explain/collector-panels';
import { say } from '../../../protocol/sentence';
import type { Block, Slot } from '../../../memory/value';

export const REMEMBERED = 'Remembered set';
export const COPIES = 'Copies to scan';

export function rememberedPanel(
  { entries, count }: { entries: Slot[]; count: number },
  { kind }: StepOnShow,
): PanelDescription {
  return {
    title: REMEMBERED,
    about: say`Fields of old blocks that the [[write barrier]] saw get a young pointer. They are
      roots for the next minor collection, which then empties the set.`,
    lists: [{ kind: 'fields', entries, total: count, isLastNew: kind === 'remember' }],
    whenEmpty: 'No field is waiting for the next minor collection.',
    measure: 'remembered',
  };
}

/** The last of `unscanned` is next. */
export function copiesPanel(unscanned: readonly Block[]): PanelDescription {
  const entries = unscanned.toReversed();
  return {
    title: COPIES,
    about: say`[[Promoted|promotion]] blocks whose fields may still point into the minor heap. The
      minor collection is over when none is left.`,
    lists: [
      { kind: 'blocks', title: 'To scan', hint: 'next first', entries, total: entries.length },
    ],
    whenEmpty: 'No copy is waiting to have its fields followed.',
    summary: (count, total) => (total === 0 ? 'none' : count),
  };
}
