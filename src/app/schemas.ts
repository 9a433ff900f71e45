import * as z from 'zod/mini';
import { CONTROL_LETTERS, type ControlSettings, type RunSettings } from '../worker/protocol';

// Zod would otherwise try `new Function`, which the content security policy reports.
z.config({ jitless: true });

const controlField = z.enum(Object.keys(CONTROL_LETTERS) as (keyof ControlSettings)[]);

export const runSettingsSchema: z.ZodMiniType<RunSettings> = z.object({
  scale: z.enum(['real', 'classroom']),
  nakedPointers: z.boolean(),
  stdin: z.string(),
  runParameters: z.string(),
  control: z.optional(z.partialRecord(controlField, z.int().check(z.nonnegative()))),
});
