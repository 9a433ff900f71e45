/** The download outlasts its dialog. */
import { create } from 'zustand';
import { messageOf, notify, openDialog, usePage } from '../../app';
import { downloadEverything } from '../../offline/everything';
import type { Progress } from '../../offline/protocol';

export interface Download {
  state: 'idle' | 'running' | 'done' | 'failed';
  progress: Progress | null;
  /** A failure that is no one part's. */
  fault: string | null;
}

export const useDownload = create<Download>(() => ({ state: 'idle', progress: null, fault: null }));

export const DONE = 'Everything is kept in this browser, and works with no network.';
export const FAILED = 'Not everything could be kept for use offline.';

/** What is kept already is not fetched again, so this also checks an earlier download. */
export async function startDownload(): Promise<void> {
  if (useDownload.getState().state === 'running') return;
  useDownload.setState({ state: 'running', progress: null, fault: null });
  try {
    const last = await downloadEverything((progress) => useDownload.setState({ progress }));
    const hasFailed = last.parts.some(({ failure }) => failure);
    useDownload.setState({ state: hasFailed ? 'failed' : 'done', progress: last });
  } catch (error) {
    useDownload.setState({ state: 'failed', progress: null, fault: messageOf(error) });
  }
  if (usePage.getState().dialog === 'offline') return;
  if (useDownload.getState().state === 'done') notify(DONE, { tone: 'success', key: 'offline' });
  else {
    const action = { title: 'Try again', run: () => openDialog('offline') };
    notify(FAILED, { tone: 'error', key: 'offline', action });
  }
}
