import { GcCall } from '../../machine/events';
import type { Runtime } from '../../runtime/runtime';
import type { Intervention, InterventionAction, Step } from '../../protocol';
import { checkedFields, RUNTIME_FIELDS } from '../settings';

const CALLS: Readonly<Record<Exclude<InterventionAction['kind'], 'choose'>, GcCall>> = {
  minor: GcCall.Minor,
  majorSlice: GcCall.MajorSlice,
  major: GcCall.Major,
  fullMajor: GcCall.FullMajor,
  compact: GcCall.Compact,
  set: GcCall.Set,
};

/** A sorted copy. Throws, naming the fault, if one of them cannot be performed. */
export function inOrder(interventions: readonly Intervention[]): Intervention[] {
  for (const { step, action } of interventions) {
    if (!Number.isSafeInteger(step) || step < 0) {
      throw new Error(`An intervention's step must be a whole number, 0 or more, not ${step}.`);
    }
    if (action.kind === 'choose') {
      if (Number.isSafeInteger(action.thread) && action.thread >= 0) continue;
      throw new Error(
        `The thread to run next must be a whole number, 0 or more, not ${action.thread}.`,
      );
    }
    if (!Object.hasOwn(CALLS, action.kind)) {
      throw new Error(`No intervention is called "${action.kind}".`);
    }
    if (action.kind === 'set') checkedFields(action.control);
  }
  return structuredClone(interventions).toSorted((a, b) => a.step - b.step);
}

/** The last step that two sorted lists leave the same, or null if they give the same run. */
export function firstDifference(
  old: readonly Intervention[],
  changed: readonly Intervention[],
): Step | null {
  for (let index = 0; index < Math.max(old.length, changed.length); index++) {
    if (JSON.stringify(old[index]) === JSON.stringify(changed[index])) continue;
    return Math.min(old[index]?.step ?? Infinity, changed[index]?.step ?? Infinity);
  }
  return null;
}

export function perform(rt: Runtime, action: InterventionAction): void {
  if (action.kind === 'choose') return rt.threads.choose(action.thread);
  const fields = action.kind === 'set' ? checkedFields(action.control) : [];
  const control = Object.fromEntries(fields.map(([name, value]) => [RUNTIME_FIELDS[name], value]));
  rt.machine.intervene({ call: CALLS[action.kind], control });
}
