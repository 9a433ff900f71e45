import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { Annotation, EditorState, type TransactionSpec } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, placeholder } from '@codemirror/view';
import { runIsCurrent, usePage, type RunState, type RunStore } from '../../app';
import { adoptEditorStyles } from './adopted-styles';
import { breakpointGutter, breakpointLines, setBreakpointLines } from './breakpoint-gutter';
import { highlights, setHighlights } from './highlights';
import { ocaml } from './language';
import { nameTooltip } from './name-tooltip';
import { currentSpan, noticePastes, phrases, syncPhrases } from './phrases';
import { replaceSelection } from './replace-selection';
import { focusedReply } from './replies';
import { onReveal } from './reveal';
import { theme } from './theme';

adoptEditorStyles();

/** Marks the transactions that bring the editor into line with the store. */
const fromStore = Annotation.define<true>();

function diagnosticsSpec(editor: EditorState, state: RunState): TransactionSpec {
  const placed = state.diagnosedSource === state.source ? state.diagnostics : [];
  const marks = placed.flatMap(({ severity, message, span }) => {
    if (!span) return [];
    // An error at the very end, or of no width, gets the character before it.
    const to = Math.min(span.to, editor.doc.length);
    return { severity, message, to, from: Math.max(0, Math.min(span.from, to - 1)) };
  });
  const spec = setDiagnostics(editor, marks);
  const error = marks.find(({ severity }) => severity === 'error');
  if (!error) return spec;
  return { effects: [spec.effects ?? [], EditorView.scrollIntoView(error.from)].flat() };
}

/** Unlike `scrollIntoView`, this never scrolls the page that Camlscope is embedded in. */
function keepInSight(view: EditorView, position: number): void {
  view.requestMeasure({
    key: keepInSight,
    read: () => {
      // A value that has just been clicked stays where the user is looking.
      const wanted = focusedReply(view) ?? position;
      const { top, bottom } = view.lineBlockAt(Math.min(wanted, view.state.doc.length));
      const { scrollTop, clientHeight } = view.scrollDOM;
      const isInSight = top >= scrollTop && bottom <= scrollTop + clientHeight;
      return isInSight ? null : (top + bottom - clientHeight) / 2;
    },
    write: (top) => {
      if (top !== null) view.scrollDOM.scrollTop = top;
    },
  });
}

/** A lecturer's editor often keeps the focus while the clicker steps. */
const isTyping = (view: EditorView): boolean => view.hasFocus && !usePage.getState().presenter;

function spansOf(state: RunState | undefined) {
  const snapshot = state && runIsCurrent(state) ? state.snapshot : null;
  const length = state?.source.length ?? 0;
  const [current, site] = [snapshot && currentSpan(snapshot), snapshot?.selection?.span].map(
    (span) => (span && span.to <= length ? span : undefined),
  );
  const others = snapshot?.threads?.threads.items.flatMap(({ state, span, title }) =>
    state !== 'running' && span && span.to <= length ? [{ from: span.from, title }] : [],
  );
  return { current, site, others };
}

function sync(view: EditorView, state: RunState, before: RunState | undefined): void {
  const annotations = fromStore.of(true);
  const replaced = state.source !== before?.source && state.source !== view.state.doc.toString();
  if (replaced) {
    const changes = { from: 0, to: view.state.doc.length, insert: state.source };
    view.dispatch({ changes, annotations, selection: { anchor: 0 } });
  }
  if (replaced || state.diagnostics !== before?.diagnostics) {
    view.dispatch(diagnosticsSpec(view.state, state));
  }
  if (replaced || state.breakpoints !== before?.breakpoints) {
    view.dispatch({ effects: setBreakpointLines.of(state.breakpoints.lines) });
  }
  syncPhrases(view, state, before);
  const now = spansOf(state);
  const then = spansOf(before);
  if (JSON.stringify(now) === JSON.stringify(then) && state.staged === before?.staged) return;
  view.dispatch({ effects: setHighlights.of(now) });
  // Someone who picks a block is asking where it was made. A lesson that does so is not.
  const isPicked = now.site?.from !== then.site?.from && !state.isSelectionStaged;
  const target = (isPicked && state.step === before?.step && now.site) || now.current;
  if (target && !isTyping(view)) keepInSight(view, target.from);
}

/** Mounts CodeMirror in `parent` and ties it to the store, until the result is called. */
export function createEditor(parent: HTMLElement, store: RunStore): () => void {
  const { actions } = store;

  function toggleBreakpoint(line: number): void {
    const { lines } = store.getState().breakpoints;
    const others = lines.filter((each) => each !== line);
    actions.setBreakpoints({ lines: lines.includes(line) ? others : [...lines, line] });
  }

  const view = new EditorView({
    parent,
    doc: store.getState().source,
    extensions: [
      breakpointGutter(toggleBreakpoint),
      history(),
      bracketMatching(),
      highlightSpecialChars({ addSpecialChars: /\u00a0/ }),
      placeholder('Type or paste an OCaml program, then press Run.'),
      ocaml,
      highlights,
      phrases(store),
      nameTooltip(store),
      replaceSelection,
      theme,
      EditorView.lineWrapping,
      EditorState.tabSize.of(8),
      EditorView.contentAttributes.of({ 'aria-label': 'Program', tabindex: '0' }),
      keymap.of([
        { key: 'Mod-Enter', run: () => Boolean(actions.run()) },
        { key: 'Escape', run: ({ contentDOM }) => (contentDOM.blur(), true) },
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      // A dropped file is opened by the page, not pasted.
      EditorView.domEventHandlers({
        focus: () => actions.preload(),
        drop: (event) => Boolean(event.dataTransfer?.files.length),
      }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (!docChanged || transactions.some((each) => each.annotation(fromStore))) return;
        const lines = breakpointLines(state);
        actions.setSource(state.doc.toString());
        noticePastes(store, transactions);
        if (store.getState().breakpoints.lines.length > 0) actions.setBreakpoints({ lines });
      }),
    ],
  });

  let shown = store.getState();
  sync(view, shown, undefined);
  const unsubscribe = store.subscribe(() => {
    const before = shown;
    shown = store.getState();
    sync(view, shown, before);
  });
  const resizing = new ResizeObserver(() => {
    const { current } = spansOf(shown);
    if (current && !isTyping(view)) keepInSight(view, current.from);
  });
  resizing.observe(parent);
  const stopRevealing = onReveal(store, ({ from, to }) => {
    const [anchor, head] = [from, to].map((offset) => Math.min(offset, view.state.doc.length));
    view.dispatch({ selection: { anchor, head }, scrollIntoView: true });
    view.focus();
  });

  return () => {
    resizing.disconnect();
    stopRevealing();
    unsubscribe();
    view.destroy();
  };
}
