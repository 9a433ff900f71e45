import type { CollectorPlugin } from '../explain/collector-plugin';
import { loadDialect } from '../explain/dialects';
import { releaseOf, type CollectorAbout, type CollectorChoice } from '../protocol';
import { downloaded, loadRelease } from '../runtime';
import { aboutOf, collectorSettingsOf } from './choice';
import * as registry from './registry';

const LOADABLE: CollectorAbout<CollectorPlugin>[] = Object.values(registry);

const failureOf = (what: string, kind: string): string =>
  `${what} could not be downloaded. Check your connection: a ${kind} works offline once it has been used.`;

/**
 * Fetches the chosen collector and its release's parts of the runtime, and no others. Rejects with
 * a message for the user.
 */
export async function loadCollector(choice: CollectorChoice): Promise<CollectorPlugin> {
  collectorSettingsOf(choice);
  const about = LOADABLE.find((each) => each === aboutOf(choice))!;
  const release = releaseOf(choice);
  const [module] = await Promise.all([
    downloaded(about.load(), failureOf(`The collector “${about.title}”`, 'collector')),
    downloaded(
      Promise.all([loadRelease(release), loadDialect(release)]),
      failureOf(`The runtime of OCaml ${release}`, 'release'),
    ),
  ]);
  return module.default;
}
