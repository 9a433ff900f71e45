import { EditorView } from '@codemirror/view';

export const theme = EditorView.theme({
  '&': { height: '100%', fontSize: 'var(--code-size)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': {
    fontFamily: 'var(--font-mono)',
    fontVariantLigatures: 'none',
    lineHeight: '1.55',
  },
  '.cm-content': { padding: '0 0 var(--space-2)', caretColor: 'var(--ink)' },
  // What wraps is indented, so that it does not pass for a line of its own.
  '.cm-line': { paddingLeft: 'calc(6px + 6ch)', textIndent: '-6ch' },
  '.cm-content ::selection': { background: 'var(--code-selection)' },
  '.cm-gutters': { border: 'none', background: 'var(--surface)', color: 'var(--ink-soft)' },
  '.cm-gutterElement': { cursor: 'pointer' },
  '.cm-lineNumbers .cm-gutterElement': { padding: '0 0.3em 0 0' },
  '.cm-specialChar': { color: 'var(--danger)' },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--surface-hover)' },
  '.cm-placeholder': { color: 'var(--ink-soft)' },

  '.cm-current-line': { background: 'var(--accent-wash)', boxShadow: 'inset 2px 0 var(--accent)' },
  '.cm-line[data-threads]:not(.cm-current-line)': { boxShadow: 'inset 2px 0 var(--ink-soft)' },
  '.cm-line[data-threads]::after': {
    content: 'attr(data-threads)',
    display: 'inline-block',
    marginLeft: '1ch',
    padding: '0 0.45em',
    border: '1px solid var(--line-strong)',
    borderRadius: '1em',
    background: 'var(--surface-sunken)',
    color: 'var(--ink-soft)',
    font: '600 0.8em / 1.3 var(--font-sans)',
    textIndent: '0',
  },
  '.cm-current-expression': { borderBottom: '2px solid var(--accent)' },
  '.cm-allocation-site': {
    borderRadius: '2px',
    background: 'var(--selection-wash)',
    outline: '1.5px solid var(--selection)',
  },

  '.cm-breakpoints .cm-gutterElement': {
    display: 'flex',
    justifyContent: 'center',
    width: '1.1em',
    color: 'var(--danger)',
  },
  '.cm-breakpoints .cm-gutterElement:empty:hover::before': { content: '"●"', opacity: '0.35' },

  '.cm-tooltip': {
    maxWidth: 'min(34rem, 90vw)',
    border: '1px solid var(--line-strong)',
    borderRadius: 'var(--radius-sm)',
    background: 'var(--surface)',
    boxShadow: 'var(--shadow-float)',
  },
  '.cm-diagnostic': { fontFamily: 'var(--font-mono)' },
  '.cm-lintRange': {
    backgroundImage: 'none',
    textDecoration: 'underline wavy var(--warning)',
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '0.2em',
  },
  '.cm-lintRange-error': {
    backgroundColor: 'var(--danger-wash)',
    textDecorationColor: 'var(--danger)',
  },
});
