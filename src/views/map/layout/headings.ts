import type { Space } from '../../../protocol';
import type { Box } from './geometry';
import type { Heading } from './scene';
import { firstThatFits, textWidth } from './text';

export const TITLE_FONT = 14;
export const NOTE_FONT = 13;
export const NOTE_GAP = 10;
export const QUIET_FONT = 12;
export const QUIET_HEIGHT = 22;
const QUIET_GAP = 14;
/** Room for the triangle of a section that folds. */
export const FOLD_WIDTH = 16;

export function layOutHeading(space: Space, box: Box, subject: boolean): Heading {
  const { area, title, notes, role, concerned } = space;
  const fold = role === 'heap' ? null : 'open';
  const taken = (fold ? FOLD_WIDTH : 0) + textWidth(title, TITLE_FONT, 'bold') + NOTE_GAP;
  const note = firstThatFits(notes, box.width - taken, NOTE_FONT, 'sans');
  const width = taken + textWidth(note, NOTE_FONT, 'sans');
  return { area, box: { ...box, width }, title, note, fold, lit: concerned, subject };
}

/** The areas that are folded share one quiet line. */
export function layOutTitles(spaces: readonly Space[], line: Box): Heading[] {
  let { x } = line;
  return spaces.map(({ area, title }) => {
    const width = FOLD_WIDTH + textWidth(title, QUIET_FONT, 'sans');
    const box = { x, y: line.y, width, height: QUIET_HEIGHT };
    x += width + QUIET_GAP;
    return { area, box, title, note: '', fold: 'shut', lit: false, subject: false };
  });
}
