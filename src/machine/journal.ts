import type { JournalReader } from './events';
import { Fixed } from '../memory/layout';
import type { Memory } from '../memory/memory';

/** An entry is a block and the `pc` that follows its instruction. These are indices into halves. */
const FIRST = Fixed.Journal >> 2;
const CAPACITY = (Fixed.JournalEnd - Fixed.Journal) >> 3;

/**
 * Leaving the interpreter's loop to report each allocation would double the time of a program that
 * does little else. So while a probe has no wish to stop, the loop only notes them here, and the
 * probe reads the notes when the loop next ends. It hears of everything in the same order.
 */
export class Journal {
  next = FIRST;
  /** The loop may write up to here. */
  limit = FIRST;
  /** Only the allocations of this code may wait. */
  codeStart = 0;
  codeEnd = 0;

  constructor(private readonly memory: Memory) {}

  open(reader: JournalReader | undefined): void {
    this.limit = FIRST + 2 * Math.min(reader?.journalRoom() ?? 0, CAPACITY);
    this.codeStart = reader?.codeStart ?? 0;
    this.codeEnd = reader?.codeEnd ?? 0;
  }

  close(reader: JournalReader | undefined): void {
    if (this.next === FIRST) return;
    reader?.readJournal(this.memory.halves, FIRST, this.next);
    this.next = FIRST;
  }
}
