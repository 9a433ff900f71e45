/** Steps, and so interventions, count one collector's events and mean nothing under another. */
import { aboutOf, isSameChoice } from '../collectors/choice';
import { releaseOf, type EventKind, type RunSettings } from '../protocol';
import type { RunState } from './state';

/** The breakpoints on events that the run under `settings` can come to. */
export function breakpointsUnder(
  settings: RunSettings,
  { loaded, breakpoints }: RunState,
): EventKind[] {
  const had = (loaded && aboutOf(loaded.settings).eventKinds) ?? [];
  const has = aboutOf(settings).eventKinds ?? [];
  return breakpoints.events.filter((kind) => !had.includes(kind) || has.includes(kind));
}

/** What Run is about to drop because the collector or release has changed, as a sentence. Null if nothing. */
export function lossesOfChange(state: RunState): string | null {
  const { loaded, settings, interventions, step, breakpoints } = state;
  if (!loaded || isSameChoice(loaded.settings, settings)) return null;
  const count = interventions.length;
  const losses = [
    count > 0 && (count === 1 ? 'your “Do it now” call' : `your ${count} “Do it now” calls`),
    breakpointsUnder(settings, state).length < breakpoints.events.length &&
      'breakpoints on the old collector’s events',
  ].filter((loss) => loss !== false);
  if (step === 0 && losses.length === 0) return null;
  const without = losses.length > 0 ? `, without ${losses.join(' or ')}` : '';
  const place = step > 0 ? ` You were at step ${step.toLocaleString('en')}.` : '';
  const release = releaseOf(settings);
  const how =
    release === releaseOf(loaded.settings) ? 'under the new collector' : `on OCaml ${release}`;
  return `The program has started again ${how}${without}.${place}`;
}
