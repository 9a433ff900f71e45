/** A list of samples that were all taken under one profile, as plain data. */
import { UNIT, type Value } from '../../../memory/value';
import { drop, type Sample } from '../samples';

/** As the first field of a `Gc.Memprof.t` has it. */
export const enum Status {
  Sampling,
  /** Nothing more is sampled, but what has been is still followed. */
  Stopped,
  /** No more callbacks are made. */
  Discarded,
}

/** The fields of a `Gc.Memprof.t`. The tracker's five functions come last. */
export const enum ProfileField {
  Status,
  Rate,
  WordsPerLog,
  MaxFrames,
  Callbacks,
  Count = 9,
}

/** What a profile's block says, for when a collector is moving it. Its ledgers share this. */
export interface Terms {
  status: Status;
  /** 0 if it is too low for any word to be sampled. */
  readonly rate: number;
  readonly maxFrames: number;
}

export interface Entry extends Sample {
  /** The call stack of a sample taken where nothing could be allocated, until it is asked for. */
  savedStack: number[] | null;
  /** Its allocation callback has been called. */
  isAnnounced: boolean;
  /** An instruction will make the block when that callback has returned. */
  isUnborn: boolean;
}

export interface Ledger {
  /** A root, unless the profile has been discarded. `UNIT` if there is none. */
  profile: Value;
  terms: Terms | null;
  entries: Entry[];
  /** The entries before these are owed no callback, hold nothing young, and are not dropped. */
  firstOwed: number;
  firstYoung: number;
  firstDropped: number;
}

/** An empty one, under the same profile as the other. */
export function newLedger(other?: Ledger): Ledger {
  const { profile, terms } = other ?? { profile: UNIT, terms: null };
  return { profile, terms, entries: [], firstOwed: 0, firstYoung: 0, firstDropped: Infinity };
}

export const isOpen = ({ terms }: Ledger): boolean =>
  terms !== null && terms.status !== Status.Discarded;

export const mayOweCallbacks = (ledger: Ledger): boolean =>
  ledger.firstOwed < ledger.entries.length;

/** Empties the ledger if its profile has been discarded. Returns whether it is still open. */
export function review(ledger: Ledger): boolean {
  if (ledger.terms?.status === Status.Discarded) {
    ledger.terms = null;
    ledger.profile = UNIT;
    dropAllIdle(ledger);
  }
  return ledger.terms !== null;
}

export function dropAt(ledger: Ledger, index: number): void {
  const entry = ledger.entries[index];
  drop(entry);
  entry.isUnborn = false;
  ledger.firstDropped = Math.min(ledger.firstDropped, index);
}

export function dropAllIdle(ledger: Ledger): void {
  ledger.entries.forEach(({ isInCallback }, index) => {
    if (!isInCallback) dropAt(ledger, index);
  });
  closeGaps(ledger);
}

/** Takes out the entries that have been dropped. */
export function closeGaps(ledger: Ledger): void {
  const { entries, firstOwed, firstYoung } = ledger;
  let kept = Math.min(ledger.firstDropped, entries.length);
  for (let index = kept; index < entries.length; index++) {
    if (!entries[index].dropped) {
      entries[kept++] = entries[index];
      continue;
    }
    if (index < firstOwed) ledger.firstOwed--;
    if (index < firstYoung) ledger.firstYoung--;
  }
  entries.length = kept;
  ledger.firstDropped = Infinity;
}

/** Unborn blocks will not be followed. A tracker that has heard of one is told that it has died. */
export function giveUpUnborn(ledger: Ledger): void {
  ledger.entries.forEach((entry, index) => {
    if (!entry.isUnborn) return;
    if (!entry.isAnnounced) return dropAt(ledger, index);
    entry.isUnborn = false;
    entry.owesDeath = true;
    ledger.firstOwed = Math.min(ledger.firstOwed, index);
  });
  closeGaps(ledger);
}

/** Only its own thread may announce an allocation, so one that is not yet announced is dropped. */
export function moveEntries(from: Ledger, to: Ledger): void {
  if (from.entries.length === 0) return;
  review(from);
  review(to);
  const offset = to.entries.length;
  from.entries.forEach((entry, index) => {
    if (!entry.isAnnounced) dropAt(from, index);
    to.entries.push(entry);
  });
  if (to.firstOwed === offset) to.firstOwed += from.firstOwed;
  if (to.firstYoung === offset) to.firstYoung += from.firstYoung;
  to.firstDropped = Math.min(to.firstDropped, offset + from.firstDropped);
  Object.assign(from, newLedger(from));
}
