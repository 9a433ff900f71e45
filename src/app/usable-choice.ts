/** A link, a file or a draft may name a collector, or a setting, that this release does not have. */
import { faultOfChoice, titleOfChoice, withCollector } from '../collectors/choice';
import type { CollectorChoice } from '../protocol';
import type { Opening } from './actions';
import { notify } from './page';

/** The same collector with the settings that it does have, or else OCaml's. */
function nearestTo({ collector, collectorSettings = {} }: CollectorChoice): CollectorChoice {
  if (faultOfChoice({ collector }) !== null) return {};
  const known = Object.entries(collectorSettings).filter(
    ([key, value]) => faultOfChoice({ collector, collectorSettings: { [key]: value } }) === null,
  );
  return { collector, collectorSettings: Object.fromEntries(known) };
}

/** The program is kept. Its steps and blocks were counted in a run that cannot be made here. */
export function withUsableChoice(opening: Opening): Opening {
  const { settings = {} } = opening;
  const fault = faultOfChoice(settings);
  if (fault === null) return opening;
  const nearest = nearestTo(settings);
  const without = opening.interventions?.length ? ', and without its interventions' : '';
  notify(`${fault} The program opens under ${titleOfChoice(nearest)}, at its start${without}.`, {
    tone: 'error',
    key: 'collector',
  });
  const start = { step: 0, selection: null, interventions: [] };
  return { ...opening, ...start, settings: withCollector(settings, nearest) };
}
