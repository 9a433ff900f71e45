/** What a link or a saved file holds. Both carry the same JSON; a link compresses it. */
import * as z from 'zod/mini';
import { CONTROL_LETTERS, type ControlSettings, type Intervention } from '../../protocol';
import { MAX_RIVALS } from '../compare';
import { formatVersionSchema, runSettingsSchema } from '../schemas';
import { settingsIn, versionFor, type FormatVersion } from '../versions';

export const FORMAT = 'camlscope';
/** The newest. `oldestVersionOf` says which one to write. */
export const VERSION = 4;

/** The message is for the user. */
export class DocumentError extends Error {}

const count = z.int().check(z.nonnegative());
const controlField = z.enum(Object.keys(CONTROL_LETTERS) as (keyof ControlSettings)[]);

const action = z.union([
  z.object({ kind: z.enum(['minor', 'majorSlice', 'major', 'fullMajor', 'compact']) }),
  z.object({ kind: z.literal('set'), control: z.partialRecord(controlField, count) }),
  /** From version 4. */
  z.object({ kind: z.literal('choose'), thread: count }),
]);

const program = z.union([
  z.object({ source: z.string(), fileName: z.optional(z.string()) }),
  z.object({ executable: z.string().check(z.regex(/^[\w-]*$/)), fileName: z.string() }),
]);

const interventions = z.array(z.object({ step: count, action }));

const comparison = z.object({
  rivals: z
    .array(
      z.object({
        settings: runSettingsSchema,
        title: z.optional(z.string()),
        interventions: z.optional(interventions),
      }),
    )
    .check(z.minLength(1), z.maxLength(MAX_RIVALS)),
  focus: z.optional(z.object({ side: count, step: count })),
});

const schema = z.object({
  format: z.literal(FORMAT),
  version: formatVersionSchema,
  program,
  settings: runSettingsSchema,
  interventions,
  step: count,
  view: z.enum(['map', 'graph', 'charts', 'table']),
  selection: z.nullable(count),
  selectedRoot: z.nullable(z.string()),
  showGarbage: z.boolean(),
  /** The second run's settings, in compare mode. */
  compare: z.optional(runSettingsSchema),
  /** From version 3, in place of `compare`, where that cannot say it all. */
  comparison: z.optional(comparison),
  /** A lesson's whole file, and the index of the stop. It is opened in place of the rest. */
  lesson: z.optional(z.object({ text: z.string(), stop: count })),
});

export type SharedDocument = z.infer<typeof schema>;

const choosesThread = ({ action }: Intervention): boolean => action.kind === 'choose';

/** The oldest version that can say all of it. */
export function oldestVersionOf(
  document: Omit<SharedDocument, 'format' | 'version'>,
): FormatVersion {
  const { settings, compare = settings, comparison } = document;
  const runs = [document, ...(comparison?.rivals ?? [])];
  if (runs.some((run) => run.interventions?.some(choosesThread))) return 4;
  const version = versionFor(settings, compare, ...runs.map((run) => run.settings));
  return comparison && version < 3 ? 3 : version;
}

/** Throws `DocumentError`. */
export function parseDocument(json: string): SharedDocument {
  let value: { format?: unknown; version?: unknown } | null;
  try {
    value = JSON.parse(json);
  } catch {
    throw new DocumentError('It is cut short or damaged: its content is not JSON.');
  }
  if (value?.format !== FORMAT) throw new DocumentError('It was not made by Camlscope.');
  if (typeof value.version === 'number' && value.version > VERSION) throw tooNew(value.version);
  const result = schema.safeParse(value);
  if (result.success) {
    const { version, settings, compare, comparison } = result.data;
    const document = { ...result.data, settings: settingsIn(version, settings) };
    for (const rival of comparison?.rivals ?? [])
      rival.settings = settingsIn(version, rival.settings);
    if (version < 3) delete document.comparison;
    return compare ? { ...document, compare: settingsIn(version, compare) } : document;
  }
  throw new DocumentError(
    `Its “${result.error.issues[0].path.join('.')}” is missing or not valid.`,
  );
}

export const tooNew = (version: number): DocumentError =>
  new DocumentError(
    `It is in format ${version}, from a newer Camlscope. This one reads formats up to ${VERSION}.`,
  );
