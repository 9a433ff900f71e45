/**
 * Writing over another's work is no fault if the thread has read it first, as one with a lock has.
 * So the turn is run again, and each instruction that can read a block is watched. An update is lost
 * if its place changes before anything could have read it. A doubt counts as a read.
 */
import type { CodeMap } from '../../explain/code/code-map';
import { decode } from '../../explain/code/instructions';
import type { RawEvent } from '../../explain/moment';
import { isAsFound, type Overwrite } from '../../explain/threads/overwrites';
import { GcEvent } from '../../machine/events';
import { Op, nextInstruction } from '../../machine/opcodes';
import { Fixed } from '../../memory/layout';
import { WORD_BYTES, isBlock } from '../../memory/value';
import type { Step } from '../../protocol';
import type { Player, Watcher } from '../recording/player';
import { FUEL } from '../time/viewer';

/** A turn that has no rival can be the rest of the run. */
const MAX_READS = 20_000;
const NO_PCS: readonly number[] = [];

const READS_AT_INDEX = /^caml_((bytes|string)_get|(float)?array_(unsafe_)?get(_addr|_float)?)$/;
const READS_NOTHING =
  /^caml_(bytes_set\d*|fill_bytes|ml_(bytes|string)_length|(float)?array_(unsafe_)?set(_addr|_float)?)$/;
const FOLLOWS_POINTERS =
  /^caml_(compare|(not)?equal|(less|greater)(than|equal)|hash|output_value.*|.*array_concat)$/;

/** How much of its operands an instruction reads. A number is a field of the first. */
type Reading = number | 'atIndex' | 'all' | 'deep';

function readingAt(map: CodeMap, pc: number): Reading | null {
  const op = map.code[pc];
  if (op === Op.GETVECTITEM || op === Op.GETBYTESCHAR || op === Op.GETSTRINGCHAR) return 'atIndex';
  if (op === Op.OFFSETREF) return 0;
  if (op >= Op.GETFIELD0 && op <= Op.GETFLOATFIELD) return decode(map.code, pc).operands[0];
  if (op < Op.C_CALL1 || op > Op.C_CALLN) return null;
  const name = map.primitiveOf(decode(map.code, pc)) ?? '';
  if (READS_NOTHING.test(name)) return null;
  if (FOLLOWS_POINTERS.test(name)) return 'deep';
  return READS_AT_INDEX.test(name) ? 'atIndex' : 'all';
}

const readers = new WeakMap<CodeMap, readonly number[]>();

function readersIn(map: CodeMap): readonly number[] {
  if (!readers.has(map)) {
    const pcs: number[] = [];
    for (let pc = 0; pc < map.code.length; pc = nextInstruction(map.code, pc))
      if (readingAt(map, pc) !== null) pcs.push(pc);
    readers.set(map, pcs);
  }
  return readers.get(map)!;
}

export interface Turn {
  from: Step;
  fromTicks: number;
  to: Step;
}

export class LostUpdateWatcher implements Watcher {
  readonly due: Step;
  pcs: readonly number[];
  readonly lost: Overwrite[] = [];
  private readonly open: Set<Overwrite>;
  private readCount = 0;

  constructor(
    private readonly map: CodeMap,
    private readonly turn: Turn,
    overwrites: readonly Overwrite[],
  ) {
    this.due = turn.to;
    this.pcs = readersIn(map);
    this.open = new Set(overwrites);
  }

  /** Watching is slow, so it waits until the turn is near. */
  goesOn({ rt }: Player): boolean {
    this.pcs = rt.machine.ticks + 2 * FUEL < this.turn.fromTicks ? NO_PCS : readersIn(this.map);
    return true;
  }

  /** The turn has changed each, so any that is still open was never read. */
  visit(): boolean {
    this.lost.push(...this.open);
    return true;
  }

  stopsAt(pc: number, player: Player): RawEvent | null {
    const reading = pc >= 0 && player.step >= this.turn.from ? readingAt(this.map, pc) : null;
    if (reading === null) return null;
    if (reading === 'deep' || ++this.readCount > MAX_READS) this.open.clear();
    else this.read(player, pc, reading);
    return this.open.size > 0 ? null : { kind: GcEvent.Watchpoint, a: pc, b: 0, c: 0 };
  }

  private read({ recorder, rt: { memory, stack } }: Player, pc: number, reading: Reading): void {
    const operandCount = reading === 'all' ? decode(this.map.code, pc).operands[0] : 1;
    const index = reading === 'atIndex' ? memory.intAt(stack.pointer) : reading;
    for (let at = 0; at < operandCount; at++) {
      const block = memory.load(
        at === 0 ? Fixed.Accumulator : stack.pointer + (at - 1) * WORD_BYTES,
      );
      if (!isBlock(block)) continue;
      const id = recorder.table.idAt(block);
      for (const each of this.open) {
        if (each.id !== id) continue;
        const isUnchanged = isAsFound(each, memory.bytes.subarray(block));
        if (!isUnchanged) this.lost.push(each);
        if (!isUnchanged || index === 'all' || index === each.index) this.open.delete(each);
      }
    }
  }
}
