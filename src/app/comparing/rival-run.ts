import type { RunApi, RunSettings } from '../../protocol';
import { useCompare } from '../compare';
import type { RunState } from '../state';
import { sleep } from '../timing';
import { isSameProgram, isSameRun } from './rivals';

const POLL_MS = 30;

const hasFailed = ({ status, failedAt }: RunState): boolean =>
  status === 'idle' && failedAt !== null;

/**
 * The open comparison's run under these settings, once it has started on the page's own program.
 * Null if there is no such rival, if it is dropped meanwhile, or if it cannot start.
 */
export async function rivalRun(settings: RunSettings): Promise<RunApi | null> {
  for (; ; await sleep(POLL_MS)) {
    const { isOpen, rivals, sides } = useCompare.getState();
    const index = rivals.findIndex((rival) => isSameRun(rival.settings, settings));
    if (!isOpen || index < 0) return null;
    const store = sides[index + 1]?.store;
    if (!store) continue;
    const state = store.getState();
    if (hasFailed(state)) return null;
    if (state.status === 'idle' && isSameProgram(state, sides[0].store.getState()))
      return store.api;
  }
}
