/** A collector's note on a block: a plate at the start of its name's line, over its header. */
import type { BlockNote } from '../../../protocol';
import type { Box } from './geometry';
import type { Metrics } from './metrics';
import type { NotePlate } from './scene';
import { textWidth } from './text';

/** Between the plate and the edge of its block, and between the plate and its text. */
const PLATE_INSET = 2;
const PLATE_PADDING = 3;
const PLATE_HEIGHT_EM = 1.3;
const SMALLEST_FONT = 8;

export const plateWidth = (text: string, fontSize: number): number =>
  Math.max(textWidth(text, fontSize) + 2 * PLATE_PADDING, fontSize * PLATE_HEIGHT_EM);

/** It goes in the first of `rooms` that can hold it, and shrinks if none can. */
export function layOutNote(note: BlockNote, rooms: readonly Box[], metrics: Metrics): NotePlate {
  const { nameFont, nameHeight, rowHeight } = metrics;
  const needed = plateWidth(note.text, nameFont) + 2 * PLATE_INSET;
  const room = rooms.find(({ width }) => width >= needed) ?? rooms[0];
  const fitting = (room.width - 2 * (PLATE_INSET + PLATE_PADDING)) / textWidth(note.text, 1);
  const fontSize = Math.max(SMALLEST_FONT, Math.min(nameFont, fitting));
  const lineHeight = nameHeight || rowHeight;
  const height = Math.min(fontSize * PLATE_HEIGHT_EM, lineHeight - 2 * PLATE_INSET);
  const [x, y] = [room.x + PLATE_INSET, room.y + (lineHeight - height) / 2];
  return { ...note, fontSize, box: { x, y, width: plateWidth(note.text, fontSize), height } };
}

/** What the plate leaves of a room, for the block's name. */
export function besideNote(room: Box, note: NotePlate | null): Box {
  if (note === null || note.box.y < room.y || note.box.y >= room.y + room.height) return room;
  const x = note.box.x + note.box.width;
  return { ...room, x, width: Math.max(0, room.x + room.width - x) };
}
