import type { CodeRange } from '../../explain/heap/callers';
import type { ClassCode } from '../../explain/records';
import { NO_SITE, type SiteId } from '../../protocol';
import { ClassRecords } from './class-records';

/**
 * Gives one number to the two things that say where a block was made: the instruction that
 * allocated it, and the place in the user's code that led there. In the user's code the two are
 * the same, and the number is the `pc`. Other pairs are numbered from the end of the code.
 */
export class Origins {
  /** For blocks that were there before the first line. */
  readonly unknown: number;
  readonly classes: ClassRecords;
  private readonly pairs: { pc: number; site: SiteId }[] = [];
  private readonly numbers = new Map<number, number>();
  /** By `pc`, the number last given: a loop asks for the same pair again and again. */
  private readonly latest: Int32Array;

  constructor(
    private readonly codeLength: number,
    readonly userCode: CodeRange,
    classCode?: ClassCode,
  ) {
    this.classes = new ClassRecords(userCode, classCode);
    this.latest = new Int32Array(codeLength + 1);
    this.unknown = codeLength;
    this.pairs.push({ pc: NO_SITE, site: NO_SITE });
  }

  numberOf(pc: number, site: SiteId): number {
    const latest = this.latest[pc];
    if (latest > 0 && this.pairs[latest - this.codeLength].site === site) return latest;
    const key = pc * (this.codeLength + 2) + site + 1;
    let number = this.numbers.get(key);
    if (number === undefined) {
      number = this.codeLength + this.pairs.push({ pc, site }) - 1;
      this.numbers.set(key, number);
    }
    this.latest[pc] = number;
    return number;
  }

  pcOf(origin: number): number {
    return origin < this.codeLength ? origin : this.pairs[origin - this.codeLength].pc;
  }

  siteOf(origin: number): SiteId {
    return origin < this.codeLength ? origin : this.pairs[origin - this.codeLength].site;
  }
}
