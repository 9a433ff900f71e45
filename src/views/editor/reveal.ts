import type { RunStore } from '../../app';
import type { SourceSpan } from '../../protocol';

const editors = new WeakMap<RunStore, (span: SourceSpan) => void>();

/** Selects a stretch of the program in the editor and moves the focus there. */
export function revealInEditor(store: RunStore, span: SourceSpan): void {
  editors.get(store)?.(span);
}

export function onReveal(store: RunStore, reveal: (span: SourceSpan) => void): () => void {
  editors.set(store, reveal);
  return () => editors.delete(store);
}
