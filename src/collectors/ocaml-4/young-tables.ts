import { Verbose } from '../../machine/log';
import { MinorReason } from './events';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<Ocaml4Parts, 'eventLog' | 'log' | 'minor' | 'scheduler'>;

/** Entries that fit beyond the threshold, while the minor collection that was asked for waits. */
const RESERVE_ENTRIES = 256;
/** Keeps a classroom heap from being collected for the sake of a handful of stores. */
const MIN_THRESHOLD_ENTRIES = 32;

/**
 * A list that the next minor collection reads and then empties. Once it has an entry for every
 * eight words of the minor heap, it asks for that collection.
 */
export class YoungTable {
  /** `width` numbers for each entry, oldest first. Only the first `count` entries are in use. */
  entries: number[] = [];
  count = 0;
  /** 0 until the first entry after a change of the minor heap's size. */
  private threshold = 0;
  private limit = 0;

  constructor(
    private readonly gc: Parts,
    /** As the real runtime's messages call it. */
    private readonly name: string,
    readonly width: number,
  ) {}

  /** How many can be added before anything else happens. */
  get room(): number {
    return this.limit - this.count;
  }

  add(a: number, b = 0, c = 0): void {
    if (this.count >= this.limit) this.makeRoom();
    const { entries, width } = this;
    const at = this.count++ * width;
    entries[at] = a;
    if (width > 1) entries[at + 1] = b;
    if (width > 2) entries[at + 2] = c;
  }

  clear(): void {
    this.count = 0;
    this.limit = this.threshold;
  }

  reset(): void {
    this.entries = [];
    this.count = this.threshold = this.limit = 0;
  }

  private makeRoom(): void {
    const { eventLog, log, minor, scheduler } = this.gc;
    if (this.threshold === 0) {
      this.limit = this.threshold = Math.max(minor.sizeWords / 8, MIN_THRESHOLD_ENTRIES);
      return;
    }
    if (this.limit === this.threshold) {
      eventLog.count(`request_minor/realloc_${this.name}`);
      log.message(Verbose.Tables, `${this.name} threshold crossed\n`);
      scheduler.requestMinor(MinorReason.TableFull);
    } else {
      this.threshold *= 2;
      const kilobytes = Math.floor(((this.threshold + RESERVE_ENTRIES) * this.width * 8) / 1024);
      log.message(Verbose.Tables, `Growing ${this.name} to ${kilobytes}k bytes\n`);
    }
    this.limit = this.threshold + RESERVE_ENTRIES;
  }
}

export class YoungTables {
  /** (slot) Old fields that point to young blocks, or did. */
  readonly rememberedSet: YoungTable;
  /** (ephemeron, field index) The same for weak cells, which must not keep their blocks alive. */
  readonly weakCells: YoungTable;
  /** (block, outside bytes, budget) Young custom blocks that need finalising if they die. */
  readonly customBlocks: YoungTable;

  constructor(gc: Parts) {
    this.rememberedSet = new YoungTable(gc, 'ref_table', 1);
    this.weakCells = new YoungTable(gc, 'ephe_ref_table', 2);
    this.customBlocks = new YoungTable(gc, 'custom_table', 3);
  }

  clear(): void {
    this.rememberedSet.clear();
    this.weakCells.clear();
    this.customBlocks.clear();
  }

  get all(): YoungTable[] {
    return [this.rememberedSet, this.weakCells, this.customBlocks];
  }
}
