/** Lays out each area of a frozen runtime by walking its memory. */
import type { Ocaml4 } from '../../collectors/ocaml-4/collector';
import { Phase } from '../../collectors/ocaml-4/events';
import { isForwarded } from '../../collectors/ocaml-4/forwarding';
import { chunkWords } from '../../collectors/ocaml-4/major-heap';
import { ocaml4Of } from '../../collectors/ocaml-4/of';
import type { Range } from '../../memory/address-space';
import { Colour, Tag, WORD_BYTES, blockAt, headerSlot, type Block } from '../../memory/value';
import { NO_BLOCK, type Area, type Region } from '../../protocol';
import type { Runtime } from '../../runtime/runtime';
import type { Recorder } from '../recording/recorder';
import { STATE, type AreaContents, type ColumnStore } from './area-contents';

/** Beyond this many, the rest of the memory outside the heap is drawn as one region. */
const MAX_OUTSIDE_REGIONS = 200;

/** The blocks that the marker has found and not finished with. */
function greyBlocks({ cycle, marker }: Ocaml4): Set<Block> {
  if (cycle.phase !== Phase.Mark) return new Set();
  return new Set([marker.scanning, ...marker.queued(), ...marker.stack.blocks()]);
}

export class Survey {
  private readonly rt: Runtime;
  private readonly grey: Set<Block>;

  constructor(
    private readonly recorder: Recorder,
    private readonly store: ColumnStore,
  ) {
    this.rt = recorder.rt;
    this.grey = greyBlocks(ocaml4Of(this.rt));
  }

  of(area: Area): AreaContents {
    if (area === 'minor') return this.minor();
    if (area === 'major') return this.major();
    return area === 'outside' ? this.outside() : this.staticData(area);
  }

  youngState(block: Block): number {
    return isForwarded(this.rt.memory, block) ? STATE.forwarded : STATE.young;
  }

  oldState(block: Block): number {
    const { memory } = this.rt;
    const colour = memory.colourOf(block);
    if (colour === Colour.Blue) return STATE.free;
    if (this.grey.size > 0 && this.grey.has(block)) return STATE.grey;
    if (colour === Colour.Black) return STATE.black;
    if (memory.sizeOf(block) === 0) return STATE.fragment;
    // Best-fit leaves the small remnant of a split block white, though it is free.
    const isRemnant =
      memory.tagOf(block) === Tag.Abstract && this.recorder.table.idAt(block) === NO_BLOCK;
    return isRemnant ? STATE.free : STATE.white;
  }

  private minor(): AreaContents {
    const { start, pointer, end, sizeWords } = ocaml4Of(this.rt).minor;
    const contents = this.store.emptyContents('minor', (end - pointer) / WORD_BYTES + 1);
    contents.addRegion({ key: 'minor', name: 'minor heap', words: sizeWords, address: start });
    contents.addRaw(start, (pointer - start) / WORD_BYTES, STATE.unused);
    this.walk(contents, { start: pointer, end }, 'minor');
    return contents;
  }

  private major(): AreaContents {
    const contents = this.store.emptyContents('major', ocaml4Of(this.rt).major.sizeWords);
    ocaml4Of(this.rt).major.chunks.forEach((chunk, index) => {
      const [address, words] = [chunk.start, chunkWords(chunk)];
      contents.addRegion({ key: `chunk@${address}`, name: `chunk ${index + 1}`, words, address });
      this.walk(contents, chunk, 'major');
    });
    return contents;
  }

  /** The program's constants lie among the library's data, and are drawn apart from it. */
  private staticData(area: Area): AreaContents {
    const { staticArea } = this.rt;
    const contents = this.store.emptyContents(area, staticArea.sizeWords);
    this.walk(contents, staticArea, area);
    if (contents.count === 0) return contents;
    contents.regions.push({
      key: area,
      name: area === 'static' ? 'constants' : 'library data',
      startWord: 0,
      words: contents.totalWords,
      address: contents.addresses[0],
    });
    return contents;
  }

  private outside(): AreaContents {
    const { outside, bigarrays } = this.rt;
    const pieces = [
      ...outside.regions.map(({ kind, address, sizeBytes, readOnly }) =>
        kind === 'static'
          ? outsideRegion('block', headerSlot(address), sizeBytes + WORD_BYTES, readOnly)
          : outsideRegion('malloc', address, sizeBytes, readOnly),
      ),
      ...bigarrays
        .allocations()
        .map(({ start, end }) => outsideRegion('bigarray', start, end - start)),
    ].sort((a, b) => a.address - b.address);

    const contents = this.store.emptyContents('outside', pieces.length);
    pieces.forEach((piece, index) => {
      if (index < MAX_OUTSIDE_REGIONS) {
        contents.addRegion(piece);
      } else if (index === MAX_OUTSIDE_REGIONS) {
        const words = pieces.slice(index).reduce((sum, each) => sum + each.words, 0);
        contents.addRegion({ ...piece, key: 'rest', name: `${pieces.length - index} more`, words });
      }
      if (piece.outside?.kind === 'block') contents.add(piece.address, piece.words, STATE.outside);
      else contents.addRaw(piece.address, piece.words, STATE.outside);
    });
    return contents;
  }

  private walk(contents: AreaContents, { start, end }: Range, area: Area): void {
    const { memory } = this.rt;
    const { table, tally } = this.recorder;
    for (let header = start; header < end;) {
      const block = blockAt(header);
      let state = STATE.outside;
      if (area === 'major') state = this.oldState(block);
      else if (area === 'minor') state = this.youngState(block);
      const words = memory.sizeOf(state === STATE.forwarded ? memory.load(block) : block) + 1;
      const wordsLeft = (end - header) >> 3;
      if (!(words >= 1 && words <= wordsLeft)) {
        // An unsafe program has written over this header, so the next one cannot be found.
        contents.isDamaged = true;
        contents.addRaw(header, wordsLeft, STATE.unused);
        return;
      }
      const belongs =
        state !== STATE.outside ||
        table.idAt(block) < tally.firstProgramId === (area === 'library');
      if (belongs) contents.add(header, words, state);
      header += words * WORD_BYTES;
    }
  }
}

const OUTSIDE_NAMES = { block: 'static block', malloc: 'malloc', bigarray: 'bigarray data' };

function outsideRegion(
  kind: keyof typeof OUTSIDE_NAMES,
  address: number,
  sizeBytes: number,
  readOnly = false,
): Omit<Region, 'startWord'> {
  const words = Math.max(Math.ceil(sizeBytes / WORD_BYTES), 1);
  const outside = { kind, readOnly };
  return { key: `${kind}@${address}`, name: OUTSIDE_NAMES[kind], words, address, outside };
}
