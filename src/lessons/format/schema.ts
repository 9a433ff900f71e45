/** Which `key: value` entries a lesson's head and stops may have. */
import * as z from 'zod/mini';
import { errorAt, LessonError, quoted } from './error';
import { parseBlock, parseBlocks, parseFact, parseMoment, parseSubjects } from './expressions';
import { parseWithFigures, parseWords } from './figures';
import { parseInline } from './prose';
import {
  halves,
  parseCollector,
  parseComparison,
  parseParameters,
  parseRelease,
  parseSeed,
} from './runs';
import type { Section } from './sections';
import type { Fact, Inline } from './types';
import { vocabularyOf, type Vocabulary } from './vocabulary';

// Zod would otherwise try `new Function`, which the content security policy reports.
z.config({ jitless: true });

export const VERSION_KEY = 'camlscope-lesson';
export const MAX_TITLE_LENGTH = 120;

const text = (most: number): z.ZodMiniString<string> =>
  z
    .string('The lesson needs this entry.')
    .check(z.minLength(1, 'It is empty.'), z.maxLength(most, `It is over ${most} characters.`));

const oneOf = <const Words extends readonly string[]>(words: Words): z.ZodMiniType<Words[number]> =>
  z.enum(words, `It must be one of: ${words.join(', ')}.`);

const parsed = <T>(parse: (value: string) => T): z.ZodMiniType<T> =>
  z.pipe(
    text(2000),
    z.transform((value, context) => {
      try {
        return parse(value);
      } catch (error) {
        if (!(error instanceof LessonError)) throw error;
        context.issues.push({ code: 'custom', message: error.message, input: value });
        return z.NEVER;
      }
    }),
  );

function parseChoice(value: string, vocabulary: Vocabulary): { content: Inline[]; fact: Fact } {
  const [content, fact] = halves(value, 'the answer => the fact that makes it right');
  return { content: parseInline(content), fact: parseFact(fact, vocabulary) };
}

function parseRealFact(value: string, vocabulary: Vocabulary): Fact {
  const fact = parseFact(value, vocabulary);
  const { quantity, at } = fact.left;
  const isOutput =
    quantity.kind === 'measure' && quantity.measure === 'output' && !quantity.under && at === null;
  if (isOutput && fact.right.quantity.kind === 'literal') return fact;
  throw new LessonError('Only the whole output can be seen on ocamlrun: write “output has "…"”.');
}

const setup = {
  scale: z.optional(oneOf(['classroom', 'real'])),
  'page-table': z.optional(oneOf(['yes', 'no'])),
  parameters: z.optional(parsed(parseParameters)),
  stdin: z.optional(text(2000)),
  collector: z.optional(parsed(parseCollector)),
  ocaml: z.optional(parsed(parseRelease)),
  schedule: z.optional(parsed(parseSeed)),
};

export const headSchema = z.strictObject({
  [VERSION_KEY]: z.string(),
  title: text(MAX_TITLE_LENGTH),
  summary: z.optional(text(300)),
  follows: z.optional(text(MAX_TITLE_LENGTH)),
  ...setup,
});

/** The entries of a stop that say which runs it has. They settle the words that the rest can use. */
export const runSchema = (version: number) =>
  z.strictObject({
    ...setup,
    change: z.array(parsed((value) => halves(value, 'the old text => the new text'))),
    compare: z.array(parsed((value) => parseComparison(value, version))),
  });

/** `unchanged` is for the run in which an experiment waits. */
export function sceneSchema(vocabulary: Vocabulary, unchanged = vocabulary) {
  const by = <T>(parse: (value: string, vocabulary: Vocabulary) => T): z.ZodMiniType<T> =>
    parsed((value) => parse(value, vocabulary));
  return z.strictObject({
    click: z.array(by(parseFact)),
    choice: z.array(by(parseChoice)),
    otherwise: z.array(by(parseWithFigures)),
    check: z.array(by(parseFact)),
    real: z.array(by(parseRealFact)),
    at: z.optional(by(parseMoment)),
    untried: z.optional(parsed((value) => parseMoment(value, unchanged))),
    subject: z.optional(by(parseSubjects)),
    view: z.optional(oneOf(['map', 'graph', 'charts', 'table'])),
    select: z.optional(by(parseBlock)),
    spotlight: z.optional(by(parseBlocks)),
    panel: z.optional(oneOf(vocabulary.panels)),
    garbage: z.optional(oneOf(['show', 'hide'])),
    output: z.optional(oneOf(['show', 'hide'])),
    ask: z.optional(by(parseWords)),
    result: z.optional(by(parseWords)),
  });
}

export type RunEntries = z.output<ReturnType<typeof runSchema>>;
export type SceneEntries = z.output<ReturnType<typeof sceneSchema>>;

export const HEAD_KEYS = Object.keys(headSchema.shape);
export const STOP_KEYS = [runSchema(1), sceneSchema(vocabularyOf({}))].flatMap(({ shape }) =>
  Object.keys(shape),
);

/** In an older file these are ordinary words, with which a line of text may start. */
const KEYS_SINCE = new Map([
  ['subject', 2],
  ['otherwise', 2],
  ['untried', 2],
  ['collector', 3],
  ['follows', 3],
  ['ocaml', 4],
  ['schedule', 4],
]);

export const firstVersionWith = (key: string): number => KEYS_SINCE.get(key) ?? 1;

export const keysOf = (version: number): ReadonlySet<string> =>
  new Set([...HEAD_KEYS, ...STOP_KEYS].filter((key) => firstVersionWith(key) <= version));

export function refuseStrangers({ entries }: Section, keys: string[]): void {
  const stranger = entries.find(({ key }) => !keys.includes(key));
  if (!stranger) return;
  const known = `The keys here are: ${keys.join(', ')}.`;
  throw errorAt(stranger.line, `${quoted(stranger.key)} is not a key. ${known}`);
}

/** Reads those of the section's entries that the schema has. */
export function readEntries<Schema extends z.ZodMiniObject>(
  { entries, line }: Section,
  schema: Schema,
): z.output<Schema> {
  const values: Record<string, unknown> = {};
  for (const [key, type] of Object.entries(schema.shape)) {
    const given = entries.filter((entry) => entry.key === key);
    if (type instanceof z.ZodMiniArray) values[key] = given.map(({ value }) => value);
    else if (given.length > 1) throw errorAt(given[1].line, `“${key}” is given twice.`);
    else values[key] = given[0]?.value;
  }
  const result = z.safeParse(schema, values);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  const entry = entries.filter(({ key }) => key === path[0])[Number(path[1] ?? 0)];
  throw errorAt(entry?.line ?? line, `“${String(path[0])}”: ${message}`);
}
