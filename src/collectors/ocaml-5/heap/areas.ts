import { NULL, WORD_BYTES, blockAt, roundUp, type Address } from '../../../memory/value';
import {
  AreaState,
  NO_OWNER,
  firstSlotOf,
  freeSlot,
  slotBytesOf,
  type Area,
  type LargeArea,
  type Pool,
} from './area';
import type { HeapContext } from './context';
import { LARGE_LEAD_WORDS, type SizeClass } from './size-classes';

type Parts = Pick<HeapContext, 'memory' | 'outside' | 'safePoints' | 'space'>;

/** Memory is taken in whole, aligned grains of 16 words. */
const GRAIN_SHIFT = 7;
const GRAIN_BYTES = 1 << GRAIN_SHIFT;

const enum Grain {
  Foreign,
  First,
  Later,
}

/**
 * Where the major heap gets its memory, and the record of all that it has.
 *
 * A dead large block goes straight back to the system. An empty pool is kept spare for whichever
 * domain next needs one, until a compaction. Nothing in the collector depends on the addresses.
 * The real runtime has no table of them; ours tells the machine and the views what lies where.
 */
export class Areas {
  /** The last is taken first. */
  spare: Pool[] = [];
  private byStart = new Map<Address, Area>();
  private grains = new Uint8Array(0);

  constructor(private readonly rt: Parts) {}

  contains(address: Address): boolean {
    const grain = address >>> GRAIN_SHIFT;
    return grain < this.grains.length && this.grains[grain] !== Grain.Foreign;
  }

  at(address: Address): Area | undefined {
    if (!this.contains(address)) return undefined;
    const first = this.grains.lastIndexOf(Grain.First, address >>> GRAIN_SHIFT);
    return this.byStart.get(first << GRAIN_SHIFT);
  }

  /** Spare pools too, in the order in which their memory was taken. */
  all(): Iterable<Area> {
    return this.byStart.values();
  }

  inAddressOrder(): Area[] {
    return [...this.all()].sort((a, b) => a.start - b.start);
  }

  /** With every slot free, and the highest to be used first. Null if there is no memory. */
  takePool(sizeClass: SizeClass, owner: number, pastLimit: boolean): Pool | null {
    const pool = this.spare.pop() ?? this.newPool(sizeClass, pastLimit);
    if (pool === null) return null;
    pool.sizeClass = sizeClass;
    pool.owner = owner;
    pool.state = AreaState.Swept;
    pool.nextFree = NULL;
    const { memory } = this.rt;
    const slotBytes = slotBytesOf(pool);
    for (let slot = firstSlotOf(pool); slot < pool.end; slot += slotBytes) {
      freeSlot(memory, pool, slot);
    }
    return pool;
  }

  /** `blockWords` includes the header, which is not set. Null if there is no memory. */
  takeLarge(blockWords: number, owner: number, pastLimit: boolean): LargeArea | null {
    const sizeBytes = (LARGE_LEAD_WORDS + blockWords) * WORD_BYTES;
    const start = this.claim(sizeBytes, pastLimit);
    if (start === NULL) return null;
    const end = (start + sizeBytes) | 0;
    const block = blockAt(start + LARGE_LEAD_WORDS * WORD_BYTES);
    return this.enter({ kind: 'large', start, end, owner, state: AreaState.Swept, block });
  }

  keepSpare(pool: Pool): void {
    pool.owner = NO_OWNER;
    pool.state = AreaState.Spare;
    this.spare.push(pool);
  }

  giveBack({ start, end }: Area): void {
    const sizeBytes = roundUp(end - start, GRAIN_BYTES);
    this.byStart.delete(start);
    this.grains.fill(Grain.Foreign, start >>> GRAIN_SHIFT, (start + sizeBytes) >>> GRAIN_SHIFT);
    this.rt.space.giveBack(start, sizeBytes);
  }

  giveBackSpare(): void {
    for (const pool of this.spare.splice(0)) this.giveBack(pool);
  }

  giveBackAll(): void {
    for (const area of this.all()) this.giveBack(area);
    this.spare = [];
    this.grains = new Uint8Array(0);
  }

  private newPool(sizeClass: SizeClass, pastLimit: boolean): Pool | null {
    const { leadWords, slotCount, slotWords } = sizeClass;
    const sizeBytes = (leadWords + slotCount * slotWords) * WORD_BYTES;
    const start = this.claim(sizeBytes, pastLimit);
    if (start === NULL) return null;
    const end = (start + sizeBytes) | 0;
    const state = AreaState.Spare;
    return this.enter({ kind: 'pool', start, end, owner: NO_OWNER, state, sizeClass, nextFree: 0 });
  }

  /** Near the memory limit the spare pools go first. Only then is the reserve beyond it used. */
  private claim(wantedBytes: number, pastLimit: boolean): Address {
    const sizeBytes = roundUp(wantedBytes, GRAIN_BYTES);
    let start = this.takeAligned(sizeBytes, false);
    if (start === NULL && this.spare.length > 0) {
      this.giveBackSpare();
      start = this.takeAligned(sizeBytes, false);
    }
    if (start === NULL && pastLimit) {
      start = this.takeAligned(sizeBytes, true);
      this.rt.safePoints.requestOutOfMemory();
    }
    return start;
  }

  /** A gap is out of line only among what `malloc` has handed out, when all else is taken. */
  private takeAligned(sizeBytes: number, pastLimit: boolean): Address {
    const { space } = this.rt;
    const lowest = space.takeLowest(sizeBytes, pastLimit);
    if (lowest % GRAIN_BYTES === 0) return lowest;
    space.giveBack(lowest, sizeBytes);
    const wider = space.takeLowest(sizeBytes + GRAIN_BYTES, pastLimit);
    if (wider === NULL) return NULL;
    const start = roundUp(wider, GRAIN_BYTES) | 0;
    const beforeBytes = start - wider;
    if (beforeBytes > 0) space.giveBack(wider, beforeBytes);
    space.giveBack(start + sizeBytes, GRAIN_BYTES - beforeBytes);
    return start;
  }

  private enter<Kind extends Area>(area: Kind): Kind {
    const first = area.start >>> GRAIN_SHIFT;
    const end = (area.end + GRAIN_BYTES - 1) >>> GRAIN_SHIFT;
    if (end > this.grains.length) {
      const larger = new Uint8Array(end + (end >> 1));
      larger.set(this.grains);
      this.grains = larger;
    }
    this.grains.fill(Grain.Later, first, end);
    this.grains[first] = Grain.First;
    this.byStart.set(area.start, area);
    this.rt.outside.noteChunk(area);
    return area;
  }
}
