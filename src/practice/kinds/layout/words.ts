/** The rules of layout, as hints and as what is said of a right answer. */
import type { Sentence } from '../../../protocol';
import { capitalised, code, count, say, words } from '../../../protocol/sentence';
import type { Hint } from '../../core/exercise';
import { WORD_BYTES } from './expressions';
import { wordsIn, type Block, type Field, type Form, type IntegerField, type Key } from './key';
import { blockId, letterOf, type Question, type State } from './questions';
import { blockText, fieldText } from './text';

export const NOUNS: Record<Form, string> = {
  tuple: 'a tuple',
  record: 'a record',
  reference: 'a reference',
  cell: 'a non-empty list',
  array: 'an array',
  constructor: 'a constructor with an argument',
  string: 'a string',
  float: 'a float',
  floatRecord: 'a record of nothing but floats',
  floatArray: 'an array of floats',
};

const SIZE_RULES: Record<Form, Sentence> = {
  tuple: say`A tuple has one [[field]] for each of its parts, however large the part.`,
  record: say`A record has one [[field]] for each label. The labels themselves are not stored.`,
  reference: say`A reference is a record with a single label, ${code('contents')}.`,
  cell: say`A list is a chain of cells. Each is a block that holds one element and the rest of the list.`,
  array: say`An array has one [[field]] for each element.`,
  constructor: say`A constructor’s block has one [[field]] for each argument. Which constructor it is goes in the tag.`,
  string: say`A string packs 8 bytes into a word, and needs at least one more byte after its own for [[padding]].`,
  float: say`A float is 8 bytes, which is just what a word holds.`,
  floatRecord: say`A record of floats has one word for each label.`,
  floatArray: say`An array of floats has one word for each element.`,
};

export const sizeRule = ({ form }: Block): Sentence => SIZE_RULES[form];

export function tagRule({ form, name }: Block): Sentence {
  switch (form) {
    case 'constructor':
      return name === 'Some'
        ? say`The [[tag]] counts constructors with arguments from 0, and ${code('Some')} is the only one that an option has.`
        : say`The [[tag]] counts the type’s constructors from 0, in order, skipping those with no argument.`;
    case 'string':
    case 'float':
    case 'floatRecord':
    case 'floatArray':
      return say`Raw data has a [[tag]] that tells the collector not to look inside: one for strings, one for a lone float, one for flat floats.`;
    case 'cell':
      return say`A list’s cell is ${code('::')}, its only constructor with arguments, and [[tags|tag]] count those from 0.`;
    default:
      return say`With no constructors to tell apart, and no raw data, a block takes the first [[tag]].`;
  }
}

const BUILT_IN: Record<string, Sentence | undefined> = {
  '[]': say`${code('[]')} is a list’s only constructor with no argument, and those are numbered from 0.`,
  None: say`${code('None')} is an option’s only constructor with no argument, and those are numbered from 0.`,
  '()': say`${code('()')} is its type’s only constructor, and they are numbered from 0.`,
  true: say`A ${code('bool')} is ${code('false | true')}, and constructors are numbered from 0.`,
  false: say`A ${code('bool')} is ${code('false | true')}, and constructors are numbered from 0.`,
};

export function numberRule({ text, meaning }: Field & IntegerField): Sentence {
  if (meaning === 'number') return say`The field holds the integer ${code(text)} itself.`;
  if (meaning === 'character')
    return say`${code(text)} is stored as its code: ${code("'0'")} is 48, ${code("'A'")} 65 and ${code("'a'")} 97.`;
  return (
    BUILT_IN[text] ??
    say`${code(text)} is stored as its number: count its type’s constructors from 0, skipping those with arguments.`
  );
}

export const FLAT_RULE = say`Floats lie flat only in a float array, or a record whose labels are all declared ${code('float')}.`;
export const PADDING_RULE = say`[[Padding|padding]] fills the last word: zeros, and then a last byte that says how many zeros there are.`;
export const TOTAL_RULE = say`Each block takes one word for its [[header]] and one for each field, however many pointers lead to it.`;

function fieldRule(block: Block): Sentence {
  if (block.form === 'string')
    return say`A string’s block holds its characters themselves, 8 to a word.`;
  if (block.fields[0].holds === 'float')
    return say`A lone float’s block holds the number itself. So does a float array, or a record of nothing but floats.`;
  return say`A [[field]] is one word. An integer fits, and so does the number of a constructor with no argument. Anything
  else, even a float, is a [[pointer]] to a block: a new one, unless that very value has one already.`;
}

export const blockName = (key: Key, block: number): Sentence => [code(blockText(key, block))];

export const bytesIn = (key: Key, block: number): Sentence =>
  say`${blockName(key, block)} has ${count(key[block].length, 'byte')}`;

/** Such as "field 1 of block A". */
export function placeOf(key: Key, state: State, { about, block, field }: Question): Sentence {
  const owner = `block ${letterOf(state, block)}`;
  if (about !== 'field') return say`the ${about === 'padding' ? 'last byte' : about} of ${owner}`;
  const { name } = key[block].fields[field];
  return say`field ${name === null ? field : code(name)} of ${owner}`;
}

function fieldAnswer(key: Key, state: State, { block, field: index }: Question): Sentence {
  const field = key[block].fields[index];
  const text = code(fieldText(key, field));
  switch (field.holds) {
    case 'integer':
      return field.meaning === 'number'
        ? say`holds the integer ${field.number}, which needs no block`
        : say`holds the integer ${field.number}, which stands for ${text}`;
    case 'bytes':
      return index * WORD_BYTES < key[block].length
        ? say`holds raw bytes of the string`
        : say`holds raw bytes, all of them padding`;
    case 'float':
      return say`holds the float ${text} itself, and no pointer`;
    case 'pointer':
      return state.present.includes(field.target)
        ? say`points to block ${letterOf(state, field.target)}, which is shared and not copied`
        : say`points to a new block, for ${text}`;
  }
}

/** The right answer, in the state in which it is asked. */
export function answerTo(key: Key, state: State, asked: Question): Sentence {
  const block = key[asked.block];
  const owner = say`Block ${letterOf(state, asked.block)}, ${blockName(key, asked.block)},`;
  switch (asked.about) {
    case 'size':
      return say`${owner} has size ${block.fields.length}: that many words follow its header.`;
    case 'tag':
      return say`${owner} has tag ${block.tag}.`;
    case 'padding':
      return say`${owner} ends with the byte ${block.lastByte}, as ${count(block.lastByte, 'zero')} ${block.lastByte === 1 ? 'lies' : 'lie'} between its characters and that byte.`;
    case 'field':
      return say`${capitalised(placeOf(key, state, asked))} ${fieldAnswer(key, state, asked)}.`;
    case 'total':
      return say`It takes ${words(wordsIn(key))} in all: ${count(key.length, 'header')} and ${count(wordsIn(key) - key.length, 'field')}. That is ${wordsIn(key) * WORD_BYTES} bytes.`;
  }
}

function fieldClue(key: Key, asked: Question): Sentence {
  const field = key[asked.block].fields[asked.field];
  if (field.holds === 'integer') return numberRule(field);
  if (field.holds !== 'pointer') return say`That block is ${NOUNS[key[asked.block].form]}.`;
  return say`${blockName(key, field.target)} is ${NOUNS[key[field.target].form]}. Is that very value on the board yet?`;
}

function ruleAndClue(key: Key, state: State, asked: Question): [Sentence, Sentence] {
  const block = key[asked.block];
  const sort = say`${blockName(key, asked.block)} is ${NOUNS[block.form]}.`;
  const bytes = say`${bytesIn(key, asked.block)}.`;
  switch (asked.about) {
    case 'size':
      return [
        say`The size counts the words after the [[header]]. ${sizeRule(block)}`,
        block.form === 'string' ? bytes : sort,
      ];
    case 'tag':
      return [tagRule(block), sort];
    case 'field':
      return [fieldRule(block), fieldClue(key, asked)];
    case 'padding':
      return [
        PADDING_RULE,
        say`${bytes} Its fields have room for ${block.fields.length * WORD_BYTES}.`,
      ];
    case 'total':
      return [TOTAL_RULE, say`Add up their sizes, and 1 more for each.`];
  }
}

export function hintsFor(key: Key, state: State, asked: Question): Hint[] {
  const [rule, clue] = ruleAndClue(key, state, asked);
  const isTotal = asked.about === 'total';
  const place = isTotal ? say`the ${count(key.length, 'block')}` : placeOf(key, state, asked);
  const lit = isTotal ? state.present.map(blockId) : [asked.id];
  return [rule, say`Look at ${place}. ${clue}`, answerTo(key, state, asked)].map((text) => ({
    text,
    lit,
  }));
}
