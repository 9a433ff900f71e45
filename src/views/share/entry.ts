/** The part of sharing that is on the first screen. */
import { messageOf, notify, type RunStore } from '../../app';

export async function openLink(store: RunStore): Promise<boolean> {
  return location.hash.length > 1 && (await import('./opening')).openAddress(store);
}

export async function openFile(store: RunStore, file: File): Promise<void> {
  try {
    await (await import('./opening')).openFile(store, file);
  } catch (error) {
    notify(`Could not open ${file.name}: ${messageOf(error)}`, { tone: 'error', key: 'open' });
  }
}

/** The id of the page's one file input, which outlasts the menu that opens it. */
export const FILE_PICKER = 'file-picker';

export const pickFile = (): void => document.getElementById(FILE_PICKER)?.click();
