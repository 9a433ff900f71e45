/** The answer: a value's blocks, as the run's inspector gives them. */
import type { BlockDetail, BlockId, FieldDetail, RunApi, Step } from '../../../protocol';
import { Unfit } from '../../core/exercise';
import { standingOf, type Standing } from './constructors';
import { WORD_BYTES } from './expressions';

const MAX_BLOCKS = 5;
const MAX_FIELDS = 8;
const MAX_WORDS = 24;
export const MAX_INTEGER = 999_999_999;

export const RAW_TAGS = { string: 252, float: 253, floats: 254 } as const;

export type Form =
  | 'tuple'
  | 'record'
  | 'reference'
  | 'cell'
  | 'array'
  | 'constructor'
  | 'string'
  | 'float'
  | 'floatRecord'
  | 'floatArray';

export interface IntegerField {
  holds: 'integer';
  number: number;
  meaning: 'number' | 'character' | 'constructor';
  standing: Standing | null;
}

export type Field = Pick<FieldDetail, 'name' | 'text'> &
  (IntegerField | { holds: 'pointer'; target: number } | { holds: 'bytes' } | { holds: 'float' });

export interface Block {
  form: Form;
  /** The run's own. */
  label: string;
  /** One that holds it, if any. */
  variable: string | null;

  tag: number;
  fields: Field[];
  /** Of a constructor. */
  name: string;
  standing: Standing | null;
  /** Of a string. */
  length: number;
  lastByte: number;
  bornAt: Step;
}

/** Depth first from the value itself, each block once. A pointer's `target` is an index into it. */
export type Key = Block[];

/** By the inspector's description. Only a constructor's tag depends on the program. */
const FORMS: [RegExp, Form, number | null][] = [
  [/^a tuple$/, 'tuple', 0],
  [/^a record$/, 'record', 0],
  [/^a reference$/, 'reference', 0],
  [/^a list cell$/, 'cell', 0],
  [/^an array$/, 'array', 0],
  [/^the constructor (\S+) with/, 'constructor', null],
  [/^a sequence of/, 'string', RAW_TAGS.string],
  [/^a boxed float$/, 'float', RAW_TAGS.float],
  [/^a record of unboxed floats$/, 'floatRecord', RAW_TAGS.floats],
  [/^unboxed floats$/, 'floatArray', RAW_TAGS.floats],
];

const unsuited = (what: string): Unfit =>
  new Unfit(
    `This value has ${what} in it. Select one made of tuples, records, lists, arrays, plain variants, strings and numbers.`,
  );

const tooLarge = (what: string): Unfit =>
  new Unfit(`This value has ${what}, which is too many to build by hand. Select a smaller one.`);

function integerIn({ raw, text }: FieldDetail, source: string): IntegerField {
  if (text.startsWith('`')) throw unsuited('a polymorphic variant');
  const number = Number(BigInt.asIntN(64, BigInt(raw)) >> 1n);
  if (Math.abs(number) > MAX_INTEGER) throw unsuited('an integer of more than nine digits');
  if (/^[-−]?\d/.test(text)) return { holds: 'integer', number, meaning: 'number', standing: null };
  const meaning = text.startsWith("'") ? 'character' : 'constructor';
  return { holds: 'integer', number, meaning, standing: standingOf(source, text, number) };
}

function fieldOf(field: FieldDetail, ids: BlockId[], source: string): Field {
  const { name, text, kind, target } = field;
  if (target) return { name, text, holds: 'pointer', target: ids.indexOf(target.id) };
  if (kind === 'int') return { name, text, ...integerIn(field, source) };
  if (kind === 'bytes' || kind === 'float') return { name, text, holds: kind };
  throw unsuited(`a word that leads to no block (${text})`);
}

function formOf({ description, header }: BlockDetail): Pick<Block, 'form' | 'name'> {
  const found = FORMS.find(([pattern]) => pattern.test(description));
  if (!found) throw unsuited(description);
  const [pattern, form, tag] = found;
  if (tag !== null && tag !== header.tag) throw unsuited(`${description} with tag ${header.tag}`);
  return { form, name: pattern.exec(description)![1] ?? '' };
}

function variableFor({ pointedAtBy }: BlockDetail): string | null {
  const roots = pointedAtBy.items.flatMap((each) => ('root' in each ? each.root : []));
  return (
    roots.find(({ kind, dead }) => !dead && (kind === 'global' || kind === 'local'))?.name ?? null
  );
}

function blockOf(detail: BlockDetail, ids: BlockId[], source: string): Block {
  const { block, header, fields, bytes, bornAt } = detail;
  const { form, name } = formOf(detail);
  return {
    form,
    name,
    label: block.label,
    variable: variableFor(detail),
    tag: header.tag,
    fields: fields.items.map((field) => fieldOf(field, ids, source)),
    standing: standingOf(source, name, header.tag),
    length: bytes?.length ?? 0,
    lastByte: bytes?.data[header.sizeWords * WORD_BYTES - 1] ?? 0,
    bornAt,
  };
}

export const wordsIn = (key: Key): number =>
  key.reduce((words, { fields }) => words + 1 + fields.length, 0);

/** Throws `Unfit`. */
export async function readKey(run: RunApi, step: Step, id: BlockId, source: string): Promise<Key> {
  const details = new Map<BlockId, BlockDetail>();
  async function visit(next: BlockId): Promise<void> {
    if (details.has(next)) return;
    if (details.size === MAX_BLOCKS) throw tooLarge(`more than ${MAX_BLOCKS} blocks`);
    const detail = await run.inspect(step, next);
    if (!detail) throw new Unfit('That block is not there at this step. Select one that is.');
    formOf(detail);
    const size = detail.header.sizeWords;
    if (size === 0) throw unsuited('an empty array');
    if (size > MAX_FIELDS) throw tooLarge(`a block of ${size} fields`);
    details.set(next, detail);
    for (const { target } of detail.fields.items) if (target) await visit(target.id);
  }
  await visit(id);
  const key = [...details.values()].map((detail) => blockOf(detail, [...details.keys()], source));
  if (wordsIn(key) > MAX_WORDS) throw tooLarge(`${wordsIn(key)} words`);
  return key;
}
