/**
 * Turns a region of bytecode into one WebAssembly function, an instruction after another.
 *
 * A jump forwards is a jump. A call, a return or a jump backwards looks up where it leads in a
 * table of the region's entries; if that place is not one of them, the function returns.
 */
import { nextInstruction } from '../opcodes';
import { Emitter } from './emitter';
import { Mark, instructionFor, raceIfMarked } from './instructions';
import type { Region } from './region';
import { Stop } from './stop';
import { moduleOf, type Bytes } from './wasm/binary';
import { load32, type Label } from './wasm/builder';
import { i32, type I32 } from './wasm/expressions';
import type { Workspace } from './workspace';

export interface Source {
  /** The executable's. The workspace has the same with marks, and with primitives inlined. */
  readonly code: Int32Array;
  readonly workspace: Workspace;
  readonly region: Region;
  /** What the arrivals hold for the region's first entry. */
  readonly firstEntry: number;
  readonly isProbed: boolean;
}

class Translator extends Emitter {
  private index = 0;
  private readonly labels = new Map<number, Label>();
  /** Goes on at `pc`, wherever that is. */
  private lookingUp: Label = 0;
  /** Goes on at the entry that `outcome` names. */
  private entering: Label = 0;

  constructor(private readonly source: Source) {
    super(source.workspace.base);
  }

  get here(): I32 {
    return this.isInRoutine ? this.pc : i32(this.index * 4);
  }

  get following(): I32 {
    return i32(nextInstruction(this.source.code, this.index) * 4);
  }

  get isProbed(): I32 {
    return i32(Number(this.source.isProbed));
  }

  operand(index: I32 | number): I32 {
    const { known } = i32(index);
    if (known === undefined) return this.readOperand(i32(index));
    return i32(this.source.workspace.code[this.index + 1 + known]);
  }

  jump(pc: I32): void {
    const target = (pc.known ?? -4) / 4;
    const label = this.labels.get(target);
    if (label !== undefined && target > this.index) return this.leaveFor(label);
    const entry = label === undefined ? -1 : this.source.region.entries.indexOf(target);
    if (entry < 0) this.pc.set(pc);
    else this.outcome.set(this.source.firstEntry + entry);
    this.leaveFor(entry < 0 ? this.lookingUp : this.entering);
  }

  jumpByTable(index: I32, count: I32): void {
    const cases = Array.from({ length: count.known! }, (_, n) => this.target(n + 1, 1).known!);
    const targets = [...new Set(cases)];
    this.settle();
    const labels = this.openMany(targets.length + 1);
    const table = cases.map((target) => labels[targets.indexOf(target)]);
    this.branchByIndex(index, table, labels[targets.length]);
    for (const target of targets) {
      this.close();
      this.jump(i32(target));
    }
    this.close();
    this.rare();
  }

  arrive(pc: I32): void {
    if (pc.known === undefined || pc.known !== this.following.known) this.jump(pc);
  }

  build(): Bytes {
    const { region, firstEntry } = this.source;
    this.outcome.set(this.argument);
    this.entering = this.openLoop();
    this.lookingUp = this.open();
    this.openRoutines();
    const labels = this.openMany(region.labels.length);
    region.labels.forEach((pc, index) => this.labels.set(pc, labels[index]));
    const table = region.entries.map((pc) => this.labels.get(pc)!);
    this.branchByIndex(this.outcome.sub(firstEntry), table, this.exit);

    region.instructions.forEach((pc, n) => this.writeAt(pc, region.instructions[n + 1]));
    this.closeRoutines();

    this.close();
    this.when(this.isOutsideCode, () => this.stop(Stop.Rare, this.pc));
    this.outcome.set(load32(this.arrival));
    this.branch(this.entering);
    this.close();
    return this.finishAtExit();
  }

  private writeAt(pc: number, next: number | undefined): void {
    this.index = pc;
    if (this.labels.has(pc)) {
      this.settle();
      this.close();
    }
    const word = this.source.workspace.code[pc];
    this.write((m) => {
      raceIfMarked(m, i32(word));
      (instructionFor(word & ~Mark.Any) ?? (() => m.rare()))(m);
    });
    if (!this.hasJumped && this.following.known !== next! * 4) this.jump(this.following);
  }
}

/** The module exports one function, `translated`, which takes the entry to start at. */
export const translate = (source: Source): Uint8Array =>
  moduleOf({ translated: new Translator(source).build() });
