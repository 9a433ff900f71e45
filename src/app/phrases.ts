/** Whether the editor's text is read as a file or as toplevel phrases. */
import { leftoversIn, looksLikePhrases } from '../toolchain/toplevel/transcript';
import type { RunStore } from './store';

export { leftoversIn, looksLikePhrases };

/** `isWhole` if the text took the place of all that was there, which undoes an earlier guess. */
export function notePaste(store: RunStore, text: string, isWhole: boolean): void {
  const { settings, isToplevelGuessed } = store.getState();
  const isPhrases = looksLikePhrases(text);
  if (isPhrases ? settings.toplevel : !(isWhole && isToplevelGuessed)) return;
  store.actions.setSettings({ toplevel: isPhrases || undefined });
  store.setState({ isToplevelGuessed: isPhrases });
}
