import type { StoreApi } from 'zustand';
import { saveDraft } from './drafts';
import type { RunState } from './state';

const DELAY_MS = 300;

/** Saves what the user types as a draft, until the function that it returns is called. */
export function autosave(store: StoreApi<RunState>): () => void {
  let unsaved: RunState | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function flush(): void {
    clearTimeout(timer);
    if (!unsaved) return;
    const { draftId, source, fileName, settings } = unsaved;
    unsaved = undefined;
    const id = saveDraft({ id: draftId!, savedAt: Date.now(), source, fileName, settings });
    if (id !== draftId && store.getState().draftId === draftId) store.setState({ draftId: id });
  }

  const unsubscribe = store.subscribe((state, before) => {
    if (state.draftId !== before.draftId) flush();
    if (state.draftId === null || state.executable) return;
    if (state.source === before.source && state.settings === before.settings) return;
    if (!unsaved) timer = setTimeout(flush, DELAY_MS);
    unsaved = state;
  });
  globalThis.addEventListener?.('pagehide', flush);

  return () => {
    flush();
    unsubscribe();
    globalThis.removeEventListener?.('pagehide', flush);
  };
}
