import { NULL, isScannable, type Block } from '../../memory/value';
import {
  BlockFlag,
  CELL_KINDS,
  DEFAULT_BINS,
  DIGEST_CELLS,
  MAX_BLOCKS,
  MAX_CELLS,
  NO_BLOCK,
  MAX_WORDS_WHOLE,
  MINIMAP_BINS,
  type Area,
  type AreaView,
  type BlockColumns,
  type BlockNote,
  type CellColumns,
  type Digest,
  type ViewRequest,
} from '../../protocol';
import type { Explainer } from '../../explain';
import { isOccupied, STATE, type AreaContents } from './area-contents';
import { binsOf } from './bins';
import { excerptsOf, type Landmarks } from './digest';
import type { FrozenMoment } from './frozen-moment';

const MAX_BINS = 16_384;
const HEADER_CELL = CELL_KINDS.indexOf('header');
const RAW_CELL = CELL_KINDS.indexOf('raw');

const within = (value: number, low: number, high: number): number =>
  value > low ? Math.min(value, high) : low;

const emptyBlocks = (count: number, hasLabels: boolean): BlockColumns => ({
  count,
  startWord: new Uint32Array(count),
  words: new Uint32Array(count),
  id: new Uint32Array(count),
  state: new Uint8Array(count),
  flags: new Uint8Array(count),
  tag: new Uint8Array(count),
  labels: hasLabels ? new Array<string>(count).fill('') : null,
  notes: null,
});

const emptyCells = (count: number): CellColumns => ({
  kind: new Uint8Array(count),
  text: new Array<string>(count).fill(''),
  target: new Uint32Array(count),
});

/** Cuts one area down to what the page can see of it. */
export class AreaViewer {
  private readonly contents: AreaContents;
  private readonly marks: Uint8Array | null;
  private readonly showsColourBits: boolean;

  constructor(
    private readonly moment: FrozenMoment,
    private readonly explainer: Explainer,
    private readonly area: Area,
    private readonly request: ViewRequest,
  ) {
    this.contents = moment.contentsOf(area);
    this.marks = this.markEntries();
    // What lies outside such a space is told from it by those same bits.
    const { spaces } = moment.collector;
    const own = spaces.filter((space) => space.area === area);
    this.showsColourBits = (own.length > 0 ? own : spaces).some((space) => space.showsColourBits);
  }

  view(landmarks: Landmarks): AreaView {
    const { contents, marks, area } = this;
    const { totalWords, usedWords, blockCount, regions } = contents;
    const viewport = this.request.viewports?.[area] ?? this.request.otherViewports;
    const startWord = within(Math.floor(viewport?.startWord ?? 0), 0, totalWords);
    const endWord = within(Math.ceil(viewport?.endWord ?? totalWords), startWord, totalWords);
    const isFolded = area === 'library' && viewport === undefined;
    const maxBins = isFolded ? 1 : within(Math.floor(viewport?.bins ?? DEFAULT_BINS), 1, MAX_BINS);

    const first = endWord > startWord ? contents.entryAt(startWord) : 0;
    const end = endWord > startWord ? contents.entryAt(endWord - 1) + 1 : 0;
    const hasBlocks = end - first <= MAX_BLOCKS && !isFolded;
    const hasCells = hasBlocks && endWord - startWord <= MAX_CELLS;
    const hasDigest = !viewport && totalWords > (isFolded ? 0 : MAX_WORDS_WHOLE);
    return {
      area,
      totalWords,
      usedWords,
      blockCount,
      regions,
      startWord,
      endWord,
      blocks: hasBlocks ? this.blockColumns(first, end, hasCells) : null,
      cells: hasCells ? this.cellColumns(first, end, startWord, endWord) : null,
      digest: hasDigest ? this.digest(landmarks) : null,
      bins: binsOf(contents, marks, startWord, endWord, maxBins),
      minimap: binsOf(contents, marks, 0, totalWords, MINIMAP_BINS),
    };
  }

  /** The flags that bins count too, and so are needed for the whole area. */
  private markEntries(): Uint8Array | null {
    const { contents, moment, explainer } = this;
    const { showGarbage = false, highlightSite = null } = this.request;
    if (!showGarbage && highlightSite === null) return null;
    const isCollected = moment.collector.spaces.some(({ area }) => area === this.area);
    const marks = new Uint8Array(contents.count);
    for (let entry = 0; entry < contents.count; entry++) {
      if (!contents.holdsValue(entry) || contents.states[entry] === STATE.forwarded) continue;
      const block = contents.blockOf(entry);
      if (showGarbage && isCollected && !explainer.isReachable(block)) {
        marks[entry] |= BlockFlag.Garbage;
      }
      if (highlightSite !== null && moment.siteOf(block) === highlightSite) {
        marks[entry] |= BlockFlag.Highlighted;
      }
    }
    return marks;
  }

  /** The block to describe for an entry, or `NULL`. A block that has just been freed still is. */
  private subjectOf(entry: number): Block {
    const { contents, moment } = this;
    const block = contents.blockOf(entry);
    const isJustFreed =
      contents.states[entry] === STATE.free &&
      !contents.isRaw(entry) &&
      moment.idOf(block) !== NO_BLOCK;
    return contents.holdsValue(entry) || isJustFreed ? block : NULL;
  }

  private blockColumns(first: number, end: number, hasLabels: boolean): BlockColumns {
    const columns = emptyBlocks(end - first, hasLabels);
    for (let entry = first; entry < end; entry++) this.fillBlock(columns, entry - first, entry);
    return columns;
  }

  private cellColumns(first: number, end: number, startWord: number, endWord: number): CellColumns {
    const { contents } = this;
    const cells = emptyCells(endWord - startWord);
    for (let entry = first; entry < end; entry++) {
      const stop = Math.min(contents.endWord(entry), endWord) - startWord;
      this.fillCells(cells, contents.startWords[entry] - startWord, stop, entry);
    }
    return cells;
  }

  private digest(landmarks: Landmarks): Digest {
    const { contents } = this;
    const excerpts = excerptsOf(this.moment, contents, landmarks);
    const blocks = emptyBlocks(excerpts.length, true);
    const firstCell = new Uint32Array(excerpts.length + 1);
    excerpts.forEach(({ first, folded }, index) => {
      const cells = folded === null ? Math.min(contents.wordsOf(first), DIGEST_CELLS) : 0;
      firstCell[index + 1] = firstCell[index] + cells;
    });
    const cells = emptyCells(firstCell[excerpts.length]);
    excerpts.forEach(({ first, end, folded }, index) => {
      if (folded === null) {
        this.fillBlock(blocks, index, first);
        this.fillCells(cells, firstCell[index], firstCell[index + 1], first);
        return;
      }
      blocks.startWord[index] = contents.startWords[first];
      blocks.words[index] = contents.startWords[end] - contents.startWords[first];
      blocks.state[index] = STATE.unused;
      blocks.flags[index] = BlockFlag.Folded;
      blocks.labels![index] = folded;
    });
    return { blocks, cells, firstCell };
  }

  private fillBlock(columns: BlockColumns, index: number, entry: number): void {
    const { contents, moment } = this;
    columns.startWord[index] = contents.startWords[entry];
    columns.words[index] = contents.wordsOf(entry);
    columns.state[index] = contents.states[entry];
    const block = this.subjectOf(entry);
    if (block === NULL) return;
    const isGhost = contents.states[entry] === STATE.forwarded;
    const tag = moment.rt.memory.tagOf(isGhost ? moment.collector.copyOf(block) : block);
    columns.id[index] = moment.idOf(block);
    columns.tag[index] = tag;
    if (this.showsColourBits)
      (columns.colourBits ??= new Uint8Array(columns.count))[index] =
        moment.rt.memory.colourOf(block);
    columns.flags[index] =
      (this.marks?.[entry] ?? 0) |
      (isGhost ? 0 : moment.badgesOf(block)) |
      (isScannable(tag) ? 0 : BlockFlag.Opaque);
    if (columns.labels === null) return;
    columns.labels[index] = this.explainer.label(block);
    const note = isGhost || !contents.holdsValue(entry) ? null : moment.noteOf(block);
    if (note === null) return;
    columns.notes ??= new Array<BlockNote | null>(columns.count).fill(null);
    columns.notes[index] = note;
  }

  /** The entry's words go in the cells from `header`, which may be negative, up to `stop`. */
  private fillCells(cells: CellColumns, header: number, stop: number, entry: number): void {
    const { contents, moment, explainer } = this;
    if (contents.isRaw(entry)) {
      if (isOccupied(contents.states[entry])) cells.kind.fill(RAW_CELL, Math.max(header, 0), stop);
      return;
    }
    if (header >= 0) {
      cells.kind[header] = HEADER_CELL;
      cells.text[header] = String(contents.wordsOf(entry) - 1);
    }
    const block = this.subjectOf(entry);
    if (block === NULL) return;
    for (let cell = Math.max(header + 1, 0); cell < stop; cell++) {
      const { kind, text, target } = explainer.cell(block, cell - header - 1);
      cells.kind[cell] = CELL_KINDS.indexOf(kind);
      cells.text[cell] = text;
      cells.target[cell] = moment.idOf(target);
      if (this.request.labelsTargets && cells.target[cell] !== NO_BLOCK)
        (cells.targetLabels ??= [])[cell] = explainer.label(target);
    }
  }
}
