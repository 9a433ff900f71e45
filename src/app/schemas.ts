import * as z from 'zod/mini';
import {
  CONTROL_LETTERS,
  DEFAULT_RELEASE,
  MAX_SCHEDULE,
  releaseOf,
  RELEASES,
  withRelease,
  withSchedule,
  type ControlSettings,
  type RunSettings,
} from '../protocol';

// Zod would otherwise try `new Function`, which the content security policy reports.
z.config({ jitless: true });

const controlField = z.enum(Object.keys(CONTROL_LETTERS) as (keyof ControlSettings)[]);

export const runSettingsSchema: z.ZodMiniType<RunSettings> = z.object({
  scale: z.enum(['real', 'classroom']),
  nakedPointers: z.boolean(),
  stdin: z.string(),
  runParameters: z.string(),
  control: z.optional(z.partialRecord(controlField, z.int().check(z.nonnegative()))),
  toplevel: z.optional(z.literal(true)),
  collector: z.optional(z.string()),
  collectorSettings: z.optional(z.record(z.string(), z.string())),
  ocaml: z.optional(z.enum(RELEASES)),
  schedule: z.optional(z.int().check(z.nonnegative(), z.lte(MAX_SCHEDULE))),
});

export const formatVersionSchema = z.literal([1, 2, 3, 4]);
export type FormatVersion = z.infer<typeof formatVersionSchema>;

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
