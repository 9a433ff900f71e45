/** What each domain and each thread keeps for Memprof, as plain data. */
import { NULL, type Address } from '../../../memory/value';
import { newSampler, type Sampler } from '../sampler';
import {
  closeGaps,
  dropAllIdle,
  giveUpUnborn,
  mayOweCallbacks,
  moveEntries,
  newLedger,
  review,
  type Ledger,
} from './ledger';

export interface ThreadDesk {
  readonly thread: number;
  suspended: boolean;
  /** What it has allocated, until it has run the allocation callbacks. */
  readonly ledger: Ledger;
}

export interface DomainDesk {
  readonly sampler: Sampler;
  /** Under the domain's present profile. Any of its threads may make these callbacks. */
  readonly ledger: Ledger;
  /** Newest first. */
  threads: ThreadDesk[];
  /** From its earlier profiles, newest first, and then from domains that have ended. */
  leftovers: Ledger[];
  /** These two are as of the last time that anyone looked. */
  leftoversOwe: boolean;
  owesCallbacks: boolean;
  /** While another domain runs: its trigger, or `NULL` if its minor heap has been emptied since. */
  trigger: Address;
}

export function newDomainDesk(seed: number, parent?: DomainDesk): DomainDesk {
  return {
    sampler: newSampler('5.3', seed),
    ledger: newLedger(parent?.ledger),
    threads: [],
    leftovers: [],
    leftoversOwe: false,
    owesCallbacks: false,
    trigger: NULL,
  };
}

/** A thread is given its desk when it first runs. */
export function deskOfThread(desk: DomainDesk, thread: number): ThreadDesk {
  const known = desk.threads.find((other) => other.thread === thread);
  if (known !== undefined) return known;
  desk.threads.unshift({ thread, suspended: false, ledger: newLedger(desk.ledger) });
  return desk.threads[0];
}

export const currentLedgersOf = (desk: DomainDesk): Ledger[] => [
  desk.ledger,
  ...desk.threads.map(({ ledger }) => ledger),
];

/** In the order in which their roots are visited. */
export const ledgersOf = (desk: DomainDesk): Ledger[] =>
  currentLedgersOf(desk).concat(desk.leftovers);

/** The domain is done with its profile: all that it still follows becomes one leftover. */
export function setAside(desk: DomainDesk): void {
  for (const { ledger } of desk.threads) giveUpUnborn(ledger);
  closeGaps(desk.ledger);
  const ledgers = currentLedgersOf(desk);
  if (ledgers.every(({ entries }) => entries.length === 0)) return;
  const leftover = newLedger(desk.ledger);
  for (const ledger of ledgers) moveEntries(ledger, leftover);
  desk.leftovers.unshift(leftover);
}

export function tidyLeftovers(desk: DomainDesk): void {
  for (const ledger of desk.leftovers) if (!review(ledger)) dropAllIdle(ledger);
  desk.leftovers = desk.leftovers.filter(({ entries }) => entries.length > 0);
  desk.leftoversOwe = desk.leftovers.some(mayOweCallbacks);
}
