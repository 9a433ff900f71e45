/** What the first screen keeps in local storage. A first visit has nothing there to check. */
import * as z from 'zod/mini';
import { formatVersionSchema, runSettingsSchema } from './schemas';

const version = z.literal(1);

export const SHAPES = {
  draft: z.object({
    version: formatVersionSchema,
    savedAt: z.number(),
    source: z.string(),
    fileName: z.nullable(z.string()),
    settings: runSettingsSchema,
  }),
  layout: z.object({
    version,
    showsDetails: z.boolean(),
    folds: z.record(z.string(), z.boolean()),
  }),
  panes: z.object({ version, sizes: z.record(z.string(), z.number().check(z.gte(0), z.lte(100))) }),
  theme: z.object({ version, theme: z.enum(['light', 'dark']) }),
  progress: z.object({ version, stop: z.int().check(z.nonnegative()), finished: z.boolean() }),
  latestLesson: z.object({ version, id: z.string() }),
};

export type ShapeName = keyof typeof SHAPES;
export type Shaped<Name extends ShapeName> = z.infer<(typeof SHAPES)[Name]>;
