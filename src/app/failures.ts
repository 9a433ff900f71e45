import { notify } from './page';
import { WorkerGone } from './worker-client';

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** Tells the user that a call to the worker failed. The worker's death is reported elsewhere. */
export function reportFailure(doing: string, error: unknown): void {
  if (error instanceof WorkerGone) return;
  notify(`Could not ${doing}: ${messageOf(error)}`, { tone: 'error', key: 'worker' });
}
