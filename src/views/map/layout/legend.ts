/** One line that explains what is on screen, and nothing else. */
import { BLOCK_STATES } from '../../../protocol';
import type { BlockNote, BlockState, Cursor, HeapDescription } from '../../../protocol';
import { COLOUR_BITS } from './cells';
import type { Box } from './geometry';
import { MARGIN } from './metrics';
import { plateWidth } from './notes';
import type { BadgeKind } from './scene';
import { textWidth } from './text';

/** `weak` is the badge on a block that is weakly held, and `weakArrow` the pointer. */
export type LegendKey =
  | BlockState
  | BadgeKind
  | `cursor:${string}`
  | `note:${string}`
  | 'garbage'
  | 'header'
  | 'pointer'
  | 'weakArrow'
  | 'deadRoot'
  | 'subject';

/** One entry stands for all the notes of a kind, so its digits are made alike: `1`, `→1`. */
export const keyOfNote = ({ name, text }: BlockNote): LegendKey =>
  `note:${name}:${name === COLOUR_BITS ? '01' : text.replace(/[\d:]+/g, '1')}`;

export const BADGE_MEANINGS: Readonly<Record<BadgeKind, string>> = {
  finaliser: 'has a finaliser',
  remembered: 'has a field in the remembered set',
  weak: 'is held by a weak pointer',
};

type Sample =
  | { kind: 'state'; look: BlockState }
  | { kind: 'badge'; badge: BadgeKind }
  | { kind: 'note'; text: string }
  | { kind: 'cursor'; look: Cursor['look'] }
  | { kind: 'garbage' | 'header' | 'pointer' | 'weakArrow' | 'deadRoot' | 'subject' };

interface Item {
  key: LegendKey;
  sample: Sample;
  /** Longest first. */
  names: string[];
  hint: string;
}

export interface LegendEntry extends Pick<Item, 'sample' | 'hint'> {
  text: string;
  /** Of the sample. The text follows it. */
  box: Box;
}

export const LEGEND_HEIGHT = 24;
export const LEGEND_FONT = 12;
export const SAMPLE_GAP = 5;
export const SAMPLE_FONT = 10;
const SAMPLE_SIZE = 13;
const WIDE_SAMPLE = 22;
const ENTRY_GAP = 12;

const badge = (kind: BadgeKind, ...names: string[]): Item => ({
  key: kind,
  sample: { kind: 'badge', badge: kind },
  names,
  hint: `The block ${BADGE_MEANINGS[kind]}`,
});
const mark = (
  kind: Extract<Sample['kind'], LegendKey>,
  hint: string,
  ...names: string[]
): Item => ({
  key: kind,
  sample: { kind },
  names,
  hint,
});

const MARKS: readonly Item[] = [
  mark('garbage', 'Unreachable, but not yet collected', 'garbage'),
  badge('finaliser', 'has a finaliser', 'finaliser'),
  badge('remembered', 'remembered'),
  badge('weak', 'weakly held'),
  mark(
    'weakArrow',
    'A weak pointer, or one just lost, keeps nothing alive',
    'weak or lost pointer',
    'weak or lost',
  ),
  mark(
    'deadRoot',
    'The program will not read it again, but it keeps its block alive',
    'root not used again',
    'spent root',
  ),
  mark('subject', 'The caption is talking about it', 'talked about'),
  mark('header', 'The header: a block’s first word, which counts its fields', 'size'),
  mark('pointer', 'Select a block to see where its pointers lead', 'pointer'),
];

/** Where a state does not go by the palette's order. */
const RANKS: Readonly<Partial<Record<BlockState, number>>> = {
  used: -1,
  free: 1,
  fragment: 1,
  dead: 0.5,
  outside: 1,
};
const STATE_ORDER = BLOCK_STATES.toSorted((a, b) => (RANKS[a] ?? 0) - (RANKS[b] ?? 0));

function noteItems(shown: ReadonlySet<LegendKey>): Item[] {
  return [...shown].toSorted().flatMap((key): Item[] => {
    const [, name, text] = /^note:(.*?):(.*)$/.exec(key) ?? [];
    if (name === undefined) return [];
    return [{ key, sample: { kind: 'note', text }, names: [name], hint: `The block’s ${name}` }];
  });
}

/** Most needed first. */
function itemsOf({ states, spaces }: HeapDescription, shown: ReadonlySet<LegendKey>): Item[] {
  return [
    ...STATE_ORDER.filter((key) => states[key].holds !== 'nothing').map((key): Item => {
      const { look, names, meaning } = states[key];
      return { key, sample: { kind: 'state', look }, names, hint: `${names.at(-1)}: ${meaning}` };
    }),
    ...noteItems(shown),
    ...spaces
      .flatMap(({ cursors }) => cursors)
      .map(({ key, look, name, meaning }): Item => ({
        key: `cursor:${key}`,
        sample: { kind: 'cursor', look },
        names: [name],
        hint: meaning,
      })),
    ...MARKS,
  ];
}

function sampleWidth(sample: Sample): number {
  if (sample.kind === 'note') return plateWidth(sample.text, SAMPLE_FONT);
  return sample.kind === 'weakArrow' || sample.kind === 'deadRoot' ? WIDE_SAMPLE : SAMPLE_SIZE;
}

function flow(items: Item[], wording: 0 | -1): { entries: LegendEntry[]; right: number } {
  let x = MARGIN;
  const entries = items.map(({ sample, names, hint }) => {
    const text = names.at(wording)!;
    const width = sampleWidth(sample);
    const box = { x, y: (LEGEND_HEIGHT - SAMPLE_SIZE) / 2, width, height: SAMPLE_SIZE };
    x += width + SAMPLE_GAP + textWidth(text, LEGEND_FONT, 'sans') + ENTRY_GAP;
    return { sample, text, hint, box };
  });
  return { entries, right: x - ENTRY_GAP };
}

/** Where room is short, the names shorten, and then the last entries go. */
export function layOutLegend(
  description: HeapDescription,
  shown: ReadonlySet<LegendKey>,
  width: number,
): LegendEntry[] {
  const all = itemsOf(description, shown).filter(({ key }) => shown.has(key));
  // Two spaces may each have the same cursor.
  const items = all.filter((item) => item === all.find(({ names }) => names[0] === item.names[0]));
  const full = flow(items, 0);
  if (full.right <= width) return full.entries;
  while (items.length > 0 && flow(items, -1).right > width) items.pop();
  return flow(items, -1).entries;
}
