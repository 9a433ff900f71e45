import { Crash } from '../../machine/fail';
import type { Kind } from '../../memory/bigarray';
import type { Range } from '../../memory/address-space';
import { NULL, type Address, type Block } from '../../memory/value';
import type { BigarrayContext } from './context';
import { ELEMENT_BYTES, readDescriptor, sizeBytesOf, storageOf } from './descriptor';

interface Storage {
  sizeBytes: number;
  /** The bigarrays, live or not yet swept, whose elements lie here. */
  references: number;
}

/**
 * The memory outside the heap that holds the elements of bigarrays. The collector never looks into
 * it and never moves it. A slice shares its parent's, so it is freed with the last block to use it.
 */
export class Bigarrays {
  totalBytes = 0;
  /** By `Kind`, all the bytes handed out so far, freed or not. */
  readonly allocatedBytes = ELEMENT_BYTES.map(() => 0);
  private readonly byStart = new Map<Address, Storage>();

  constructor(private readonly rt: Pick<BigarrayContext, 'memory' | 'space'>) {}

  /** Zeroed storage with one reference, or `NULL` if there is no room. */
  allocate(sizeBytes: number, kind: Kind): Address {
    const start = this.rt.space.malloc(sizeBytes);
    if (start === NULL) return NULL;
    this.byStart.set(start, { sizeBytes, references: 1 });
    this.totalBytes += sizeBytes;
    this.allocatedBytes[kind] += sizeBytes;
    return start;
  }

  share(start: Address): void {
    this.storageAt(start).references++;
  }

  /** Called when a bigarray's block is found dead. */
  release(array: Block): void {
    const start = storageOf(this.rt.memory, array);
    const storage = this.storageAt(start);
    if (--storage.references > 0) return;
    this.byStart.delete(start);
    this.totalBytes -= storage.sizeBytes;
    this.rt.space.free(start, storage.sizeBytes);
  }

  /** Where one bigarray's own elements lie. */
  dataRange(array: Block): Range {
    const descriptor = readDescriptor(this.rt.memory, array);
    return { start: descriptor.data, end: descriptor.data + sizeBytesOf(descriptor) };
  }

  /** All storage in use, oldest first. */
  allocations(): (Range & { references: number })[] {
    return Array.from(this.byStart, ([start, { sizeBytes, references }]) => ({
      start,
      end: start + sizeBytes,
      references,
    }));
  }

  /** Undefined once it has been freed. */
  find(start: Address): Readonly<Storage> | undefined {
    return this.byStart.get(start);
  }

  private storageAt(start: Address): Storage {
    const storage = this.byStart.get(start);
    if (storage !== undefined) return storage;
    throw new Crash("A bigarray's data has already been freed. Was its block copied with Obj.dup?");
  }
}
