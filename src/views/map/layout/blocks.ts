import { BlockFlag, LOOKS_LIKE_GARBAGE, NO_BLOCK, stateAt } from '../../../protocol';
import type { AreaView, BlockId, BlockState, Space } from '../../../protocol';
import { formatCompact, formatCount } from '../../common/format';
import { fillCells, INSET } from './cells';
import { holdingAt, labelAt, regionAt, type States } from './contents';
import { centreOf, grow, type Box } from './geometry';
import { byRow, segmentsOf, type Grid, type Strip } from './grid';
import { fitName, fitSubject, type Fitted } from './labels';
import type { Metrics } from './metrics';
import { besideNote, layOutNote } from './notes';
import type { BadgeKind, BlockPicture, BlockShape, Gap, Piece, TextMark } from './scene';
import { textWidth } from './text';

export interface Emphasis {
  states: States;
  highlighting: boolean;
  spotlight: ReadonlySet<BlockId> | null;
  variables: ReadonlyMap<BlockId, string>;
  /** What a caption calls each block that it talks about. */
  subjects: ReadonlyMap<BlockId, string>;
  /** Their finalisers have left for a tray. */
  queued: ReadonlySet<BlockId>;
}

/** Beside a name: what it would like, and what it can make do with. */
const NAME_PADDING = { usual: 6, least: 2.5, ofWord: 0.1 };
/** A name goes on the first piece of its block that is this wide. */
const TELLING_WIDTH = 110;
const NOTE_FONT = 12.5;
const SMALL_NOTE_FONT = 11;
/** Half the width of a tear, with its margin. */
const TEAR_REACH = 6;
const BADGE_PITCH = 15;
const BADGE_INSET = 6;
const BADGES: [number, BadgeKind][] = [
  [BlockFlag.Finaliser, 'finaliser'],
  [BlockFlag.Remembered, 'remembered'],
  [BlockFlag.WeaklyHeld, 'weak'],
];

export function blankPicture(look: BlockState, pieces: Piece[]): BlockPicture {
  const contents = { header: null, dividers: [], texts: [], dots: [], ticks: [], badges: [] };
  return { look, pieces, faded: null, lit: false, tear: null, plate: null, ...contents };
}

/** The blocks that the grid shows, and the stretches that hold none or are left out. */
export function layOutBlocks(
  space: Space,
  view: AreaView,
  grid: Grid,
  metrics: Metrics,
  emphasis: Emphasis,
): { blocks: BlockShape[]; gaps: Gap[] } {
  const blocks: BlockShape[] = [];
  const gaps: Gap[] = [];
  const columns = view.blocks;
  for (let index = 0; columns && index < columns.count; index++) {
    const [startWord, words] = [columns.startWord[index], columns.words[index]];
    const segments = segmentsOf(grid, startWord, startWord + words).filter(
      ({ kind }) => kind !== 'fold',
    );
    if (segments.length === 0) continue;
    const holds = holdingAt(emphasis.states, columns, index);
    const region = regionAt(view, startWord);
    const slotWords =
      holds === 'space' && columns.id[index] === NO_BLOCK ? region?.slotWords : undefined;
    const outline = outlineOf(segments, startWord, words, slotWords);
    if (holds === 'folded' || holds === 'nothing') {
      const [name] = emphasis.states[stateAt(columns, index)].names;
      const label = labelAt(view, index) || name;
      const tear = holds === 'folded' ? null : outline.tear;
      const note = noteIn({ ...outline, tear }, sizedWordings(label, words, holds === 'folded'));
      gaps.push({ kind: holds, startWord, words, ...outline, tear, note });
      continue;
    }
    const shape = { ...shapeOf(space, view, index, outline.pieces, emphasis), ...outline, holds };
    if (holds !== 'space' && metrics.cellHeight > 0) {
      fillCells(shape, view, index, segments, metrics);
    }
    const note = columns.notes?.[index];
    if (note) shape.plate = layOutNote(note, roomsIn(shape), metrics);
    if (slotWords) nameSlots(shape, emphasis.states);
    else addName(shape, metrics, emphasis);
    blocks.push(shape);
  }
  return { blocks, gaps };
}

type Outline = Pick<BlockPicture, 'pieces' | 'tear'>;

/** Cuts a run of free slots wherever one ends. */
function cutIntoSlots(segments: readonly Strip[], startWord: number, slotWords: number): Strip[] {
  return segments.flatMap((strip) => {
    const own: Strip[] = [];
    const first = strip.startWord - ((strip.startWord - startWord) % slotWords);
    for (let word = first; word < strip.endWord; word += slotWords) {
      own.push(...segmentsOf({ strips: [strip] }, word, word + slotWords));
    }
    return own;
  });
}

function outlineOf(
  segments: readonly Strip[],
  startWord: number,
  words: number,
  slotWords?: number,
): Outline {
  const torn = segments.find(({ kind }) => kind === 'tear');
  // A torn run is drawn as one piece, and says how many slots it has.
  const unit = slotWords && !torn ? Math.min(slotWords, words) : words;
  const strips = unit < words ? cutIntoSlots(segments, startWord, unit) : byRow(segments);
  return {
    pieces: strips.map((strip) => ({
      ...grow(strip, -INSET, 0),
      openStart: (strip.startWord - startWord) % unit > 0,
      openEnd: (strip.endWord - startWord) % unit > 0,
    })),
    tear: torn ? { x: centreOf(torn).x, y: torn.y, width: 0, height: torn.height } : null,
  };
}

function shapeOf(
  space: Space,
  view: AreaView,
  index: number,
  pieces: Piece[],
  emphasis: Emphasis,
): Omit<BlockShape, 'holds'> {
  const columns = view.blocks!;
  const [id, flags, startWord] = [
    columns.id[index],
    columns.flags[index],
    columns.startWord[index],
  ];
  const state = stateAt(columns, index);
  const { look, holds } = emphasis.states[state];
  const matches = (flags & BlockFlag.Highlighted) !== 0;
  const garbage =
    !LOOKS_LIKE_GARBAGE.includes(look) && (flags & BlockFlag.Garbage || state === space.condemned);
  const unmatched = emphasis.highlighting && !matches && holds !== 'space' ? 'unmatched' : null;
  const badges = BADGES.filter(
    ([flag, kind]) => flags & flag && !(kind === 'finaliser' && emphasis.queued.has(id)),
  );
  const corner = pieces.at(-1)!;
  const region = regionAt(view, startWord);
  return {
    ...blankPicture(look, pieces),
    key: region?.label
      ? `${view.area}:${region.key}:${startWord - region.startWord}`
      : `${view.area}:${startWord}`,
    id,
    state,
    area: view.area,
    region: region?.name ?? view.area,
    startWord,
    words: columns.words[index],
    label: labelAt(view, index),
    faded: garbage ? 'garbage' : unmatched,
    lit: matches || (emphasis.spotlight?.has(id) === true && !emphasis.subjects.has(id)),
    flagged: false,
    badges: badges.map(([, kind], n) => ({
      kind,
      x: corner.x + corner.width - BADGE_INSET - n * BADGE_PITCH,
      y: corner.y,
    })),
  };
}

/** Where text can go on each piece: up to the tear, if that is in it. */
const roomsIn = ({ pieces, tear }: Outline): Box[] =>
  pieces.map((piece) =>
    tear?.y === piece.y ? { ...piece, width: tear.x - TEAR_REACH - piece.x } : piece,
  );

const widest = (boxes: readonly Box[]): Box =>
  boxes.reduce((best, each) => (each.width > best.width + 1 ? each : best));

function startIn(room: Box, width: number): number {
  return room.x + Math.min(NAME_PADDING.usual, (room.width - width) / 2);
}

/** Sizes count the header, so that they add up to the area's. */
function sizedWordings(name: string, words: number, nameFirst = false): string[] {
  const size = formatCount(words, 'word');
  const short = formatCompact(words);
  return [`${name} · ${size}`, ...(nameFirst ? [name, '…'] : [`${name} · ${short}`, name, short])];
}

/** Plain words, on what holds no value. */
function noteIn(outline: Outline, wordings: readonly string[]): TextMark | null {
  const room = widest(roomsIn(outline));
  for (const text of wordings) {
    for (const fontSize of [NOTE_FONT, SMALL_NOTE_FONT]) {
      const width = textWidth(text, fontSize, 'sans');
      if (width > room.width - 2 * NAME_PADDING.least) continue;
      return { x: startIn(room, width), y: centreOf(room).y, text, fontSize, role: 'note' };
    }
  }
  return null;
}

/** A run of free slots is named once, and a slot's padding if there is room. */
function nameSlots(shape: BlockShape, states: States): void {
  const name = states[shape.state].names.at(-1)!;
  const outline = shape.tear ? shape : { pieces: shape.pieces.slice(0, 1), tear: null };
  const note = noteIn(outline, shape.tear ? [shape.label, name] : [name]);
  if (note) shape.texts.push(note);
}

/** So that a piece with no name does not pass for a block of its own. */
function addEchoes(shape: BlockShape, rooms: Box[], named: Box, nameHeight: number): void {
  for (const room of rooms.filter((each) => each !== named)) {
    const text = room.y < named.y ? 'runs on below' : 'continued';
    const width = textWidth(text, SMALL_NOTE_FONT, 'sans');
    if (width > room.width - 2 * NAME_PADDING.least) continue;
    const at = { x: startIn(room, width), y: room.y + nameHeight / 2 };
    shape.texts.push({ ...at, text, fontSize: SMALL_NOTE_FONT, role: 'echo' });
  }
}

function addName(shape: BlockShape, metrics: Metrics, emphasis: Emphasis): void {
  const { nameHeight, nameFont, wordWidth } = metrics;
  const { id, holds, label, words } = shape;
  const subject = holds === 'ghost' ? undefined : emphasis.subjects.get(id);
  if (holds === 'space') {
    const name = emphasis.states[shape.state].names.at(-1)!;
    const was = id !== NO_BLOCK && label !== '' ? [`was ${subject ?? label}`] : [];
    const note = noteIn(shape, [...was, ...sizedWordings(name, words)]);
    const isNamed = note !== null && note.text === was[0];
    if (note) shape.texts.push(isNamed ? { ...note, names: id } : note);
    shape.flagged = subject !== undefined && !isNamed;
    return;
  }
  shape.flagged = subject !== undefined;
  if (nameHeight === 0) return;

  const variable = holds === 'ghost' ? undefined : emphasis.variables.get(id);
  const padding = 2 * Math.min(NAME_PADDING.usual, wordWidth * NAME_PADDING.ofWord);
  const rooms = roomsIn(shape).map((room) =>
    besideNote(room, shape.plate?.isBits ? null : shape.plate),
  );
  const wanted = subject ? textWidth(subject, nameFont) : TELLING_WIDTH;
  const room = rooms.find(({ width }) => width >= wanted + padding) ?? widest(rooms);
  addEchoes(shape, rooms, room, nameHeight);
  const width = room.width - padding;
  const asSubject = subject ? fitSubject(subject, label, variable, width, nameFont) : null;
  const { text, fontSize }: Fitted = asSubject ?? fitName(label, variable, width, nameFont);
  shape.flagged &&= asSubject === null;
  if (text === '') return;
  const names = holds === 'ghost' || shape.flagged || id === NO_BLOCK ? undefined : id;
  const at = { x: startIn(room, textWidth(text, fontSize)), y: room.y + nameHeight / 2 };
  shape.texts.push({ ...at, text, fontSize, role: 'label', names });
}
