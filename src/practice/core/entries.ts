/** The stored shape of what a student did, in the browser and in a file of moves. */
import * as z from 'zod/mini';
import type { Entry } from './attempt';

export const entrySchema: z.ZodMiniType<Entry> = z.union([
  z.enum(['hint', 'undo', 'show']),
  z.object({
    act: z.string(),
    on: z.optional(z.string()),
    value: z.optional(z.union([z.string(), z.number()])),
  }),
]);
