import { WORD_BYTES, type Address, type Block } from '../../memory/value';
import { BLOCK_STATES, type Area, type BlockState, type Region } from '../../protocol';

/** By name, the index in `BLOCK_STATES`. */
export const STATE = Object.fromEntries(BLOCK_STATES.map((name, index) => [name, index])) as Record<
  BlockState,
  number
>;

let lastName: BlockState = BLOCK_STATES[0];
let lastIndex = 0;

/** As `STATE[name]`, which is several times slower. A block is mostly like the one before. */
export function indexOfState(name: BlockState): number {
  if (name === lastName) return lastIndex;
  lastName = name;
  return (lastIndex = BLOCK_STATES.indexOf(name));
}

const EMPTY_STATES = (1 << STATE.free) | (1 << STATE.fragment) | (1 << STATE.unused);

export const isOccupied = (state: number): boolean => ((EMPTY_STATES >> state) & 1) === 0;

/** The index of the last of the first `count` values that is at most `value`, or -1. */
function lastAtMost(sorted: ArrayLike<number>, count: number, value: number): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

const SPARE_ROOM = 1.5;

type Columns = Pick<AreaContents, 'startWords' | 'addresses' | 'states'> & { rawBits: Uint8Array };

/**
 * Memory for the contents of each area, lent to one step after another, since getting it afresh
 * takes longer than walking the heap. Spare room costs little: only pages written to are committed.
 */
export class ColumnStore {
  private readonly columns: Partial<Record<Area, Columns>> = {};
  private readonly latest: Partial<Record<Area, AreaContents>> = {};

  /** Whatever was last made for this area is no longer valid. */
  emptyContents(area: Area, capacity: number): AreaContents {
    let columns = this.columns[area];
    columns?.rawBits.fill(0, 0, (this.latest[area]!.count >> 3) + 1);
    if (columns === undefined || columns.states.length < capacity) {
      const length = Math.ceil(capacity * SPARE_ROOM);
      columns = this.columns[area] = {
        startWords: new Int32Array(length + 1),
        addresses: new Int32Array(length),
        states: new Uint8Array(length),
        rawBits: new Uint8Array((length >> 3) + 1),
      };
    }
    return (this.latest[area] = new AreaContents(columns));
  }
}

/**
 * Everything in one area at one step, in map order and with no gaps. An entry is a block, free
 * space, or a stretch of raw words.
 */
export class AreaContents {
  readonly regions: Region[] = [];
  count = 0;
  totalWords = 0;

  /** A header could not be followed. */
  isDamaged = false;
  /** Where each entry's header, or first word, is on the map; and last, the end of the area. */
  readonly startWords: Int32Array;
  readonly addresses: Int32Array;
  readonly states: Uint8Array;
  private readonly rawBits: Uint8Array;
  /** `states`, four at a time. */
  private readonly stateQuads: Int32Array;
  private emptyWords = 0;
  private emptyCount = 0;
  private regionStarts: number[] | null = null;

  constructor(columns: Columns) {
    this.startWords = columns.startWords;
    this.addresses = columns.addresses;
    this.states = columns.states;
    this.rawBits = columns.rawBits;
    this.stateQuads = new Int32Array(this.states.buffer, 0, this.states.length >> 2);
  }

  /** This and `blockCount` leave out free space. */
  get usedWords(): number {
    return this.totalWords - this.emptyWords;
  }

  get blockCount(): number {
    return this.count - this.emptyCount;
  }

  /** The entries that are added next belong to this region. */
  addRegion(region: Omit<Region, 'startWord'>): void {
    this.regions.push({ ...region, startWord: this.totalWords });
  }

  add(address: Address, words: number, state: number): void {
    const entry = this.count++;
    this.addresses[entry] = address;
    this.states[entry] = state;
    this.startWords[entry + 1] = this.totalWords += words;
    if (isOccupied(state)) return;
    this.emptyWords += words;
    this.emptyCount++;
  }

  addRaw(address: Address, words: number, state: number): void {
    if (words <= 0) return;
    this.rawBits[this.count >> 3] |= 1 << (this.count & 7);
    this.add(address, words, state);
  }

  /** Whether the entry is raw words, with no header. */
  isRaw(entry: number): boolean {
    return ((this.rawBits[entry >> 3] >> (entry & 7)) & 1) === 1;
  }

  endWord(entry: number): number {
    return this.startWords[entry + 1];
  }

  wordsOf(entry: number): number {
    return this.endWord(entry) - this.startWords[entry];
  }

  blockOf(entry: number): Block {
    return this.addresses[entry] + WORD_BYTES;
  }

  /** Whether the entry is a block that holds a value, dead or alive, or once did. */
  holdsValue(entry: number): boolean {
    return isOccupied(this.states[entry]) && !this.isRaw(entry);
  }

  /** The first entry from `first` that has another state, or `end` if none before it has. */
  endOfState(state: number, first: number, end: number): number {
    const { states, stateQuads } = this;
    const quad = Math.imul(state, 0x01010101);
    let entry = first;
    while (entry < end && states[entry] === state) {
      entry++;
      while ((entry & 3) === 0 && entry + 4 <= end && stateQuads[entry >> 2] === quad) entry += 4;
    }
    return entry;
  }

  /** -1 if the word is not in the area. */
  entryAt(word: number): number {
    return word < this.totalWords ? lastAtMost(this.startWords, this.count, word) : -1;
  }

  /** Counted from the start of its region, which is numbered if there are several: `2:14`. */
  nameOfWord(word: number): string {
    const index = this.regions.findLastIndex(({ startWord }) => startWord <= word);
    const offset = word - this.regions[index].startWord;
    return this.regions.length > 1 ? `${index + 1}:${offset}` : String(offset);
  }

  /** The region that has this word of the map. */
  regionOf(word: number): Region {
    this.regionStarts ??= this.regions.map(({ startWord }) => startWord);
    return this.regions[lastAtMost(this.regionStarts, this.regions.length, word)];
  }

  /** Null if the address is not in the area. Within a region, addresses go up. */
  wordOf(address: Address): number | null {
    for (const region of this.regions) {
      // A region with a label has no gaps.
      if (region.label && address >= region.address + region.words * WORD_BYTES) continue;
      if (address < region.address || region.words === 0) continue;
      const first = this.entryAt(region.startWord);
      const count = this.entryAt(region.startWord + region.words - 1) + 1 - first;
      const entry = first + lastAtMost(this.addresses.subarray(first), count, address);
      const word = this.startWords[entry] + ((address - this.addresses[entry]) >> 3);
      if (entry >= first && word < this.endWord(entry)) return word;
    }
    return null;
  }
}
