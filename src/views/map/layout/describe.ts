/** The words of the tooltips. */
import { BlockFlag, CELL_KINDS, NO_BLOCK, stateAt } from '../../../protocol';
import type {
  AreaView,
  BlockColumns,
  BlockId,
  BlockNote,
  BlockState,
  Root,
} from '../../../protocol';
import { describeNote, formatAddress, formatCount, formatNumber } from '../../common/format';
import { mixtureOf } from './bands';
import { bitsText, COLOUR_BITS } from './cells';
import { blockIndexAt, cellIndexOf, holdingAt, isInHead, labelAt, regionAt } from './contents';
import type { Hit } from './hit';
import { BADGE_MEANINGS } from './legend';
import type { Scene } from './scene';

export interface Description {
  title: string;
  /** Whether the title is a piece of the user's program. */
  code: boolean;
  lines: string[];
}

const ROOT_KINDS: Readonly<Record<Root['kind'], string>> = {
  global: 'A top-level variable',
  local: 'A variable on the stack',
  temporary: 'A value that is being worked out',
  finaliser: 'Held by the table of finalisers',
  runtime: 'Held by the runtime',
  library: 'Held by the standard library',
};

const FLAG_NOTES: [number, string][] = [
  [BlockFlag.Garbage, 'is garbage, not yet collected'],
  [BlockFlag.Finaliser, BADGE_MEANINGS.finaliser],
  [BlockFlag.Remembered, BADGE_MEANINGS.remembered],
  [BlockFlag.WeaklyHeld, BADGE_MEANINGS.weak],
  [BlockFlag.Library, 'belongs to the standard library'],
];

export const notesOnFlags = (flags: number): string[] =>
  FLAG_NOTES.filter(([flag]) => flags & flag).map(([, note]) => note);

/** The collector's note on a block, or else its colour bits if those are shown. */
export function noteAt(blocks: BlockColumns, index: number): BlockNote | null {
  const { notes, colourBits, id } = blocks;
  const isValue = !['free', 'forwarded'].includes(stateAt(blocks, index));
  const hasBits = colourBits !== undefined && id[index] !== NO_BLOCK && isValue;
  return (
    notes?.[index] ?? (hasBits ? { name: COLOUR_BITS, text: bitsText(colourBits[index]) } : null)
  );
}

function stateLine(scene: Scene, state: BlockState): string {
  const { names, meaning } = scene.states[state];
  return `${names.at(-1)}: ${meaning}`;
}

function whereIs(view: AreaView, word: number): string {
  const region = regionAt(view, word);
  if (!region) return `word ${formatNumber(word)}`;
  const offset = word - region.startWord;
  const readOnly = region.outside?.readOnly ? ' (read-only)' : '';
  return `${region.name}${readOnly}, word ${formatNumber(offset)} · ${formatAddress(region.address + 8 * offset)}`;
}

function labelOf(scene: Scene, id: BlockId): string {
  for (const { view } of scene.sections) {
    const label = view.blocks?.labels?.[view.blocks.id.indexOf(id)];
    if (label) return label;
  }
  return 'a block that is not on show';
}

function describeField(scene: Scene, view: AreaView, block: number, word: number): string[] {
  const index = cellIndexOf(view, block, word);
  const field = word - view.blocks!.startWord[block] - 1;
  if (!view.cells || field < 0 || index < 0) return [];
  const [kind, target] = [CELL_KINDS[view.cells.kind[index]], view.cells.target[index]];
  const arrow = kind === 'weak' ? 'points weakly to' : 'points to';
  const text = target === NO_BLOCK ? view.cells.text[index] : `${arrow} ${labelOf(scene, target)}`;
  return text ? [`field ${field}: ${text}`] : [];
}

function describeBlock(
  scene: Scene,
  view: AreaView,
  blocks: BlockColumns,
  word: number,
): Description | null {
  const index = blockIndexAt(blocks, word);
  if (index < 0) return null;
  const [state, words] = [stateAt(blocks, index), blocks.words[index]];
  const holds = holdingAt(scene.states, blocks, index);
  if (holds === 'folded') {
    const title = `${labelAt(view, index)} · ${formatCount(words, 'word')}`;
    return { title, code: false, lines: ['Folded. Words and Whole show what is here.'] };
  }
  if (holds === 'space' || holds === 'nothing') {
    const size = formatCount(words, 'word');
    if (isInHead(view, word))
      return {
        title: `${labelAt(view, index)} · ${size}`,
        code: false,
        lines: [whereIs(view, word)],
      };
    const isSlots = regionAt(view, word)?.slotWords !== undefined && blocks.id[index] === NO_BLOCK;
    const title = isSlots
      ? [labelAt(view, index), size].filter(Boolean).join(' · ')
      : size + (holds === 'space' ? ', with the header' : '');
    return { title, code: false, lines: [stateLine(scene, state), whereIs(view, word)] };
  }
  const label = labelAt(view, index);
  const note = noteAt(blocks, index);
  const lines = [
    stateLine(scene, state),
    ...(note ? [describeNote(note)] : []),
    ...notesOnFlags(blocks.flags[index]),
    ...describeField(scene, view, index, word),
    `${formatCount(words, 'word')} in all · ${whereIs(view, word)}`,
  ];
  return { title: label || `block ${blocks.id[index]}`, code: Boolean(label), lines };
}

function describeBin(scene: Scene, view: AreaView, word: number, onMinimap: boolean): Description {
  const bins = onMinimap ? view.minimap : view.bins;
  const { states, words, garbageWords } = mixtureOf(bins, word, word + 1);
  const shares = states.map(
    (each) => `${formatNumber(each.words)} ${scene.states[each.state].word}`,
  );
  if (garbageWords > 0) shares.push(`${formatNumber(garbageWords)} of them garbage`);
  const help = onMinimap
    ? 'Click or drag to go here.'
    : 'Scroll or double-click to zoom; drag to pan.';
  const lines = [shares.join(', '), whereIs(view, word), help];
  return { title: `${formatCount(words, 'word')} here`, code: false, lines };
}

export function describe(scene: Scene, hit: Hit): Description | null {
  if (hit.kind === 'root') {
    const { root } = hit.pill;
    if (!root) return null;
    const lines = [
      ROOT_KINDS[root.kind],
      ...(root.dead ? ['The program will not read it again, but it is still a root.'] : []),
      ...(root.target === NO_BLOCK ? ['It points to no block, so it keeps nothing alive.'] : []),
    ];
    return { title: `${root.name} = ${root.text}`, code: true, lines };
  }
  if (hit.kind === 'token') return { title: hit.token.label, code: true, lines: [] };
  if (hit.kind === 'label') {
    const { titles, remarks, meaning } = hit.plate.label;
    return {
      title: [titles[0], ...remarks.slice(0, 1)].join(' · '),
      code: false,
      lines: [meaning],
    };
  }
  const { view, space } = hit.section;
  if (hit.kind === 'heading') return { title: space.title, code: false, lines: [space.notes[0]] };
  return hit.kind === 'word' && view.blocks
    ? describeBlock(scene, view, view.blocks, hit.word)
    : describeBin(scene, view, hit.word, hit.kind === 'minimap');
}
