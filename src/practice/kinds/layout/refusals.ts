/** Why a wrong answer is wrong, with the likely slip named where the answer betrays one. */
import type { Sentence } from '../../../protocol';
import { code, count, say, words } from '../../../protocol/sentence';
import type { Move } from '../../core/board';
import type { Refusal } from '../../core/exercise';
import { listed } from '../shared/words';
import type { Standing } from './constructors';
import { WORD_BYTES } from './expressions';
import { wordsIn, type Field, type IntegerField, type Key } from './key';
import { blockId, letterOf, type Question, type State } from './questions';
import { wholeText } from './text';
import {
  FLAT_RULE,
  NOUNS,
  PADDING_RULE,
  TOTAL_RULE,
  blockName,
  bytesIn,
  numberRule,
  sizeRule,
  tagRule,
} from './words';

export const FAULTS = [
  'counted-header',
  'no-room-for-padding',
  'size',
  'numbered-together',
  'tag',
  'immediate-as-block',
  'immediate-as-raw',
  'stored-bits',
  'number',
  'block-in-field',
  'float-in-field',
  'shared-as-new',
  'other-block',
  'raw-data',
  'padding',
  'headers-left-out',
  'shared-twice',
  'total',
] as const;

const refusal = (fault: (typeof FAULTS)[number], reason: Sentence, ...lit: string[]): Refusal => ({
  fault,
  reason,
  lit,
});

function wrongSize(key: Key, index: number, given: number): Refusal {
  const block = key[index];
  const isString = block.form === 'string';
  if (isString && given * WORD_BYTES === block.length) {
    return refusal(
      'no-room-for-padding',
      say`${bytesIn(key, index)}, which fill ${words(given)} to the brim. That leaves no room for the last byte, which counts the [[padding]].`,
    );
  }
  if (given === block.fields.length + 1) {
    return refusal(
      'counted-header',
      say`${blockName(key, index)} has a block of ${words(given)} only if you count its [[header]], and the size does not. ${sizeRule(block)}`,
    );
  }
  const fact = isString
    ? bytesIn(key, index)
    : say`${blockName(key, index)} is ${NOUNS[block.form]}`;
  return refusal('size', say`${fact}. ${sizeRule(block)}`);
}

function numberedTogether(name: string, { place, skipped }: Standing, theirs: string): Refusal {
  return refusal(
    'numbered-together',
    say`${code(name)} is number ${place} only if you count ${listed(skipped.map((each) => [code(each)]))}, which ${skipped.length === 1 ? 'has' : 'have'} ${theirs}. Constructors with
    arguments and those without are numbered apart, each from 0.`,
  );
}

function wrongTag(key: Key, index: number, given: number): Refusal {
  const block = key[index];
  if (block.standing?.place === given)
    return numberedTogether(block.name, block.standing, 'no argument');
  return refusal('tag', say`${blockName(key, index)} is ${NOUNS[block.form]}. ${tagRule(block)}`);
}

function wrongInteger(field: Field & IntegerField, { act, value }: Move): Refusal {
  const { text, meaning, number, standing } = field;
  const sort = {
    number: 'an integer',
    character: 'a character',
    constructor: 'a constructor with no argument',
  }[meaning];
  if (act === 'new' || act === 'point') {
    return refusal(
      'immediate-as-block',
      say`${code(text)} is ${sort}, so it has no block to point to. It is [[immediate]]: a number that sits in the field itself.`,
    );
  }
  if (act !== 'integer') {
    return refusal(
      'immediate-as-raw',
      say`${code(text)} is ${sort}, so its word holds an integer. Raw bytes and floats are only found in blocks that hold nothing else.`,
    );
  }
  if (standing && standing.place === value) return numberedTogether(text, standing, 'an argument');
  if (meaning === 'number' && value === 2 * number + 1) {
    return refusal(
      'stored-bits',
      say`The bits of ${code(text)} do read ${value}, as the lowest marks it as an integer. Give the number that they stand for.`,
    );
  }
  return refusal('number', numberRule(field));
}

function wrongPointer(key: Key, state: State, target: number, { act, value }: Move): Refusal {
  const name = blockName(key, target);
  if (act === 'new') {
    return refusal(
      'shared-as-new',
      say`This ${name} is the very value that block ${letterOf(state, target)} holds. Using a value again copies only the [[pointer]] to it.`,
      blockId(target),
    );
  }
  if (act === 'point') {
    const other = state.present.find((block) => blockId(block) === value)!;
    const start = say`Block ${letterOf(state, other)} is ${blockName(key, other)}`;
    return refusal(
      'other-block',
      wholeText(key, other) === wholeText(key, target) && !wholeText(key, other).includes('…')
        ? say`${start}, and this value is equal to it. But it was made separately, and equal values need not share a block.`
        : say`${start}, and this field is for ${name}.`,
      blockId(other),
    );
  }
  if (act === 'float' && key[target].form === 'float') {
    return refusal(
      'float-in-field',
      say`Here ${name} needs a block of its own, or the collector might take its bits for a pointer. ${FLAT_RULE}`,
    );
  }
  return refusal(
    'block-in-field',
    say`${name} is ${NOUNS[key[target].form]}, so it has a block of its own. The field only says where that is.`,
  );
}

function wrongField(key: Key, state: State, asked: Question, move: Move): Refusal {
  const { form, fields } = key[asked.block];
  const field = fields[asked.field];
  if (field.holds === 'integer') return wrongInteger(field, move);
  if (field.holds === 'pointer') return wrongPointer(key, state, field.target, move);
  const contents = {
    string: 'its characters and their padding, 8 bytes to a word',
    float: 'the number itself',
  }[form as string];
  return refusal(
    'raw-data',
    say`${blockName(key, asked.block)} is ${NOUNS[form]}, so its block holds ${contents ?? 'the numbers themselves, side by side'}, with no pointers and no integers.`,
  );
}

/** The words that it would take if nothing were shared. A cycle is followed once. */
function unsharedWords(key: Key, index: number, above: number[] = []): number {
  if (above.includes(index)) return 0;
  return key[index].fields.reduce(
    (total, field) =>
      total +
      1 +
      (field.holds === 'pointer' ? unsharedWords(key, field.target, [...above, index]) : 0),
    1,
  );
}

function wrongTotal(key: Key, state: State, given: number): Refusal {
  const total = wordsIn(key);
  if (given === total - key.length) {
    return refusal(
      'headers-left-out',
      say`That is only the fields. Every block also has a [[header]], which takes a word.`,
    );
  }
  const targets = key.flatMap(({ fields }) =>
    fields.flatMap((field) => (field.holds === 'pointer' ? field.target : [])),
  );
  const shared = targets.find((target, index) => targets.indexOf(target) !== index);
  if (
    shared !== undefined &&
    [unsharedWords(key, 0), total + 1 + key[shared].fields.length].includes(given)
  ) {
    return refusal(
      'shared-twice',
      say`That counts block ${letterOf(state, shared)} more than once. Several fields point to ${blockName(key, shared)}, but it is in memory only once.`,
      blockId(shared),
    );
  }
  return refusal(
    'total',
    say`That is too ${given < total ? 'few' : 'many'} for ${key.length === 1 ? 'this block' : `these ${count(key.length, 'block')}`}. ${TOTAL_RULE}`,
  );
}

/** For any move on the question's spot but the right one. */
export function refuse(key: Key, state: State, asked: Question, move: Move): Refusal {
  const given = Number(move.value);
  switch (asked.about) {
    case 'size':
      return wrongSize(key, asked.block, given);
    case 'tag':
      return wrongTag(key, asked.block, given);
    case 'field':
      return wrongField(key, state, asked, move);
    case 'padding':
      return refusal(
        'padding',
        say`${bytesIn(key, asked.block)}, and its fields have room for ${key[asked.block].fields.length * WORD_BYTES}. ${PADDING_RULE}`,
      );
    case 'total':
      return wrongTotal(key, state, given);
  }
}
