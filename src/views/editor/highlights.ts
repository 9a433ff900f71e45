import { StateEffect, StateField, type Range as Ranged, type Text } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';

export interface Range {
  from: number;
  to: number;
}

export interface Highlights {
  /** The expression that the program is at. */
  current?: Range;
  /** Where the selected block was allocated. */
  site?: Range;
}

export const setHighlights = StateEffect.define<Highlights>();

const currentLine = Decoration.line({ class: 'cm-current-line' });
const currentExpression = Decoration.mark({ class: 'cm-current-expression' });
const allocationSite = Decoration.mark({ class: 'cm-allocation-site' });

function decorate(doc: Text, { current, site }: Highlights): DecorationSet {
  const ranges: Ranged<Decoration>[] = [];
  if (current) {
    const line = doc.lineAt(current.from);
    ranges.push(currentLine.range(line.from));
    // Underlining all of a loop or a function body would point at nothing.
    const to = Math.min(current.to, line.to);
    if (to > current.from) ranges.push(currentExpression.range(current.from, to));
  }
  if (site && site.to > site.from) ranges.push(allocationSite.range(site.from, site.to));
  return Decoration.set(ranges, true);
}

export const highlights = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, transaction) {
    const effect = transaction.effects.findLast((each) => each.is(setHighlights));
    return effect
      ? decorate(transaction.newDoc, effect.value)
      : decorations.map(transaction.changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});
