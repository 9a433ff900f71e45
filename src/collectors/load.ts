import type { CollectorPlugin } from '../explain/collector-plugin';
import type { CollectorAbout, CollectorChoice } from '../protocol';
import { aboutOf, collectorSettingsOf } from './choice';
import * as registry from './registry';

/** A browser may remember that a module failed to load, so only a new worker can try again. */
export class CollectorNotLoaded extends Error {}

const LOADABLE: CollectorAbout<CollectorPlugin>[] = Object.values(registry);

/** Fetches the chosen collector and no other. Rejects with a message for the user. */
export async function loadCollector(choice: CollectorChoice): Promise<CollectorPlugin> {
  collectorSettingsOf(choice);
  const about = LOADABLE.find((each) => each === aboutOf(choice))!;
  try {
    return (await about.load()).default;
  } catch (cause) {
    // A download that fails is a TypeError.
    if (!(cause instanceof TypeError)) throw cause;
    const advice = 'Check your connection: a collector works offline once it has been used.';
    throw new CollectorNotLoaded(
      `The collector “${about.title}” could not be downloaded. ${advice}`,
      { cause },
    );
  }
}
