import type { Step } from '../../protocol';
import { Player, type Script, type Watcher } from '../recording/player';
import { FUEL } from './first-pass';
import { letMessagesIn, SLICE_MS } from './yield';

/** Runs again with the event log on, which is too large to keep in every checkpoint. */
export async function traceEvents(script: Script, lastStep: Step): Promise<string> {
  const player = new Player({ ...script, options: { ...script.options, eventLog: true } });
  player.start();
  const watcher: Watcher = { due: lastStep, visit: () => true };
  let deadlineMs = performance.now() + SLICE_MS;
  while (lastStep > 0 && !player.rt.eventLog.isFull && player.run(FUEL, watcher)) {
    if (performance.now() < deadlineMs) continue;
    await letMessagesIn();
    deadlineMs = performance.now() + SLICE_MS;
  }
  return player.rt.eventLog.toTrace();
}
