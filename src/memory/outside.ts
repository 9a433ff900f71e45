import type { AddressSpace, Range } from './address-space';
import type { Scale } from './scale';
import { NULL, WORD_BYTES, roundUp, type Address } from './value';

/** One piece of memory that `Out_of_heap` has handed out. */
export interface Region {
  /** A static block starts with its header; memory from `malloc` has none. */
  kind: 'static' | 'malloc';
  /** What the program is given: for a static block, the address after the header. */
  address: Address;
  /** Without a static block's header. */
  sizeBytes: number;
  readOnly: boolean;
  /** Whether the program has held the address as a naked pointer. */
  naked: boolean;
  freed: boolean;
}

/** Pages from which regions are cut. They go back to the system when all those are freed. */
export interface Slab {
  start: Address;
  end: Address;
  usedUpTo: Address;
  regions: Region[];
  liveCount: number;
}

interface Surroundings {
  readonly space: AddressSpace;
  readonly scale: Scale;
}

const SLAB_PAGES = 4;
/** Before each region: room for a header, or for what a real `malloc` keeps there. */
const PREFIX_BYTES = 16;

/**
 * The memory that C code would own: static blocks, and what it gets from `malloc`.
 *
 * It is taken from the same addresses as heap chunks, as in a real process. So memory that is
 * freed here can come back as part of the heap, which is what makes naked pointers dangerous.
 */
export class OutsideMemory {
  /** In order of address. */
  slabs: Slab[] = [];
  /** Bytes handed out and not freed. */
  totalBytes = 0;
  /** Freed regions to which the program may still hold a naked pointer. */
  private dangling: Region[] = [];
  /** The addresses of those that have since become part of a chunk. */
  readonly recycled = new Set<Address>();
  /** All static blocks. They are never freed. */
  readonly staticBlocks: Region[] = [];
  hasReadOnly = false;
  regionsMade = 0;

  constructor(private readonly rt: Surroundings) {}

  /** Those not freed, in order of address. */
  get regions(): Region[] {
    return this.slabs.flatMap((slab) => slab.regions.filter((region) => !region.freed));
  }

  /** The region, freed or not, that an address falls in, if its slab is still ours. */
  regionAt(address: Address): Region | undefined {
    const regions = this.slabAt(address)?.regions ?? [];
    return regions.findLast((region) => region.address - PREFIX_BYTES < address);
  }

  /** Null if there is no room. The memory is zeroed. */
  allocate(kind: Region['kind'], sizeBytes: number, readOnly: boolean): Region | null {
    const neededBytes = PREFIX_BYTES + roundUp(sizeBytes, PREFIX_BYTES);
    const hasRoom = (slab: Slab): boolean =>
      slab.end - slab.usedUpTo >= neededBytes && slab.regions[0].kind === kind;
    const slab = this.slabs.findLast(hasRoom) ?? this.addSlab(neededBytes);
    if (slab === null) return null;
    const address = slab.usedUpTo + PREFIX_BYTES;
    const region = { kind, address, sizeBytes, readOnly, naked: false, freed: false };
    slab.usedUpTo += neededBytes;
    slab.regions.push(region);
    slab.liveCount++;
    this.totalBytes += sizeBytes;
    this.hasReadOnly ||= readOnly;
    this.regionsMade++;
    if (kind === 'static') this.staticBlocks.push(region);
    return region;
  }

  free(region: Region): void {
    const slab = this.slabAt(region.address)!;
    region.freed = true;
    this.totalBytes -= region.sizeBytes;
    if (region.naked) this.dangling.push(region);
    if (--slab.liveCount === 0) {
      this.slabs.splice(this.slabs.indexOf(slab), 1);
      const start = slab.start - this.pageBytes;
      this.rt.space.giveBack(start, slab.end - start);
    }
  }

  /** The heap has grown by this chunk. */
  noteChunk(chunk: Range): void {
    if (this.dangling.length === 0) return;
    this.dangling = this.dangling.filter(({ address }) => {
      const inside = address > chunk.start && address < chunk.end;
      if (inside) this.recycled.add(address);
      return !inside;
    });
  }

  private get pageBytes(): number {
    return this.rt.scale.pageWords * WORD_BYTES;
  }

  private slabAt(address: Address): Slab | undefined {
    const { slabs } = this;
    let low = 0;
    let high = slabs.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (slabs[middle].end < address) low = middle + 1;
      else high = middle;
    }
    return low < slabs.length && slabs[low].start < address ? slabs[low] : undefined;
  }

  private addSlab(neededBytes: number): Slab | null {
    const { pageBytes } = this;
    const sizeBytes = Math.max(roundUp(neededBytes, pageBytes), SLAB_PAGES * pageBytes);
    // A leading page, like a chunk's, so that a chunk that takes this place covers the same bytes.
    const page = this.rt.space.takeLowest(pageBytes + sizeBytes);
    if (page === NULL) return null;
    const start = page + pageBytes;
    const slab = { start, end: start + sizeBytes, usedUpTo: start, regions: [], liveCount: 0 };
    const after = this.slabs.findLastIndex((other) => other.start < start);
    this.slabs.splice(after + 1, 0, slab);
    return slab;
  }
}
