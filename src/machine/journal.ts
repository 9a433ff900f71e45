import { Area, Register, type Workspace } from './engine/workspace';
import type { JournalReader } from './events';

/** An entry is a block and the `pc` that follows its instruction. */
const ENTRY_BYTES = 8;
const CAPACITY = (Area.Code - Area.Journal) / ENTRY_BYTES;

/**
 * Leaving the engine to report each allocation would take many times as long as the allocation.
 * So while a probe has no wish to stop, the engine only notes those of the user's code here, and
 * the probe reads the notes when the engine next stops. It hears of everything in the same order.
 */
export class Journal {
  private readonly registers: Int32Array;

  constructor(workspace: Workspace) {
    this.registers = workspace.registers;
    Object.freeze(this);
  }

  open(reader: JournalReader | undefined): void {
    const { registers } = this;
    const room = Math.max(Math.min(reader?.journalRoom() ?? 0, CAPACITY), 0);
    registers[Register.JournalNext] = Area.Journal;
    registers[Register.JournalLimit] = Area.Journal + room * ENTRY_BYTES;
    registers[Register.UserCodeStart] = (reader?.codeStart ?? 0) << 2;
    registers[Register.UserCodeBytes] = reader ? (reader.codeEnd - reader.codeStart) << 2 : 0;
  }

  close(reader: JournalReader | undefined): void {
    const end = this.registers[Register.JournalNext];
    if (end > Area.Journal) reader?.readJournal(this.registers, Area.Journal >> 2, end >> 2);
  }
}
