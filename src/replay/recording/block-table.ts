import type { Range } from '../../memory/address-space';
import { NULL, type Address, type Block } from '../../memory/value';
import { joined, without } from '../../memory/ranges';
import { NO_BLOCK, type BlockId, type Step } from '../../protocol';
import { clearPages, restorePages, savePages, type Page } from '../../runtime/pages';

/** The smallest block has a header and one field, so no two blocks start in the same 16 bytes. */
const GRANULE_BITS = 4;
const ID = 0;
/** The origin's number, and in the lowest bit which of the granule's two words the block is at. */
const ORIGIN = 1;
const BIRTH = 2;
const ENTRY_LENGTH = 3;
/** Ranges this close, as OCaml 5's pools are, are saved as one. */
const SMALL_GAP_BYTES = 1024;

const entryOf = (address: Address): number => (address >> GRANULE_BITS) * ENTRY_LENGTH;
const wordInGranule = (address: Address): number => (address >> 3) & 1;
const entryAfter = (end: Address): number => entryOf(end + (1 << GRANULE_BITS) - 1);

/** Where in the table the entries for these addresses are. */
const bytesFor = (ranges: Range[]): Range[] =>
  joined(
    ranges.map(({ start, end }) => ({ start: 4 * entryOf(start), end: 4 * entryAfter(end) })),
    SMALL_GAP_BYTES,
  );

/**
 * What the heap does not say about a block: its id, where it was made and when. The table shadows
 * the whole address space, and like it costs only the pages that are touched. An entry is there
 * exactly as long as its block, so the table can also tell a block from any other address.
 */
export class BlockTable {
  private readonly entries: Int32Array;
  private readonly bytes: Uint8Array;

  constructor(memoryBytes: number) {
    this.entries = new Int32Array(entryAfter(memoryBytes));
    this.bytes = new Uint8Array(this.entries.buffer);
  }

  add(block: Block, id: BlockId, origin: number, step: Step): void {
    const entries = this.entries;
    const entry = entryOf(block);
    entries[entry + ID] = id;
    entries[entry + ORIGIN] = (origin << 1) | wordInGranule(block);
    entries[entry + BIRTH] = step;
  }

  copy(from: Block, to: Block): void {
    const entry = entryOf(from);
    this.add(to, this.entries[entry + ID], this.originAt(from), this.entries[entry + BIRTH]);
  }

  move(from: Block, to: Block): void {
    this.copy(from, to);
    if (entryOf(from) !== entryOf(to)) this.remove(from);
  }

  remove(block: Block): void {
    this.erase(entryOf(block));
  }

  removeEvery(isGone: (block: Block) => boolean, { start, end }: Range): void {
    const last = entryAfter(end);
    for (let entry = entryOf(start); entry < last; entry += ENTRY_LENGTH) {
      if (this.entries[entry + ID] === NO_BLOCK) continue;
      if (isGone(this.blockOf(entry))) this.erase(entry);
    }
  }

  clear({ start, end }: Range): void {
    this.entries.fill(0, entryOf(start), entryAfter(end));
  }

  /** Takes any word at all. */
  idAt(value: number): BlockId {
    const entry = entryOf(value);
    if ((value & 7) !== 0 || entry < 0 || entry >= this.entries.length) return NO_BLOCK;
    const startsHere = (this.entries[entry + ORIGIN] & 1) === wordInGranule(value);
    return startsHere ? this.entries[entry + ID] : NO_BLOCK;
  }

  originAt(block: Block): number {
    return this.entries[entryOf(block) + ORIGIN] >>> 1;
  }

  birthAt(block: Block): Step {
    return this.entries[entryOf(block) + BIRTH];
  }

  find(id: BlockId, { start, end }: Range): Block {
    const entries = this.entries;
    const last = entryAfter(end);
    for (let entry = entryOf(start); entry < last; entry += ENTRY_LENGTH) {
      if (entries[entry + ID] === id) return this.blockOf(entry);
    }
    return NULL;
  }

  /** The last block that starts at or before `address`, and not before `floor`. */
  findBefore(address: Address, floor: Address): Block {
    const first = entryOf(floor);
    for (let entry = entryOf(address); entry >= first; entry -= ENTRY_LENGTH) {
      if (this.entries[entry + ID] === NO_BLOCK) continue;
      const block = this.blockOf(entry);
      if (block <= address) return block;
    }
    return NULL;
  }

  save(ranges: Range[], earlier?: readonly Page[], onPage?: (page: Page) => void): Page[] {
    return savePages(this.bytes, bytesFor(ranges), earlier, onPage);
  }

  /** `occupied` covers every entry that the table has now. */
  restore(pages: readonly Page[], occupied: Range[]): void {
    clearPages(this.bytes, without(bytesFor(occupied), pages));
    restorePages(this.bytes, pages);
  }

  /** All of it, since zeros take no room in a checkpoint. */
  private erase(entry: number): void {
    const { entries } = this;
    entries[entry + ID] = NO_BLOCK;
    entries[entry + ORIGIN] = entries[entry + BIRTH] = 0;
  }

  private blockOf(entry: number): Block {
    return ((entry / ENTRY_LENGTH) << GRANULE_BITS) | ((this.entries[entry + ORIGIN] & 1) << 3);
  }
}
