import type { BlockState } from '../../../worker/protocol';
import type { Box } from './geometry';
import { MARGIN } from './metrics';
import type { ArrowShape, BadgeKind } from './scene';
import { textWidth } from './text';

/** What each state means, to follow its name. */
export const STATE_MEANINGS: Readonly<Record<BlockState, string>> = {
  young: 'in the minor heap',
  forwarded: 'copied to the major heap; this is what it left behind',
  white: 'not seen in this cycle, or swept since',
  grey: 'found, but not fully scanned (no header is really grey)',
  black: 'scanned, so it survives this cycle',
  free: 'free space',
  fragment: 'one word, too small for a free list',
  outside: 'the collector never frees or moves it',
  unused: 'nothing has been put here yet',
};

export const BADGE_MEANINGS: Readonly<Record<BadgeKind, string>> = {
  finaliser: 'has a finaliser',
  remembered: 'has a field in the remembered set',
  weak: 'is held by a weak pointer',
};

type Sample =
  | { kind: 'state'; state: BlockState }
  | { kind: 'garbage' }
  | { kind: 'badge'; badge: BadgeKind }
  | { kind: 'arrow'; arrow: ArrowShape['kind'] }
  | { kind: 'header' | 'pointer' | 'deadRoot' };

export interface LegendEntry {
  sample: Sample;
  text: string;
  hint: string;
  /** Of the sample. The text follows it. */
  box: Box;
}

export const LEGEND_FONT = 11;
export const SAMPLE_GAP = 4;
const SAMPLE_SIZE = 13;
const LINE_PITCH = 18;
const ENTRY_GAP = 7;

const state = (name: BlockState, full: string, short = full): [Sample, string, string, string] => [
  { kind: 'state', state: name },
  full,
  short,
  `${short}: ${STATE_MEANINGS[name]}`,
];
const badge = (kind: BadgeKind, text: string): [Sample, string, string, string] => [
  { kind: 'badge', badge: kind },
  text,
  text,
  `The block ${BADGE_MEANINGS[kind]}`,
];

/** A sample, its text, its text where room is short, and its tooltip. */
const ENTRIES: [Sample, string, string, string][] = [
  state('young', 'young'),
  state('forwarded', 'forwarded'),
  state('white', 'white: not seen', 'white'),
  state('grey', 'grey: found', 'grey'),
  state('black', 'black: scanned', 'black'),
  state('free', 'blue: free', 'blue'),
  state('fragment', 'fragment'),
  state('outside', 'outside'),
  [
    { kind: 'garbage' },
    'garbage',
    'garbage',
    'Unreachable but not yet collected: see Show garbage',
  ],
  [{ kind: 'header' }, 'size', 'size', 'The header: a block’s first word, which counts its fields'],
  [{ kind: 'pointer' }, 'pointer', 'pointer', 'Select a block to see where its pointers lead'],
  [{ kind: 'arrow', arrow: 'weak' }, 'weak', 'weak', 'A weak pointer keeps nothing alive'],
  [
    { kind: 'deadRoot' },
    'root not used again',
    'dead root',
    'The program will not read it again, but it keeps its block alive',
  ],
  badge('weak', 'weakly held'),
  badge('finaliser', 'finaliser'),
  badge('remembered', 'remembered'),
];

export type LegendView = 'map' | 'graph';

/** The graph has no place for what is not a value. The map's roots explain themselves on hover. */
const LEFT_OUT: Readonly<Record<LegendView, string[]>> = {
  map: ['deadRoot'],
  graph: ['forwarded', 'fragment', 'pointer'],
};

function flow(width: number, view: LegendView, short: boolean): LegendEntry[] {
  let [x, y] = [MARGIN, 5];
  const shown = ENTRIES.filter(
    ([sample]) => !LEFT_OUT[view].includes(sample.kind === 'state' ? sample.state : sample.kind),
  );
  return shown.map(([sample, fullText, shortText, hint]) => {
    const text = short ? shortText : fullText;
    const sampleWidth = sample.kind === 'arrow' || sample.kind === 'deadRoot' ? 24 : SAMPLE_SIZE;
    const needed = sampleWidth + SAMPLE_GAP + textWidth(text, LEGEND_FONT, 'sans');
    if (x > MARGIN && x + needed > width - MARGIN / 2) [x, y] = [MARGIN, y + LINE_PITCH];
    const box = { x, y, width: sampleWidth, height: SAMPLE_SIZE };
    x += needed + ENTRY_GAP;
    return { sample, text, hint, box };
  });
}

/** Always the same entries, so that its height never changes under the map. */
export function layOutLegend(
  width: number,
  view: LegendView,
): { entries: LegendEntry[]; height: number } {
  const heightOf = (entries: LegendEntry[]): number => entries.at(-1)!.box.y + LINE_PITCH;
  const [full, short] = [flow(width, view, false), flow(width, view, true)];
  const entries = heightOf(short) < heightOf(full) ? short : full;
  return { entries, height: heightOf(entries) };
}
