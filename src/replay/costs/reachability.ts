/**
 * What the roots reach, by a trace that owes nothing to the collector's marks or counts. It is
 * valid at the program's own steps, when no block is on the move.
 */
import { IntList } from '../../explain/heap/block-map';
import { DATA_FIELD, FIRST_KEY_FIELD, listedEphemerons } from '../../memory/ephemeron';
import { Fixed } from '../../memory/layout';
import {
  NULL,
  Tag,
  fieldSlot,
  isInt,
  isScannable,
  type Block,
  type Slot,
} from '../../memory/value';
import { NO_BLOCK, type BlockId } from '../../protocol';
import type { Recorder } from '../recording/recorder';
import { ById } from './by-id';

/** The block of the collector's that a slot points into, or `NULL`. */
function targetOf({ rt, table }: Recorder, slot: Slot): Block {
  const value = rt.memory.load(slot);
  if (isInt(value) || !rt.collector.contains(value)) return NULL;
  if (table.idAt(value) !== NO_BLOCK) return value;
  const closure = rt.memory.enclosing(value);
  return table.idAt(closure) === NO_BLOCK ? NULL : closure;
}

/** Visits the blocks of the collector's that this one's fields, or its stacks, point into. */
export function forEachTarget(
  recorder: Recorder,
  block: Block,
  visit: (target: Block) => void,
): void {
  const { fibers, memory } = recorder.rt;
  if (!isScannable(memory.tagOf(block))) return;
  if (
    memory.tagOf(block) === Tag.Continuation &&
    fibers.captured.get(fibers.innermostOf(block)) === block
  ) {
    fibers.visitCaptured(block, (slot) => {
      const target = targetOf(recorder, slot);
      if (target !== NULL) visit(target);
    });
  }
  for (let index = memory.firstValueField(block); index < memory.sizeOf(block); index++) {
    const target = targetOf(recorder, fieldSlot(block, index));
    if (target !== NULL) visit(target);
  }
}

function visitRoots({ rt }: Recorder, visit: (slot: Slot) => void): void {
  // The walk borrows this word, which the program may be using.
  const scratch = rt.memory.bytes.slice(Fixed.Scratch, fieldSlot(Fixed.Scratch, 1));
  rt.roots.visitAll(visit);
  rt.memory.bytes.set(scratch, Fixed.Scratch);
  for (const { envSlot, accuSlot } of rt.machine.activations()) {
    if (envSlot !== NULL) visit(envSlot);
    if (accuSlot !== NULL) visit(accuSlot);
  }
}

export class Reachability {
  /** The number of the last trace to reach each block. */
  private readonly reachedBy = new ById();
  private traces = 0;
  private readonly unscanned = new IntList();
  /** Ephemerons that wait for a block to be reached: themselves, or one of their keys. */
  private readonly waiting = new Map<Block, Block[]>();

  constructor(private readonly recorder: Recorder) {}

  has(id: BlockId): boolean {
    return this.reachedBy.get(id) === this.traces;
  }

  /** `inHand` are blocks that have just been made, and are yet to be put anywhere. */
  trace(inHand: readonly Block[]): void {
    const { unscanned, waiting } = this;
    const { memory, finalisers } = this.recorder.rt;
    const reach = (block: Block): void => this.reach(block);
    this.traces++;
    waiting.clear();
    visitRoots(this.recorder, (slot) => this.follow(slot));
    for (const block of inHand) this.reach(block);
    // An alarm's record is unreachable by design, and is none of the program's garbage.
    for (const { isAlarm, value } of finalisers.first.entries) if (isAlarm) this.reach(value);
    for (const ephemeron of listedEphemerons(memory)) this.tryEphemeron(ephemeron);
    while (unscanned.length > 0) {
      const block = unscanned.items[--unscanned.length];
      if (waiting.size > 0) waiting.get(block)?.forEach((each) => this.tryEphemeron(each));
      forEachTarget(this.recorder, block, reach);
    }
  }

  private follow(slot: Slot): void {
    const block = targetOf(this.recorder, slot);
    if (block !== NULL) this.reach(block);
  }

  private reach(block: Block): void {
    const id = this.recorder.table.idAt(block);
    if (id === NO_BLOCK || this.has(id)) return;
    this.reachedBy.set(id, this.traces);
    this.unscanned.push(block);
  }

  /** Its data is live once it and all its keys are. */
  private tryEphemeron(ephemeron: Block): void {
    const { recorder, waiting } = this;
    const { rt, table } = recorder;
    const data = fieldSlot(ephemeron, DATA_FIELD);
    if (targetOf(recorder, data) === NULL) return;
    const needed = rt.collector.contains(ephemeron) ? [ephemeron] : [];
    for (let index = FIRST_KEY_FIELD; index < rt.memory.sizeOf(ephemeron); index++) {
      needed.push(targetOf(recorder, fieldSlot(ephemeron, index)));
    }
    const missing = needed.find((block) => block !== NULL && !this.has(table.idAt(block)));
    if (missing === undefined) this.follow(data);
    else if (waiting.has(missing)) waiting.get(missing)!.push(ephemeron);
    else waiting.set(missing, [ephemeron]);
  }
}
