import type { Area, EventKind, Snapshot } from '../../../worker/protocol';
import { formatCount, formatNumber } from '../../common/format';
import { HEADING_HEIGHT, MARGIN } from './metrics';
import type { Heading, MarkerKind } from './scene';
import { firstThatFits, textWidth } from './text';

export const AREA_TITLES: Readonly<Record<Area, string>> = {
  minor: 'Minor heap',
  major: 'Major heap',
  static: 'Static area',
  library: 'Library data',
  outside: 'Outside the heap',
};

export const MARKER_NAMES: Readonly<Record<MarkerKind, string>> = {
  allocation: 'allocation pointer',
  trigger: 'trigger',
  sweep: 'sweep cursor',
};

export const MARKER_MEANINGS: Readonly<Record<MarkerKind, string>> = {
  allocation: 'The next block goes just before the allocation pointer',
  trigger: 'When the allocation pointer reaches the trigger, the collector gets a turn',
  sweep: 'The blocks before the cursor have been swept',
};

const PHASES = { idle: 'between cycles', mark: 'marking', clean: 'cleaning', sweep: 'sweeping' };

/** Steps that concern a whole area. */
const AREA_OF_EVENT: Partial<Record<EventKind, Area>> = {
  minorStart: 'minor',
  minorStage: 'minor',
  minorSurvivors: 'minor',
  minorEnd: 'minor',
  sliceStart: 'major',
  sliceEnd: 'major',
  cycleStart: 'major',
  markOverflow: 'major',
  cleanStart: 'major',
  sweepStart: 'major',
  cycleEnd: 'major',
  heapShrink: 'major',
  compactStart: 'major',
  compactUpdate: 'major',
  compactEnd: 'major',
};

export const TITLE_FONT = 13.5;
export const NOTE_FONT = 12;
export const KEY_FONT = 11;
export const KEY_GLYPH_WIDTH = 11;
/** Room for the triangle of a section that folds. */
export const FOLD_WIDTH = 16;

/** The cursors in an area, each with its word. */
export function markerWords(area: Area, { heap }: Snapshot): [MarkerKind, number][] {
  if (area === 'minor') {
    return [
      ['allocation', heap.allocationWord],
      ['trigger', heap.triggerWord],
    ];
  }
  return area === 'major' && heap.sweepWord !== null ? [['sweep', heap.sweepWord]] : [];
}

/** What to say after an area's title, longest first. */
export function notesOn(area: Area, snapshot: Snapshot): string[] {
  const { usedWords, totalWords, regions } = snapshot.heap.areas[area];
  const words = formatCount(totalWords, 'word');
  const used = `${formatNumber(usedWords)} of ${words}`;
  switch (area) {
    case 'minor': {
      const doing = snapshot.activity === 'minor' ? 'being collected' : 'fills from the end';
      return [`${used} · ${doing}`, used];
    }
    case 'major': {
      const doing = snapshot.activity === 'compact' ? 'compacting' : PHASES[snapshot.phase];
      const chunks = formatCount(regions.length, 'chunk');
      return [`${used} in ${chunks} · ${doing}`, `${used} · ${doing}`, doing];
    }
    case 'static':
      return [`${words} · the program’s constants: scanned as roots, never freed`, words];
    case 'library':
      return [`${words} · set aside at classroom scale, and scanned as roots`, words];
    case 'outside':
      return [`${words} · the collector neither scans nor moves them`, words];
  }
}

export function layOutHeading(
  area: Area,
  snapshot: Snapshot,
  place: { y: number; sceneWidth: number; foldable: boolean },
  markers: readonly MarkerKind[],
): Heading {
  const box = {
    x: MARGIN,
    y: place.y,
    width: place.sceneWidth - 2 * MARGIN,
    height: HEADING_HEIGHT,
  };
  const title = AREA_TITLES[area];
  const notes = notesOn(area, snapshot);
  const noteX =
    box.x + (place.foldable ? FOLD_WIDTH : 0) + textWidth(title, TITLE_FONT, 'bold') + 8;
  const leastRight = noteX + textWidth(notes.at(-1)!, NOTE_FONT, 'sans');

  const keys: Heading['keys'] = [];
  let right = box.x + box.width;
  for (const kind of markers) {
    const text = MARKER_NAMES[kind];
    const x = right - KEY_GLYPH_WIDTH - textWidth(text, KEY_FONT, 'sans');
    if (x < leastRight) break;
    keys.push({ kind, text, x });
    right = x - 10;
  }
  const note = firstThatFits(notes, right - noteX, NOTE_FONT, 'sans');
  return { box, title, note, keys, lit: AREA_OF_EVENT[snapshot.event.kind] === area };
}
