/** Lays out each area of a frozen runtime by walking its memory. */
import type { RegionLayout, RegionWords, SpaceView } from '../../explain/collector-spaces';
import type { Range } from '../../memory/address-space';
import { WORD_BYTES, blockAt, headerSlot, type Block } from '../../memory/value';
import { type Area, type BlockState, type Region } from '../../protocol';
import type { RecordedRuntime } from '../recording/recorded-runtime';
import type { Recorder } from '../recording/recorder';
import { stateReaderOf } from '../recording/regions';
import { STATE, indexOfState, type AreaContents, type ColumnStore } from './area-contents';

/** Beyond this many, the rest of the memory outside the heap is drawn as one region. */
const MAX_OUTSIDE_REGIONS = 200;

const wordsIn = ({ start, end }: Range): number => (end - start) / WORD_BYTES;

type StateReader = (block: Block) => BlockState;

function regionName(
  { area, title, regionNoun }: SpaceView,
  start: number,
  index: number,
): Pick<Region, 'key' | 'name'> {
  if (regionNoun === undefined && index === 0) return { key: area, name: title.toLowerCase() };
  const noun = regionNoun ?? 'region';
  return { key: `${noun}@${start}`, name: `${noun} ${index + 1}` };
}

function labelled(
  { start, slotWords = 0 }: RegionLayout,
  words: RegionWords,
): Pick<Region, 'key' | 'name' | 'label'> {
  return { key: `${slotWords}@${start}`, name: words.name, label: words };
}

function numberNamesakes(regions: readonly Region[]): void {
  const counts = new Map<string, number>();
  const ordinals = regions.map(({ name }) =>
    counts.set(name, (counts.get(name) ?? 0) + 1).get(name),
  );
  regions.forEach((region, index) => {
    if (counts.get(region.name)! > 1) region.name += ` ${ordinals[index]}`;
  });
}

export class Survey {
  private readonly rt: RecordedRuntime;
  private readonly readers = new Map<SpaceView, StateReader>();

  constructor(
    private readonly recorder: Recorder,
    private readonly store: ColumnStore,
  ) {
    this.rt = recorder.rt;
  }

  of(area: Area): AreaContents {
    if (area === 'outside') return this.outside();
    if (area === 'static' || area === 'library') return this.staticData(area);
    const space = this.recorder.collector.spaces.find((each) => each.area === area);
    if (space === undefined) throw new Error(`This collector has no space called "${area}".`);
    return this.space(space);
  }

  statesIn(space: SpaceView): StateReader {
    if (!this.readers.has(space)) this.readers.set(space, stateReaderOf(space, this.rt.memory));
    return this.readers.get(space)!;
  }

  private space(space: SpaceView): AreaContents {
    const regions = space.regions();
    // A region may have an empty stretch at each end.
    const entriesIn = (region: RegionLayout): number => wordsIn(region.used ?? region) + 2;
    const capacity = regions.reduce((sum, region) => sum + entriesIn(region), 0);
    const contents = this.store.emptyContents(space.area, capacity);
    const wordsOf = space.labelReader?.() ?? null;
    const stateOf = this.statesIn(space);
    regions.forEach((region, index) => {
      const { start, end, used = region, hasHead, slotWords } = region;
      const before = wordsIn({ start, end: used.start });
      contents.addRegion({
        ...(wordsOf ? labelled(region, wordsOf(region)) : regionName(space, start, index)),
        words: wordsIn(region),
        address: start,
        ...(hasHead && { headWords: before }),
        ...(slotWords && { slotWords }),
      });
      contents.addRaw(start, before, STATE.unused);
      if (slotWords) this.walkSlots(contents, used, slotWords, stateOf);
      else this.walk(contents, used, stateOf);
      contents.addRaw(used.end, wordsIn({ start: used.end, end }), STATE.unused);
    });
    if (wordsOf) numberNamesakes(contents.regions);
    return contents;
  }

  /** The program's constants lie among the library's data, and are drawn apart from it. */
  private staticData(area: Area): AreaContents {
    const { staticArea } = this.rt;
    const contents = this.store.emptyContents(area, staticArea.sizeWords);
    const { table, tally } = this.recorder;
    this.walk(contents, staticArea, (block) => {
      const isLibrarys = table.idAt(block) < tally.firstProgramId;
      return isLibrarys === (area === 'library') ? 'outside' : null;
    });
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

  /** Free slots that lie together are one entry, and what a block leaves of its slot is another. */
  private walkSlots(
    contents: AreaContents,
    { start, end }: Range,
    slotWords: number,
    stateOf: StateReader,
  ): void {
    const { memory } = this.rt;
    const slotBytes = slotWords * WORD_BYTES;
    let freeFrom = start;
    for (let header = start; header < end; header += slotBytes) {
      if (memory.load(header) === 0) continue;
      if (freeFrom < header) contents.addRaw(freeFrom, (header - freeFrom) >> 3, STATE.free);
      freeFrom = header + slotBytes;
      const block = blockAt(header);
      const words = memory.sizeOf(block) + 1;
      if (words >= 1 && words <= slotWords) {
        contents.add(header, words, indexOfState(stateOf(block)));
        contents.addRaw(header + words * WORD_BYTES, slotWords - words, STATE.fragment);
      } else {
        contents.isDamaged = true;
        contents.addRaw(header, slotWords, STATE.unused);
      }
    }
    contents.addRaw(freeFrom, (end - freeFrom) >> 3, STATE.free);
  }

  /** A block that has no state is left out. */
  private walk(
    contents: AreaContents,
    { start, end }: Range,
    stateOf: (block: Block) => BlockState | null,
  ): void {
    const { memory } = this.rt;
    const { collector } = this.recorder;
    for (let header = start; header < end;) {
      const block = blockAt(header);
      const state = stateOf(block);
      const words = memory.sizeOf(state === 'forwarded' ? collector.copyOf(block) : block) + 1;
      const wordsLeft = (end - header) >> 3;
      if (!(words >= 1 && words <= wordsLeft)) {
        // An unsafe program has written over this header, so the next one cannot be found.
        contents.isDamaged = true;
        contents.addRaw(header, wordsLeft, STATE.unused);
        return;
      }
      if (state !== null) contents.add(header, words, indexOfState(state));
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
