import { WORD_BYTES, type Address, type Block } from '../../runtime/heap/value';
import { BLOCK_STATES, type BlockState, type Region } from '../../worker/protocol';

/** By name, the index in `BLOCK_STATES`. */
export const STATE = Object.fromEntries(BLOCK_STATES.map((name, index) => [name, index])) as Record<
  BlockState,
  number
>;

export const isOccupied = (state: number): boolean =>
  state !== STATE.free && state !== STATE.fragment && state !== STATE.unused;

/** The index of the last of the first `count` values that is at most `value`, or -1. */
export function lastAtMost(sorted: ArrayLike<number>, count: number, value: number): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

function doubled<Column extends Uint8Array | Int32Array>(column: Column): Column {
  const larger = new (column.constructor as new (length: number) => Column)(column.length * 2);
  larger.set(column);
  return larger;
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
  /** Where each entry's header, or first word, is on the map and in memory. */
  startWords = new Int32Array(256);
  addresses = new Int32Array(256);
  states = new Uint8Array(256);
  /** The entries that are raw words, with no header. */
  readonly raw = new Set<number>();

  /** The entries that are added next belong to this region. */
  addRegion(region: Omit<Region, 'startWord'>): void {
    this.regions.push({ ...region, startWord: this.totalWords });
  }

  add(address: Address, words: number, state: number): void {
    if (this.count === this.states.length) {
      this.startWords = doubled(this.startWords);
      this.addresses = doubled(this.addresses);
      this.states = doubled(this.states);
    }
    this.startWords[this.count] = this.totalWords;
    this.addresses[this.count] = address;
    this.states[this.count++] = state;
    this.totalWords += words;
  }

  addRaw(address: Address, words: number, state: number): void {
    if (words <= 0) return;
    this.raw.add(this.count);
    this.add(address, words, state);
  }

  endWord(entry: number): number {
    return entry + 1 < this.count ? this.startWords[entry + 1] : this.totalWords;
  }

  wordsOf(entry: number): number {
    return this.endWord(entry) - this.startWords[entry];
  }

  blockOf(entry: number): Block {
    return this.addresses[entry] + WORD_BYTES;
  }

  /** Whether the entry is a block that holds a value, dead or alive, or once did. */
  holdsValue(entry: number): boolean {
    return isOccupied(this.states[entry]) && (this.raw.size === 0 || !this.raw.has(entry));
  }

  /** -1 if the word is not in the area. */
  entryAt(word: number): number {
    return word < this.totalWords ? lastAtMost(this.startWords, this.count, word) : -1;
  }

  /** Null if the address is not in the area. Within a region, addresses go up. */
  wordOf(address: Address): number | null {
    for (const region of this.regions) {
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
