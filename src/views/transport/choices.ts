import type { InterventionAction } from '../../protocol';

/** In steps per second. */
export const SPEEDS: readonly number[] = [0.25, 0.5, 1, 2, 4, 8, 20, 60, 300, 3000, 1e5, 1e7];

/** The next speed up or down from `speed`. */
export function changeSpeed(speed: number, way: 'faster' | 'slower'): number {
  const next =
    way === 'faster'
      ? SPEEDS.find((each) => each > speed)
      : SPEEDS.findLast((each) => each < speed);
  return next ?? speed;
}

const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (c) => `_${c.toLowerCase()}`);

export function describeAction(action: InterventionAction): string {
  if (action.kind === 'choose') return 'Run next';
  if (action.kind !== 'set') return `Gc.${snakeCase(action.kind)}`;
  const fields = Object.entries(action.control);
  return fields.map(([field, value]) => `${snakeCase(field)} = ${value}`).join('; ');
}
