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
});

/**
 * Version 2 of links, saved files and drafts adds `toplevel`. What does not need it is written as
 * version 1, which an older release can read. That release would run phrases as a file.
 */
export const versionFor = ({ toplevel }: RunSettings): 1 | 2 => (toplevel ? 2 : 1);

export const formatVersionSchema = z.literal([1, 2]);

/** In version 1, a text is always a file. */
export function settingsIn(version: 1 | 2, { toplevel, ...others }: RunSettings): RunSettings {
  return version === 2 && toplevel ? { ...others, toplevel } : others;
}
