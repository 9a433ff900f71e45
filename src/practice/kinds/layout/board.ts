/** The blocks as far as the student has built them. */
import type { Board, Offer, Slot, WordsPane } from '../../core/board';
import { WORD_BYTES } from './expressions';
import { MAX_INTEGER, RAW_TAGS, type Key } from './key';
import {
  TOTAL,
  blockId,
  isAnswered,
  letterOf,
  openQuestions,
  questionsOf,
  type Question,
  type State,
} from './questions';
import { blockText, fieldText } from './text';

const BLANK = '?';
const BLOCK_LETTERS = 22;
const FIELD_LETTERS = 14;
/** The usual ranges. A user's own value may need wider ones. */
const MOST = { size: 6, tag: 3, integer: 20, total: 40 };
const WIDEST = { size: 20, tag: 245 };

const choices = (act: string, min: number, max: number): Offer[] =>
  Array.from({ length: max - min + 1 }, (_, index) => ({
    act,
    label: String(min + index),
    value: min + index,
  }));

function headerOffers(act: 'size' | 'tag', min: number, answers: number[]): Offer[] {
  if (answers.every((answer) => answer <= MOST[act])) return choices(act, min, MOST[act]);
  return [{ act, label: `The ${act}`, asks: { min, max: WIDEST[act] } }];
}

function fieldOffers(key: Key, state: State): Offer[] {
  const areSmall = key.every(({ fields }) =>
    fields.every(
      (field) => field.holds !== 'integer' || (field.number >= 0 && field.number <= MOST.integer),
    ),
  );
  const asks = areSmall ? { min: 0, max: MOST.integer } : { min: -MAX_INTEGER, max: MAX_INTEGER };
  return [
    { act: 'integer', label: 'An integer', asks },
    { act: 'new', label: 'Pointer to a new block' },
    ...state.present.map((block) => ({
      act: 'point',
      label: `Pointer to ${letterOf(state, block)}`,
      value: blockId(block),
    })),
    { act: 'bytes', label: 'Raw bytes' },
    { act: 'float', label: 'A raw float' },
  ];
}

function offersFor(key: Key, state: State, { about }: Question): Offer[] {
  switch (about) {
    case 'size':
      return headerOffers(
        about,
        1,
        key.map(({ fields }) => fields.length),
      );
    case 'tag':
      return [
        ...headerOffers(
          about,
          0,
          key.map(({ tag }) => tag).filter((tag) => tag <= WIDEST.tag),
        ),
        { act: about, label: `${RAW_TAGS.string}: string`, value: RAW_TAGS.string },
        { act: about, label: `${RAW_TAGS.float}: one float`, value: RAW_TAGS.float },
        { act: about, label: `${RAW_TAGS.floats}: flat floats`, value: RAW_TAGS.floats },
      ];
    case 'field':
      return fieldOffers(key, state);
    case 'padding':
      return choices(about, 0, WORD_BYTES);
    case 'total':
      return [{ act: about, label: 'Words in all', asks: { min: 1, max: MOST.total } }];
  }
}

/** A field says which value it is for, until it shows that in another way. */
function nameOf(key: Key, state: State, asked: Question): string {
  const { about, block, field: index } = asked;
  if (about !== 'field') return about === 'padding' ? 'its last byte' : about;
  const { form, fields } = key[block];
  const field = fields[index];
  const name = field.name ?? `field ${index}`;
  if (form === 'string' || form === 'float') return name;
  const isCoded = field.holds === 'integer' && field.meaning !== 'number';
  if (isAnswered(state, asked) && !isCoded) return name;
  return `${field.name ?? index}: ${fieldText(key, field, FIELD_LETTERS)}`;
}

function contentsOf(key: Key, { about, block, field: index }: Question): Pick<Slot, 'text' | 'to'> {
  const { fields, tag, lastByte, length } = key[block];
  if (about === 'size') return { text: String(fields.length) };
  if (about === 'tag') return { text: String(tag) };
  if (about === 'padding') return { text: String(lastByte) };
  const field = fields[index];
  if (field.holds === 'pointer') return { to: blockId(field.target) };
  if (field.holds === 'integer') return { text: String(field.number) };
  if (field.holds === 'float' || index < fields.length - 1) return { text: field.text };
  const own = length - index * WORD_BYTES;
  return { text: own === 0 ? 'zeros' : field.text.slice(0, own) };
}

function blockOf(key: Key, state: State, block: number): WordsPane['blocks'][number] {
  const slotOf = (asked: Question): Slot => ({
    id: asked.id,
    name: nameOf(key, state, asked),
    ...(isAnswered(state, asked)
      ? contentsOf(key, asked)
      : { text: BLANK, offers: offersFor(key, state, asked) }),
  });
  const words: { parts: Slot[] }[] = [];
  for (const asked of questionsOf(key, state, block)) {
    if (asked.about === 'size' || asked.about === 'field') words.push({ parts: [] });
    words.at(-1)!.parts.push(slotOf(asked));
  }
  return {
    id: blockId(block),
    name: letterOf(state, block),
    value: blockText(key, block, BLOCK_LETTERS),
    words,
  };
}

/** The last question is on no spot. */
export const totalButton = (key: Key, state: State): Offer[] =>
  openQuestions(key, state)[0] === TOTAL ? offersFor(key, state, TOTAL) : [];

export const boardOf = (key: Key, state: State): Board => ({
  roots: [],
  panes: [{ kind: 'words', blocks: state.present.map((block) => blockOf(key, state, block)) }],
  note: 'Colour bits, and each integer’s low bit, are left out.',
});
