/** Which `key: value` entries a lesson's head and stops may have. */
import * as z from 'zod/mini';
import { errorAt, LessonError, quoted } from './error';
import { parseBlock, parseBlocks, parseFact, parseMoment, parseSubjects } from './expressions';
import { parseInline, parseReason } from './prose';
import type { Section } from './sections';
import type { Fact, Inline } from './types';
import { PANELS } from './vocabulary';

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

function halves(value: string, example: string): [string, string] {
  const at = value.indexOf('=>');
  if (at < 1) throw new LessonError(`Write it as “${example}”.`);
  return [value.slice(0, at).trim(), value.slice(at + 2).trim()];
}

function parseChoice(value: string): { content: Inline[]; fact: Fact } {
  const [content, fact] = halves(value, 'the answer => the fact that makes it right');
  return { content: parseInline(content), fact: parseFact(fact) };
}

function parseRealFact(value: string): Fact {
  const fact = parseFact(value);
  const { quantity, at } = fact.left;
  const isOutput = quantity.kind === 'measure' && quantity.measure === 'output' && at === null;
  if (isOutput && fact.right.quantity.kind === 'literal') return fact;
  throw new LessonError('Only the whole output can be seen on ocamlrun: write “output has "…"”.');
}

function parseParameters(value: string): string {
  if (/^([a-zA-Z](=\w{1,20})?(, ?|$)){1,20}$/.test(value)) return value.replaceAll(' ', '');
  throw new LessonError('Write it as OCAMLRUNPARAM: “a=0,o=80”.');
}

function parseComparison(value: string): { title: string; runParameters: string } {
  const [title, parameters] = halves(value, 'next-fit => a=0');
  return { title, runParameters: parseParameters(parameters) };
}

const setup = {
  scale: z.optional(oneOf(['classroom', 'real'])),
  'page-table': z.optional(oneOf(['yes', 'no'])),
  parameters: z.optional(parsed(parseParameters)),
  stdin: z.optional(text(2000)),
};

export const headSchema = z.strictObject({
  [VERSION_KEY]: z.string(),
  title: text(MAX_TITLE_LENGTH),
  summary: z.optional(text(300)),
  ...setup,
});

const repeated = {
  change: z.array(parsed((value) => halves(value, 'the old text => the new text'))),
  compare: z.array(parsed(parseComparison)),
  click: z.array(parsed(parseFact)),
  choice: z.array(parsed(parseChoice)),
  otherwise: z.array(parsed(parseReason)),
  check: z.array(parsed(parseFact)),
  real: z.array(parsed(parseRealFact)),
};

export const stopSchema = z.strictObject({
  ...setup,
  ...repeated,
  at: z.optional(parsed(parseMoment)),
  untried: z.optional(parsed(parseMoment)),
  subject: z.optional(parsed(parseSubjects)),
  view: z.optional(oneOf(['map', 'graph', 'charts', 'table'])),
  select: z.optional(parsed(parseBlock)),
  spotlight: z.optional(parsed(parseBlocks)),
  panel: z.optional(oneOf(PANELS)),
  garbage: z.optional(oneOf(['show', 'hide'])),
  output: z.optional(oneOf(['show', 'hide'])),
  ask: z.optional(parsed(parseInline)),
  result: z.optional(parsed(parseInline)),
});

/** In a file of version 1 these are ordinary words, with which a line of text may start. */
export const KEYS_SINCE_2 = ['subject', 'otherwise', 'untried'];

export const keysOf = (version: number): ReadonlySet<string> =>
  new Set(
    [...Object.keys(headSchema.shape), ...Object.keys(stopSchema.shape)].filter(
      (key) => version >= 2 || !KEYS_SINCE_2.includes(key),
    ),
  );

export function readEntries<Schema extends z.ZodMiniObject>(
  { entries, line }: Section,
  schema: Schema,
): z.output<Schema> {
  const keys = Object.keys(schema.shape);
  const stranger = entries.find(({ key }) => !keys.includes(key));
  if (stranger) {
    const known = `The keys here are: ${keys.join(', ')}.`;
    throw errorAt(stranger.line, `${quoted(stranger.key)} is not a key. ${known}`);
  }
  const values: Record<string, unknown> = {};
  for (const key of keys) {
    const given = entries.filter((entry) => entry.key === key);
    if (key in repeated) values[key] = given.map(({ value }) => value);
    else if (given.length > 1) throw errorAt(given[1].line, `“${key}” is given twice.`);
    else values[key] = given[0]?.value;
  }
  const result = z.safeParse(schema, values);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  const entry = entries.filter(({ key }) => key === path[0])[Number(path[1] ?? 0)];
  throw errorAt(entry?.line ?? line, `“${String(path[0])}”: ${message}`);
}
