import type { Executable } from '../machine/executable';
import type { SourceSpan } from '../protocol';
import type { Waypoints } from './calls/waypoints';
import type { Routine } from './code/routine';
import type { CollectorWords, FullWords } from './collector-words';
import { dialectOf } from './dialects';
import { Explainer } from './explainer';
import type { Moment } from './moment';
import { withDefaults } from './narration/plain-words';
import { siteCode } from './queries/site-usage';
import type { ClassCode } from './records';
import { Vocabulary, type ProgramSource } from './vocabulary';

/** Explains one program. Each `pc` it takes is just past an instruction, as a return address is. */
export class ProgramGuide {
  readonly userCode: { start: number; end: number };
  readonly classCode: ClassCode;
  readonly words: FullWords;
  readonly vocabulary: Vocabulary;
  /** One more than the line, so that 0 means not yet looked up. */
  private readonly lines: Int32Array;
  private lineEntries: Map<number, number[]> | null = null;

  constructor(executable: Executable, source: ProgramSource | null, words: CollectorWords) {
    const dialect = dialectOf(executable.release);
    const full = withDefaults(words);
    this.words = dialect.withOwnWords?.(full) ?? full;
    this.vocabulary = new Vocabulary(executable, source, dialect);
    this.userCode = this.vocabulary.map.userCode;
    this.classCode = this.vocabulary.classes;
    this.lines = new Int32Array(this.userCode.end - this.userCode.start);
  }

  isUserCode(pc: number): boolean {
    return pc >= this.userCode.start && pc < this.userCode.end;
  }

  spanOf(pc: number): SourceSpan | null {
    return this.vocabulary.spanOf(pc);
  }

  /** The last line that has code. */
  lastLine(): SourceSpan | null {
    return this.vocabulary.lastLine;
  }

  /** The source text of an allocation site, shortened. */
  codeOf(site: number): string {
    return siteCode(this.vocabulary, site);
  }

  /** From a place in bytes, as the compiler counts, to one in the editor. */
  offsetOf(byte: number): number {
    return this.vocabulary.offsetOf(byte);
  }

  /** 0 if it is not known, or not in the user's code. */
  lineOf(pc: number): number {
    if (!this.isUserCode(pc)) return 0;
    const index = pc - this.userCode.start;
    return (this.lines[index] ||= (this.vocabulary.locator.locate(pc)?.line ?? 0) + 1) - 1;
  }

  /** The same for where the machine is. As a site, a function's entry is the end of the one before. */
  lineAt(pc: number): number {
    const routine = this.isUserCode(pc) ? this.vocabulary.map.routineAt(pc) : null;
    return this.lineOf(routine?.entry === pc && !routine.isTopLevel ? pc + 1 : pc);
  }

  /** The instructions to watch for a breakpoint. */
  pcsOfLine(line: number): number[] {
    return (this.lineEntries ??= this.vocabulary.locator.lineEntries()).get(line) ?? [];
  }

  get waypoints(): Waypoints {
    return this.vocabulary.waypoints;
  }

  /** The function that has the instruction which starts at `pc`. */
  routineAt(pc: number): Routine | null {
    return this.vocabulary.map.routineAt(pc);
  }

  at(moment: Moment): Explainer {
    return new Explainer(moment, this.vocabulary, this.words);
  }
}
