/**
 * A domain's lists for the next minor collection. Once one has an entry for every eight words of
 * the minor heap, it asks for that collection.
 */
import { Verbose } from '../../machine/log';
import { WORD_BYTES, type Address } from '../../memory/value';
import type { DomainState, YoungTable } from './domain-state';
import { sizeWordsOf } from './domains';
import { MinorReason } from './events';
import type { Ocaml5Parts } from './parts';

type Parts = Pick<Ocaml5Parts, 'domains' | 'eventLog' | 'log' | 'scheduler'>;

/** Entries that fit beyond the threshold, while the minor collection that was asked for waits. */
const RESERVE_ENTRIES = 256;
/** Keeps a classroom heap from being collected for the sake of a handful of stores. */
const MIN_THRESHOLD_ENTRIES = 32;

const tablesOf = (domain: DomainState): YoungTable[] => [
  domain.rememberedSet,
  domain.weakCells,
  domain.customBlocks,
];

/** The table is the acting domain's. */
export function addEntry(gc: Parts, table: YoungTable, entry: Address): void {
  if (table.count >= table.limit) raiseLimit(gc, table);
  table.entries[table.count++] = entry;
}

export function emptyTables(domain: DomainState): void {
  emptyTable(domain.rememberedSet);
  emptyTable(domain.weakCells);
  emptyTable(domain.customBlocks);
  domain.youngOutsideShare = 0;
}

function emptyTable(table: YoungTable): void {
  table.count = 0;
  table.limit = table.threshold;
}

/** For a minor heap of another size. */
export function forgetTables(domain: DomainState): void {
  for (const table of tablesOf(domain)) {
    table.entries = [];
    table.count = table.threshold = table.limit = 0;
  }
}

function raiseLimit({ domains, eventLog, log, scheduler }: Parts, table: YoungTable): void {
  if (table.threshold === 0) {
    const minorWords = sizeWordsOf(domains.minorHeapOf(domains.acting));
    table.limit = table.threshold = Math.max(minorWords / 8, MIN_THRESHOLD_ENTRIES);
    return;
  }
  const hasAsked = table.limit > table.threshold;
  if (hasAsked) table.threshold *= 2;
  table.limit = table.threshold + RESERVE_ENTRIES;
  if (hasAsked) {
    const kilobytes = Math.floor((table.limit * table.entryWords * WORD_BYTES) / 1024);
    log.message(Verbose.Tables, `Growing ${table.name} to ${kilobytes}k bytes\n`);
  } else {
    eventLog.count(`request_minor_realloc_${table.name}`);
    log.message(Verbose.Tables, `${table.name} threshold crossed\n`);
    scheduler.requestMinor(MinorReason.TableFull);
  }
}
