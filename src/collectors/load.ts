import type { CollectorPlugin } from '../explain/collector-plugin';
import { loadDialect } from '../explain/dialects';
import { releaseOf, type CollectorAbout, type CollectorChoice } from '../protocol';
import { loadRelease } from '../runtime';
import { aboutOf, collectorSettingsOf } from './choice';
import * as registry from './registry';

/** A browser may remember that a module failed to load, so only a new worker can try again. */
export class CollectorNotLoaded extends Error {}

const LOADABLE: CollectorAbout<CollectorPlugin>[] = Object.values(registry);

async function downloaded<T>(what: string, kind: string, loading: Promise<T>): Promise<T> {
  try {
    return await loading;
  } catch (cause) {
    // A download that fails is a TypeError.
    if (!(cause instanceof TypeError)) throw cause;
    const advice = `Check your connection: a ${kind} works offline once it has been used.`;
    throw new CollectorNotLoaded(`${what} could not be downloaded. ${advice}`, { cause });
  }
}

/**
 * Fetches the chosen collector and its release's parts of the runtime, and no others. Rejects with
 * a message for the user.
 */
export async function loadCollector(choice: CollectorChoice): Promise<CollectorPlugin> {
  collectorSettingsOf(choice);
  const about = LOADABLE.find((each) => each === aboutOf(choice))!;
  const release = releaseOf(choice);
  const [module] = await Promise.all([
    downloaded(`The collector “${about.title}”`, 'collector', about.load()),
    downloaded(`The runtime of OCaml ${release}`, 'release', loadRelease(release)),
    downloaded(`The runtime of OCaml ${release}`, 'release', loadDialect(release)),
  ]);
  return module.default;
}
