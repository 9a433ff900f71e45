import { collectorSettingsOf } from '../collectors/choice';
import type { Control } from '../machine/control';
import type { MachineOptions } from '../machine/options';
import { CONTROL_LETTERS, type ControlSettings, type RunSettings } from '../protocol';
import type { Executable } from '../runtime';

export const RUNTIME_FIELDS: Readonly<Record<keyof ControlSettings, keyof Control>> = {
  minorHeapSize: 'minorHeapWords',
  majorHeapIncrement: 'heapIncrement',
  spaceOverhead: 'spaceOverhead',
  verbose: 'verbose',
  maxOverhead: 'maxOverhead',
  stackLimit: 'stackLimitWords',
  allocationPolicy: 'policy',
  windowSize: 'window',
  customMajorRatio: 'customMajorRatio',
  customMinorRatio: 'customMinorRatio',
  customMinorMaxSize: 'customMinorMaxBytes',
};

/** Throws, naming the field, unless each is a whole number that is not negative. */
export function checkedFields(
  control: Partial<ControlSettings>,
): [keyof ControlSettings, number][] {
  const fields = Object.entries(control).filter(([, value]) => value !== undefined);
  for (const [field, value] of fields) {
    if (!Object.hasOwn(CONTROL_LETTERS, field)) throw new Error(`Gc.control has no ${field}.`);
    if (!Number.isSafeInteger(value) || value < 0) {
      throw new Error(`The setting ${field} must be a whole number, 0 or more, not ${value}.`);
    }
  }
  return fields as [keyof ControlSettings, number][];
}

export function runtimeOptions(
  executable: Executable,
  name: string,
  settings: RunSettings,
): Omit<MachineOptions, 'host'> {
  const { scale, nakedPointers, runParameters, schedule, control = {} } = settings;
  const collectorSettings = collectorSettingsOf(settings);
  const overrides = checkedFields(control).map(([field, n]) => `${CONTROL_LETTERS[field]}=${n}`);
  const parameters = [runParameters.trim(), ...overrides].filter((part) => part !== '').join(',');
  const env: Record<string, string> = parameters === '' ? {} : { OCAMLRUNPARAM: parameters };
  return { executable, argv: [name], env, scale, nakedPointers, collectorSettings, schedule };
}
