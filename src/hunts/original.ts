/** The original's peak, for a user who comes back to their edits and so never runs it. */
import { createWorkerClient } from '../app/worker-client';
import { HUNT_SETTINGS } from './hunt';
import { measure } from './measure';

/** In a worker of its own. Null if that fails, which leaves the goal to compare with. */
export async function measureAside(text: string, fileName: string): Promise<number | null> {
  const { api, dispose } = createWorkerClient({ notice() {}, died() {} });
  try {
    const program = { kind: 'source', text, fileName } as const;
    const { started } = await api.start({ program, settings: HUNT_SETTINGS, interventions: [] });
    const measured = started ? await measure(api) : null;
    return measured?.kind === 'measured' ? measured.peakWords : null;
  } catch {
    return null;
  } finally {
    dispose();
  }
}
