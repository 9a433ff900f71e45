import type { Range } from '../memory/address-space';
import { Fixed } from '../memory/layout';
import type { Memory } from '../memory/memory';
import { NULL, UNIT, WORD_BYTES, isBlock, type Slot, type Value } from '../memory/value';
import type { Core } from './core';
import { RootKind } from './events';
import { Crash, outOfMemory } from './fail';
import { NO_FIBER } from './fibers';
import { DOMAIN_STORAGE, GlobalRootOrder } from './global-root-order';
import type { DomainId } from './threads';

type Parts = Pick<
  Core,
  | 'fibers'
  | 'finalisers'
  | 'threads'
  | 'memory'
  | 'memprof'
  | 'options'
  | 'program'
  | 'release'
  | 'space'
  | 'staticArea'
>;

/** May change what the slot holds. A root that lives in a table is lent `Fixed.Scratch`. */
export type RootVisitor = (slot: Slot, kind: RootKind) => void;

const RUNTIME_VARIABLES: readonly Slot[] = [
  Fixed.DebuggerFlags,
  Fixed.SignalHandlers,
  Fixed.LastException,
  Fixed.Arguments,
  Fixed.MemprofTracker,
  Fixed.EffectRaiser,
];

const RUNTIME_VARIABLES_OF_5: readonly Slot[] = [
  Fixed.SignalHandlers,
  Fixed.Arguments,
  Fixed.EffectRaiser,
  Fixed.DebuggerFlags,
  Fixed.MemprofTracker,
];

/**
 * OCaml 4.14 visits named values in order of the addresses that `malloc` gave them. With
 * glibc that is the order of registration, except that this one reuses an early hole.
 */
const LOWEST_NAMED_VALUE = 'Printexc.handle_uncaught_exception';

/**
 * The places outside the heap that point into it. The collector reaches them only through here.
 * The order of the visits is the real runtime's: it decides where promoted blocks land.
 */
export class Roots {
  /** The newest of the words held by primitives, which grow downwards. */
  heldTop: Slot = Fixed.LocalRootsEnd;
  /** The slots of the values registered with `Callback.register`. */
  readonly named = new Map<string, Slot>();
  /** On 5.3. */
  readonly order: GlobalRootOrder;
  /** Memory borrowed by `holdMany`. */
  private overflow: Range = { start: 0, end: 0 };
  private readonly memory: Memory;

  constructor(private readonly rt: Parts) {
    this.memory = rt.memory;
    this.order = new GlobalRootOrder(rt.options.executable.debug !== null);
    for (const slot of [Fixed.GlobalData, ...RUNTIME_VARIABLES]) this.memory.store(slot, UNIT);
  }

  /** Keeps a value alive and up to date, in the slot returned, until the primitive ends. */
  hold(value: Value): Slot {
    if (this.heldTop === Fixed.LocalRoots) {
      throw new Crash('Finalisers and callbacks are nested so deeply that the C stack overflows.');
    }
    this.heldTop -= WORD_BYTES;
    this.memory.store(this.heldTop, value);
    return this.heldTop;
  }

  /** The same for any word, such as an argument. */
  holdWord(from: Slot): Slot {
    const slot = this.hold(UNIT);
    this.memory.copyWord(slot, from);
    return slot;
  }

  /** Holds more values than there is room for among the others, in a row, while `use` runs. */
  holdMany(values: Value[], use: (first: Slot) => Value): Value {
    const { space } = this.rt;
    const sizeBytes = values.length * WORD_BYTES;
    const start = space.malloc(sizeBytes);
    if (start === NULL) outOfMemory(this.rt);
    values.forEach((value, index) => this.memory.setField(start, index, value));
    this.overflow = { start, end: start + sizeBytes };
    try {
      return use(start);
    } finally {
      this.overflow = { start: 0, end: 0 };
      space.free(start, sizeBytes);
    }
  }

  /** Lets go of a slot, and of all held since, before the primitive ends. Returns its value. */
  release(slot: Slot): Value {
    this.heldTop = slot + WORD_BYTES;
    return this.memory.load(slot);
  }

  /** The slot for a name, or undefined if there is no room for another name. */
  register(name: string): Slot | undefined {
    const slot = this.named.get(name) ?? Fixed.NamedValues + this.named.size * WORD_BYTES;
    if (slot === Fixed.NamedValuesEnd) return undefined;
    this.named.set(name, slot);
    return slot;
  }

  /** Every root that may point into the nursery. */
  visitYoung(visit: RootVisitor): void {
    this.visitMachine(visit);
    this.rt.finalisers.visitYoungRoots(visit);
    this.rt.memprof.visitYoungRoots(visit);
  }

  visitAll(visit: RootVisitor): void {
    visit(Fixed.GlobalData, RootKind.Globals);
    this.rt.staticArea.visitRoots(visit);
    this.visitMachine(visit);
    this.rt.finalisers.visitRoots(visit);
    this.rt.memprof.visitRoots(visit);
  }

  /** Visits a root that is kept in a JavaScript table, and returns what to keep in its place. */
  visitValue(value: Value, kind: RootKind, visit: RootVisitor): Value {
    this.memory.store(Fixed.Scratch, value);
    visit(Fixed.Scratch, kind);
    return this.memory.load(Fixed.Scratch);
  }

  /** Visits the pointers among the words from `start` up to `end`, code pointers aside. */
  visitRange(start: Slot, end: Slot, kind: RootKind, visit: RootVisitor): void {
    const { memory } = this;
    const program = this.rt.program;
    for (let slot = start; slot < end; slot += WORD_BYTES) {
      const value = memory.load(slot);
      if (isBlock(value) && !program.holds(value)) visit(slot, kind);
    }
  }

  /** Every thread's stacks, what primitives hold, and the runtime's variables. */
  visitMachine(visit: RootVisitor): void {
    const { threads } = this.rt;
    this.visitRunningStacks(visit);
    this.visitHeld(visit);
    this.visitRuntime(visit);
    for (const thread of threads.all.values()) threads.visitThread(thread, visit);
  }

  /** The roots of one domain's threads, in the order of OCaml 5. */
  visitDomain(id: DomainId, visit: RootVisitor): void {
    const { threads } = this.rt;
    if (id === threads.domainId) this.visitRunningThreadOf5(visit);
    for (const thread of threads.all.values())
      if (thread.domain === id) threads.visitThread(thread, visit);
  }

  /** What is held comes before the stacks. The fibers that wait behind a callback count as held. */
  private visitRunningThreadOf5(visit: RootVisitor): void {
    const { fibers } = this.rt;
    if (fibers.running.parent === NO_FIBER) {
      this.visitHeld(visit);
      return this.visitRunningStacks(visit);
    }
    const chain = fibers.chainFrom(fibers.runningId);
    const linked = fibers.linkedChain().length;
    let held = this.heldTop;
    for (let index = linked; index < chain.length; index++) {
      const end = Math.max(held, chain[index - 1].linkHolder + WORD_BYTES);
      this.visitRange(held, end, RootKind.Primitive, visit);
      fibers.visitStack(chain[index], visit);
      held = end;
    }
    this.visitHeld(visit, held);
    for (const fiber of chain.slice(0, linked)) fibers.visitStack(fiber, visit);
    fibers.visitChain(fibers.inHand, visit);
  }

  private visitRunningStacks(visit: RootVisitor): void {
    const { fibers } = this.rt;
    fibers.visitChain(fibers.runningId, visit);
    fibers.visitChain(fibers.inHand, visit);
  }

  private visitHeld(visit: RootVisitor, from: Slot = this.heldTop): void {
    this.visitRange(from, Fixed.LocalRootsEnd, RootKind.Primitive, visit);
    this.visitRange(this.overflow.start, this.overflow.end, RootKind.Primitive, visit);
  }

  /** The runtime's variables and the named values, but not `Fixed.GlobalData`. */
  visitRuntime(visit: RootVisitor): void {
    if (this.rt.release !== '4.14') return this.visitRuntimeOf5(visit);
    this.rt.threads.visitDomainVariables(visit);
    for (const slot of RUNTIME_VARIABLES) visit(slot, RootKind.Runtime);
    const lowest = this.named.get(LOWEST_NAMED_VALUE);
    if (lowest !== undefined) visit(lowest, RootKind.Runtime);
    for (const slot of this.named.values()) if (slot !== lowest) visit(slot, RootKind.Runtime);
  }

  private visitRuntimeOf5(visit: RootVisitor): void {
    for (const slot of RUNTIME_VARIABLES_OF_5) visit(slot, RootKind.Runtime);
    for (const key of this.order.keys) {
      visit(this.named.get(key) ?? Fixed.LastException, RootKind.Runtime);
      if (key === DOMAIN_STORAGE) this.rt.threads.visitDomainVariables(visit);
    }
  }
}
