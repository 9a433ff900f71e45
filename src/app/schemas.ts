import * as z from 'zod/mini';
import {
  CONTROL_LETTERS,
  MAX_SCHEDULE,
  RELEASES,
  type ControlSettings,
  type RunSettings,
} from '../protocol';
import { FORMAT_VERSIONS } from './versions';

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

export const formatVersionSchema = z.literal(FORMAT_VERSIONS);
