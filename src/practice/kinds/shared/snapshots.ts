/** Reading what a run did, step by step. */
import type { EventKind, RunApi, Snapshot, Step } from '../../../protocol';

export const nextStep = (run: RunApi, from: Step, events: EventKind[]): Promise<Step | null> =>
  run.find({ from, direction: 'forward', filters: [{ events }] });

/** At each step of these kinds after `from`, up to `until`. */
export async function snapshotsOf(
  run: RunApi,
  events: EventKind[],
  from: Step,
  until: Step,
): Promise<Snapshot[]> {
  const steps: Step[] = [];
  const after = (step: Step): Promise<Step | null> =>
    run.find({ from: step, direction: 'forward', filters: [{ events }], until });
  for (let step = await after(from); step !== null; step = await after(step)) steps.push(step);
  const snapshots: Snapshot[] = [];
  for (const step of steps) snapshots.push(await run.snapshot(step));
  return snapshots;
}
