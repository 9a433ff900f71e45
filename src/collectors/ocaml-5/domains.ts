import { NULL, WORD_BYTES, type Block } from '../../memory/value';
import {
  newDomainState,
  noCounts,
  type DomainState,
  type MinorHeap,
  type WordCounts,
} from './domain-state';
import { newDomainHeap } from './heap/domain-heap';
import { REAL_POOLS } from './heap/size-classes';
import type { Ocaml5Parts } from './parts';

type Parts = Pick<
  Ocaml5Parts,
  'control' | 'finalisers' | 'heap' | 'minor' | 'safePoints' | 'scale' | 'space'
>;

const MAIN_DOMAIN = 0;

export const usedWordsIn = ({ end, pointer }: MinorHeap): number => (end - pointer) / WORD_BYTES;
export const sizeWordsOf = ({ start, end }: MinorHeap): number => (end - start) / WORD_BYTES;

/** Empty, with its trigger half-way down. */
export function rewind(heap: MinorHeap): void {
  heap.pointer = heap.end;
  heap.trigger = ((heap.start + heap.end) / 2) | 0;
}

/**
 * The domains, as the collector knows them. Real ones run side by side, and each does its own share
 * of collecting. Here one runs at a time, and the others' shares are done while they stand still.
 */
export class Domains {
  /** Those that have not ended, oldest first. */
  all: DomainState[];
  running: DomainState;
  /** The one whose share of the work is being done. */
  acting: DomainState;
  /** Every domain starts with a minor heap of the size that the first one started with. */
  firstMinorWords = 0;
  /** The largest that has been asked for. The real runtime keeps that much room for each domain. */
  largestMinorWords = 0;
  /** What domains that have ended have left behind. */
  orphanedEphemerons: Block[] = [];
  hasOrphanedFinalisers = false;
  endedCounts: WordCounts = noCounts();

  constructor(private readonly gc: Parts) {
    this.running = this.acting = newDomainState(newDomainHeap(MAIN_DOMAIN, REAL_POOLS), 0);
    this.all = [this.running];
  }

  get hasOrphans(): boolean {
    return this.hasOrphanedFinalisers || this.orphanedEphemerons.length > 0;
  }

  withId(id: number): DomainState {
    return this.all.find((domain) => domain.id === id)!;
  }

  minorHeapOf(domain: DomainState): MinorHeap {
    return domain === this.running ? this.gc.minor : domain.minorHeap;
  }

  /** The words in use in all minor heaps. */
  get youngWords(): number {
    return this.all.reduce((sum, domain) => sum + usedWordsIn(this.minorHeapOf(domain)), 0);
  }

  actAs(domain: DomainState, work: (domain: DomainState) => void): void {
    const before = this.acting;
    this.acting = domain;
    work(domain);
    this.acting = before;
  }

  forEach(work: (domain: DomainState) => void): void {
    for (const domain of this.all) this.actAs(domain, work);
  }

  /** Starts again with the main domain alone. The major heap must have been reset. */
  reset(): void {
    const { control, heap, scale } = this.gc;
    this.running = this.acting = newDomainState(
      heap.addDomain(MAIN_DOMAIN),
      scale.markStackEntries,
    );
    this.all = [this.running];
    this.firstMinorWords = this.largestMinorWords = control.minorHeapWords;
  }

  /** False if there is no memory for its minor heap. */
  start(id: number): boolean {
    const { heap, scale, space } = this.gc;
    const sizeBytes = this.firstMinorWords * WORD_BYTES;
    const start = space.malloc(sizeBytes);
    if (start === NULL) return false;
    const domain = newDomainState(heap.addDomain(id), scale.markStackEntries);
    Object.assign(domain.minorHeap, { start, end: (start + sizeBytes) | 0 });
    rewind(domain.minorHeap);
    this.all.push(domain);
    this.listOtherHeaps();
    return true;
  }

  /** Lends the machine's nursery to this domain. */
  enter(id: number): void {
    const { control, finalisers, minor, safePoints } = this.gc;
    const { start, end, pointer, trigger } = minor;
    this.running.minorHeap = { start, end, pointer, trigger };
    const domain = (this.running = this.acting = this.withId(id));
    Object.assign(minor, domain.minorHeap);
    this.listOtherHeaps();
    control.minorHeapWords = minor.sizeWords;
    finalisers.domain = id;

    const request = domain.minorRequest ?? domain.sliceRequest ?? domain.sharedSliceRequest;
    if (request !== null || finalisers.owesCalls) safePoints.requestAction();
  }

  /** Its minor heap must be empty. */
  remove(domain: DomainState): void {
    const heap = this.minorHeapOf(domain);
    this.gc.space.free(heap.start, heap.end - heap.start);
    this.all = this.all.filter((other) => other !== domain);
    this.listOtherHeaps();
  }

  private listOtherHeaps(): void {
    const others = this.all.filter((domain) => domain !== this.running);
    this.gc.minor.setOthers(others.map(({ minorHeap }) => minorHeap));
  }
}
