/** Which settings each version of links, saved files and drafts can hold. */
import {
  DEFAULT_RELEASE,
  releaseOf,
  withRelease,
  withSchedule,
  type RunSettings,
} from '../protocol';

export const FORMAT_VERSIONS = [1, 2, 3, 4] as const;
export type FormatVersion = (typeof FORMAT_VERSIONS)[number];

const namesCollector = ({ collector, collectorSettings }: RunSettings): boolean =>
  collector !== undefined || collectorSettings !== undefined;

const namesReleaseOrSchedule = (settings: RunSettings): boolean =>
  releaseOf(settings) !== DEFAULT_RELEASE || (settings.schedule ?? 0) !== 0;

/**
 * Version 2 of links, saved files and drafts adds `toplevel`, version 3 the collector, and version
 * 4 OCaml's release and the schedule. The oldest that will do is written, so that an older
 * Camlscope reads what it can run, and only that.
 */
export function versionFor(settings: RunSettings, ...compared: RunSettings[]): FormatVersion {
  if ([settings, ...compared].some(namesReleaseOrSchedule)) return 4;
  if ([settings, ...compared].some(namesCollector)) return 3;
  return settings.toplevel ? 2 : 1;
}

/** What a version cannot say has its default: a file, OCaml's collector, 4.14 and schedule 0. */
export function settingsIn(version: FormatVersion, stored: RunSettings): RunSettings {
  const { ocaml = DEFAULT_RELEASE, schedule = 0 } = version < 4 ? {} : stored;
  const settings = withSchedule(withRelease(stored, ocaml), schedule);
  if (version < 2) delete settings.toplevel;
  if (version < 3) {
    delete settings.collector;
    delete settings.collectorSettings;
  }
  return settings;
}
