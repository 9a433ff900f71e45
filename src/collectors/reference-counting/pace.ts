/**
 * How often the roots are recounted. A recount costs as much as there are roots.
 *
 * While they are few, it is done at every safe point, so a block dies at the first one after its
 * last reference has gone. That is dear, so a run has an allowance of such recounts. With many
 * roots, or with the allowance spent, a recount waits until the program has done work in proportion
 * to it. The total is then linear in the length of the run.
 */
import type { CollectorHost } from '../common/host';
import type { RootCounts } from './root-counts';

/** Words of stack and entries of tables. It is about a hundred calls deep. */
export const FEW_ROOTS = 512;
/** Recounts. At classroom scale each allocation or store adds one, so it never quite runs out. */
export const ALLOWANCE = 50_000;
/** After so many in a row that change nothing, the next waits for an allocation or a store. */
export const IDLE_RECOUNTS = 1000;
/** A recount that has to wait is due after this much work, and as much again for each root. */
const LEAST_WORK_WORDS = 512;
const WORK_WORDS_PER_ROOT = 2;

export class Pace {
  /** Whether the program has earned a recount that had to wait. */
  isDue = false;
  private allowance = ALLOWANCE;
  private idleRecounts = 0;
  private workWords = 0;

  constructor(
    private readonly host: Pick<CollectorHost, 'exit' | 'safePoints' | 'scale' | 'stack'>,
    private readonly rootCounts: Pick<RootCounts, 'tableEntries'>,
  ) {}

  get rootWords(): number {
    return this.host.stack.usedWords + this.rootCounts.tableEntries;
  }

  /** Whether the next safe point will have a recount, whatever the program does until then. */
  get isPrompt(): boolean {
    return this.host.safePoints.stopsAtEach;
  }

  reset(): void {
    this.isDue = this.host.safePoints.stopsAtEach = false;
    this.allowance = ALLOWANCE;
    this.idleRecounts = this.workWords = 0;
  }

  /** The program has allocated so many words, or has stored one. */
  noteWork(words: number): void {
    const { safePoints, scale } = this.host;
    this.idleRecounts = 0;
    if (scale.name === 'classroom' && this.allowance < ALLOWANCE) this.allowance++;
    if (this.allowance > 0) this.decide();
    this.workWords += words;
    if (this.workWords < LEAST_WORK_WORDS || this.isDue) return;
    this.isDue = this.workWords >= LEAST_WORK_WORDS + this.rootWords * WORK_WORDS_PER_ROOT;
    if (this.isDue) safePoints.requestAction();
  }

  noteRecount(hasChanged: boolean): void {
    if (this.isPrompt) this.allowance--;
    this.idleRecounts = hasChanged ? 0 : this.idleRecounts + 1;
    this.workWords = 0;
    this.isDue = false;
    this.decide();
  }

  private decide(): void {
    const { exit, safePoints } = this.host;
    const isInProgram = exit.cause === null;
    const isAffordable = this.allowance > 0 && this.rootWords <= FEW_ROOTS;
    safePoints.stopsAtEach = isInProgram && isAffordable && this.idleRecounts < IDLE_RECOUNTS;
  }
}
