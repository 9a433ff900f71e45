/** The map's contents in words, a page of each area at a time. */
import { CELL_KINDS, NO_BLOCK, spaceOf, stateAt } from '../../protocol';
import type { Area, AreaView, BlockId, BlockRef, Snapshot, Viewport } from '../../protocol';
import { describeNote, formatNumber } from '../common/format';
import { isSpace } from '../map/layout/bands';
import { labelAt, regionAt } from '../map/layout/contents';
import { noteAt, notesOnFlags } from '../map/layout/describe';

export const PAGE_WORDS = 512;
const MOST_FIELDS = 8;

/** A field's text, or the block that it points to. */
export type Field = { text: string } | { target: BlockId; label: string; weak: boolean };

export interface Row {
  startWord: number;
  place: string;
  block: BlockRef;
  stateWord: string;
  /** With the header. */
  words: number;
  fields: Field[];
  notes: string[];
  /** The step is about this block. */
  current: boolean;
}

export const pageOf = (word: number): number => Math.floor(word / PAGE_WORDS);

export const viewportOfPage = (page: number): Viewport => ({
  startWord: page * PAGE_WORDS,
  endWord: (page + 1) * PAGE_WORDS,
  bins: 1,
});

function fieldsOf(view: AreaView, start: number, words: number): Field[] {
  const { cells, startWord, endWord } = view;
  if (!cells) return [];
  const first = Math.max(start + 1, startWord);
  const end = Math.min(start + words, endWord, first + MOST_FIELDS);
  const fields: Field[] = [];
  for (let index = first - startWord; index < end - startWord; index++) {
    const [target, kind] = [cells.target[index], CELL_KINDS[cells.kind[index]]];
    const label = cells.targetLabels?.[index] ?? 'a block';
    if (target !== NO_BLOCK) fields.push({ target, label, weak: kind === 'weak' });
    else fields.push({ text: cells.text[index] || kind });
  }
  const gap = [{ text: '…' }];
  return [...(first > start + 1 ? gap : []), ...fields, ...(end < start + words ? gap : [])];
}

export function rowsOf(snapshot: Snapshot, area: Area): Row[] {
  const view = snapshot.heap.areas[area];
  const { blocks } = view;
  if (!blocks) return [];
  const {
    event: { focus },
    description,
  } = snapshot;
  const cursors = spaceOf(description, area).cursors.filter(({ look }) => look !== 'limit');
  return Array.from({ length: blocks.count }, (_, index): Row => {
    const [startWord, words] = [blocks.startWord[index], blocks.words[index]];
    const state = stateAt(blocks, index);
    const covers = (word: number): boolean => word >= startWord && word < startWord + words;
    const current = focus?.area === area && covers(focus.word);
    const region = regionAt(view, startWord);
    const offset = formatNumber(startWord - (region?.startWord ?? 0));
    const label = labelAt(view, index);
    const note = blocks.notes?.[index] ?? undefined;
    return {
      startWord,
      place: view.regions.length > 1 ? `${region!.name}, ${offset}` : offset,
      block: { id: blocks.id[index], label, state, sizeWords: words - 1, note },
      stateWord: description.states[state].word,
      words,
      fields: isSpace(state) ? [] : fieldsOf(view, startWord, words),
      notes: [
        ...(current ? [`this step: ${description.step.tag ?? 'here'}`] : []),
        ...[noteAt(blocks, index)].flatMap((each) => (each ? [describeNote(each)] : [])),
        ...(region?.label && region.startWord === startWord ? [region.label.meaning] : []),
        ...notesOnFlags(blocks.flags[index]),
        ...cursors.filter(({ word }) => covers(word)).map(({ name }) => name),
      ],
      current,
    };
  });
}
