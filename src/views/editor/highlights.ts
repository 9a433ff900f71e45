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
  /** Where the threads that are not running have got to. */
  others?: { from: number; title: string }[];
}

export const setHighlights = StateEffect.define<Highlights>();

const currentLine = Decoration.line({ class: 'cm-current-line' });
const currentExpression = Decoration.mark({ class: 'cm-current-expression' });
const allocationSite = Decoration.mark({ class: 'cm-allocation-site' });

const MAX_TITLES = 3;

/** The titles are an attribute, which the style writes out, so that they are no part of the text. */
function threadTags(doc: Text, others: NonNullable<Highlights['others']>): Ranged<Decoration>[] {
  const byLine = new Map<number, string[]>();
  for (const { from, title } of others) {
    const start = doc.lineAt(from).from;
    byLine.set(start, [...(byLine.get(start) ?? []), title.replace(/^the /, '')]);
  }
  return [...byLine].map(([start, titles]) => {
    const text =
      titles.length > MAX_TITLES ? `${titles[0]} and ${titles.length - 1} more` : titles.join(', ');
    return Decoration.line({ attributes: { 'data-threads': text } }).range(start);
  });
}

function decorate(doc: Text, { current, site, others = [] }: Highlights): DecorationSet {
  const ranges = threadTags(doc, others);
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
