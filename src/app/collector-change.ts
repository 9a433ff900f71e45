/** Steps, and so interventions, count one collector's events and mean nothing under another. */
import { aboutOf, isSameChoice } from '../collectors/choice';
import type { EventKind, RunSettings } from '../protocol';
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

/** What Run is about to drop because the collector has changed, as a sentence. Null if nothing. */
export function lossesOfChange(state: RunState): string | null {
  const { loaded, settings, interventions, step, breakpoints } = state;
  if (!loaded || isSameChoice(loaded.settings, settings)) return null;
  const count = interventions.length;
  const losses = [
    step > 0 && `step ${step.toLocaleString('en')}`,
    count > 0 &&
      (count === 1 ? 'your call of the collector' : `your ${count} calls of the collector`),
    breakpointsUnder(settings, state).length < breakpoints.events.length &&
      'breakpoints on the other’s events',
  ].filter((loss) => loss !== false);
  if (losses.length === 0) return null;
  const left = new Intl.ListFormat('en-GB').format(losses);
  return `Steps differ between collectors. Left behind: ${left}.`;
}
