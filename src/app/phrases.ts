/** Whether the editor's text is read as a file or as toplevel phrases. */
import { leftoversIn, looksLikePhrases } from '../toolchain/toplevel/transcript';
import { dismissNotice, notify } from './page';
import type { RunStore } from './store';

export { leftoversIn, looksLikePhrases };

const NOTICE = 'phrases';

/** The stores that a paste switched to phrases, until the user next chooses. */
const switchedByPaste = new WeakSet<RunStore>();

/** The user's own choice, which starts the program again. */
export function readAsPhrases(store: RunStore, isOn: boolean): void {
  switchedByPaste.delete(store);
  dismissNotice(NOTICE);
  store.actions.setSettings({ toplevel: isOn || undefined });
  void store.actions.run();
}

/** Says that the text is now read as phrases, and offers the way back. */
export function announcePhrases(store: RunStore): void {
  switchedByPaste.add(store);
  notify('This looks like toplevel phrases, so each will get its reply.', {
    key: NOTICE,
    action: { title: 'Run it as a file', run: () => readAsPhrases(store, false) },
  });
}

/** `isWhole` if the text took the place of all that was there, which undoes an earlier switch. */
export function notePaste(store: RunStore, text: string, isWhole: boolean): void {
  const { toplevel } = store.getState().settings;
  if (looksLikePhrases(text)) {
    if (toplevel) return;
    store.actions.setSettings({ toplevel: true });
    announcePhrases(store);
  } else if (toplevel && isWhole && switchedByPaste.delete(store)) {
    store.actions.setSettings({ toplevel: undefined });
    dismissNotice(NOTICE);
  }
}
