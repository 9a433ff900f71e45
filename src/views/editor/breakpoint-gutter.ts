import {
  RangeSet,
  StateEffect,
  StateField,
  type EditorState,
  type Extension,
} from '@codemirror/state';
import { gutter, GutterMarker, keymap, lineNumbers, type EditorView } from '@codemirror/view';

class Dot extends GutterMarker {
  override toDOM(): Node {
    return document.createTextNode('●');
  }
}
const dot = new Dot();

export const setBreakpointLines = StateEffect.define<readonly number[]>();

/** Held as positions, so that a breakpoint follows its line through edits. */
const markers = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(set, { effects, changes, newDoc }) {
    const effect = effects.findLast((each) => each.is(setBreakpointLines));
    const lines = effect?.value ?? linesOf(set.map(changes), newDoc);
    const present = lines.filter((line) => line >= 1 && line <= newDoc.lines);
    return RangeSet.of(
      present.map((line) => dot.range(newDoc.line(line).from)),
      true,
    );
  },
});

function linesOf(set: RangeSet<GutterMarker>, doc: EditorState['doc']): number[] {
  const lines = new Set<number>();
  set.between(0, doc.length, (from) => void lines.add(doc.lineAt(from).number));
  return [...lines];
}

export function breakpointLines(state: EditorState): number[] {
  return linesOf(state.field(markers), state.doc);
}

/** Line numbers and breakpoint dots. A click on either, or F9, toggles a line's breakpoint. */
export function breakpointGutter(onToggle: (line: number) => void): Extension {
  const toggle = (view: EditorView, position: number): boolean => {
    onToggle(view.state.doc.lineAt(position).number);
    return true;
  };
  const domEventHandlers = {
    mousedown: (view: EditorView, line: { from: number }) => toggle(view, line.from),
  };
  return [
    markers,
    gutter({
      class: 'cm-breakpoints',
      markers: (view) => view.state.field(markers),
      initialSpacer: () => dot,
      renderEmptyElements: true,
      domEventHandlers,
    }),
    lineNumbers({ domEventHandlers }),
    keymap.of([{ key: 'F9', run: (view) => toggle(view, view.state.selection.main.head) }]),
  ];
}
