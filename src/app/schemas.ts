import * as z from 'zod/mini';
import { CONTROL_LETTERS, type ControlSettings, type RunSettings } from '../protocol';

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
});

export const formatVersionSchema = z.literal([1, 2, 3]);
export type FormatVersion = z.infer<typeof formatVersionSchema>;

const namesCollector = ({ collector, collectorSettings }: RunSettings): boolean =>
  collector !== undefined || collectorSettings !== undefined;

/**
 * Version 2 of links, saved files and drafts adds `toplevel`, and version 3 the collector. The
 * oldest that will do is written, so that an older release reads what it can run, and only that.
 */
export function versionFor(settings: RunSettings, ...compared: RunSettings[]): FormatVersion {
  if ([settings, ...compared].some(namesCollector)) return 3;
  return settings.toplevel ? 2 : 1;
}

/** In version 1 a text is always a file, and before version 3 the collector is always OCaml's. */
export function settingsIn(version: FormatVersion, stored: RunSettings): RunSettings {
  const settings = { ...stored };
  if (version < 2) delete settings.toplevel;
  if (version < 3) {
    delete settings.collector;
    delete settings.collectorSettings;
  }
  return settings;
}
