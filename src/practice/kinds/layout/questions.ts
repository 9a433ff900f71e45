/** What is still to be filled in, and the right move for each. */
import type { Move } from '../../core/board';
import { wordsIn, type Key } from './key';

export interface State {
  /** Indexes into the key, in the order in which the student came to them. */
  present: number[];
  /** The `id`s of questions. */
  answered: string[];
}

export const START: State = { present: [0], answered: [] };

export interface Question {
  /** Also its spot's, if it has one. */
  id: string;
  about: 'size' | 'tag' | 'field' | 'padding' | 'total';
  block: number;
  field: number;
}

export const blockId = (block: number): string => `b${block}`;

export const question = (about: Question['about'], block: number, field = 0): Question => ({
  id: about === 'total' ? about : `${blockId(block)}.${about === 'field' ? field : about}`,
  about,
  block,
  field,
});

export const TOTAL = question('total', 0);

export const isAnswered = ({ answered }: State, { id }: Question): boolean => answered.includes(id);

/** Blocks are lettered as they appear, so a letter says nothing of those that are yet to come. */
export const letterOf = ({ present }: State, block: number): string =>
  String.fromCharCode('A'.charCodeAt(0) + present.indexOf(block));

/** Fields would give away the size, and a last byte that the words are bytes. So they wait. */
export function questionsOf(key: Key, state: State, block: number): Question[] {
  const header = [question('size', block), question('tag', block)];
  if (!isAnswered(state, header[0])) return header;
  const fields = key[block].fields.map((_, field) => question('field', block, field));
  const asksPadding = key[block].form === 'string' && isAnswered(state, fields.at(-1)!);
  return [...header, ...fields, ...(asksPadding ? [question('padding', block)] : [])];
}

export function openQuestions(key: Key, state: State): Question[] {
  const isOpen = (each: Question): boolean => !isAnswered(state, each);
  const open = state.present.flatMap((block) => questionsOf(key, state, block)).filter(isOpen);
  return open.length > 0 ? open : [TOTAL].filter(isOpen);
}

export function rightMove(key: Key, state: State, asked: Question): Move {
  const { id: on, about: act } = asked;
  const { fields, tag, lastByte } = key[asked.block];
  if (act === 'total') return { act, value: wordsIn(key) };
  if (act === 'size') return { act, on, value: fields.length };
  if (act === 'tag') return { act, on, value: tag };
  if (act === 'padding') return { act, on, value: lastByte };
  const field = fields[asked.field];
  if (field.holds === 'integer') return { act: 'integer', on, value: field.number };
  if (field.holds !== 'pointer') return { act: field.holds, on };
  return state.present.includes(field.target)
    ? { act: 'point', on, value: blockId(field.target) }
    : { act: 'new', on };
}

export function afterAnswer(key: Key, { present, answered }: State, asked: Question): State {
  const field = asked.about === 'field' ? key[asked.block].fields[asked.field] : null;
  const isNew = field?.holds === 'pointer' && !present.includes(field.target);
  return {
    present: isNew ? [...present, field.target] : present,
    answered: [...answered, asked.id],
  };
}
