import { GcEvent } from '../../machine/events';
import { Fixed } from '../../memory/layout';
import { NULL, WORD_BYTES, blockAt, type Block, type Slot } from '../../memory/value';
import { Reach, type ReachOptions } from '../heap/reach';
import type { HeapReader } from '../heap/reader';
import { MAIN_FIBER, chainsOf, type Fiber } from '../heap/stacks';
import { say } from '../../protocol/sentence';
import type { Vocabulary } from '../vocabulary';
import { CallStack } from './call-stack';
import { framelessRoots, rootsOfFrame } from './frame-roots';
import { Rank, type NamedRoot } from './root';
import { moduleRoots, runtimeRoots, tableEntries, tableRoot, type TableEntry } from './table-roots';
import { domainLocals, threadRoots } from './thread-roots';

/** In a deeper stack, the frames in the middle are named only when one of their slots is asked for. */
const FRAMES_AT_EACH_END = 64;

/** Every root, with a name for it. */
export class RootSet {
  /** The running thread's. */
  readonly stack: CallStack;
  /** Every thread's, oldest first. */
  readonly stacks: CallStack[];
  readonly modules: NamedRoot[];
  readonly runtime: NamedRoot[];

  private cachedNamed: NamedRoot[] | null = null;
  private cachedTable: TableEntry[] | null = null;

  constructor(
    private readonly heap: HeapReader,
    private readonly vocabulary: Vocabulary,
  ) {
    const isAtWaypoint = heap.moment.event?.kind === GcEvent.Watchpoint;
    this.stacks = chainsOf(heap.rt).map(
      (chain) => new CallStack(heap.rt, vocabulary.map, chain, isAtWaypoint && chain.isRunning),
    );
    this.stack = this.stacks.find(({ chain }) => chain.isRunning)!;
    this.modules = moduleRoots(heap, vocabulary);
    this.runtime = [
      ...runtimeRoots(heap),
      ...threadRoots(
        heap,
        this.stacks.map(({ chain }) => chain),
      ),
      ...this.stacks.flatMap((stack) => framelessRoots(heap, stack)),
      ...this.registers(),
    ];
  }

  ofFrame(index: number, stack = this.stack): NamedRoot[] {
    return rootsOfFrame(this.heap, stack, index);
  }

  /** Top-level variables first. Leaves out the tables and the middle of a deep stack. */
  get named(): readonly NamedRoot[] {
    if (this.cachedNamed === null) {
      const roots = [...this.modules];
      for (const stack of this.stacks) {
        const { length } = stack;
        for (let index = 0; index < length; index++) {
          if (index === FRAMES_AT_EACH_END) index = Math.max(index, length - FRAMES_AT_EACH_END);
          for (const root of this.ofFrame(index, stack)) roots.push(root);
        }
      }
      this.cachedNamed = [
        ...roots,
        ...(this.heap.rt.release === '4.14'
          ? []
          : domainLocals(this.heap, this.vocabulary.types, roots)),
        ...this.runtime,
      ];
    }
    return this.cachedNamed;
  }

  get domainLocals(): NamedRoot[] {
    return this.named.filter(({ key }) => key.startsWith('dls:'));
  }

  get fibers(): Fiber[] {
    return this.stacks.flatMap(({ chain }) => chain.fibers);
  }

  get table(): readonly TableEntry[] {
    return (this.cachedTable ??= tableEntries(this.heap));
  }

  /** Null if the slot is an ordinary field. */
  at(slot: Slot): NamedRoot | null {
    if (slot < 0) {
      const entry = this.table.find((each) => each.slot === slot);
      return entry
        ? tableRoot(this.heap, entry)
        : (this.runtime.find((it) => it.slot === slot) ?? null);
    }
    const stack = this.stacks.find((each) => each.indexOf(slot) >= 0);
    const candidates = stack ? this.ofFrame(stack.indexOf(slot), stack) : this.named;
    return candidates.find((root) => root.slot === slot) ?? null;
  }

  /** The collector lends one slot to each root in a table, so those are told apart by what they hold. */
  followedTo(slot: Slot, target: Block): NamedRoot | null {
    if (slot !== Fixed.Scratch) return this.at(slot);
    const entry = this.table.find(({ value }) => this.heap.blockOf(value) === target);
    if (entry) return tableRoot(this.heap, entry);
    return this.runtime.find((root) => root.slot < 0 && root.target === target) ?? null;
  }

  byKey(key: string): NamedRoot | null {
    const [kind, number, id = MAIN_FIBER] = key.split(':');
    if (kind === 'stack') {
      const fiber = this.fibers.find((each) => each.id === Number(id));
      return fiber ? this.at(fiber.end - Number(number) * WORD_BYTES) : null;
    }
    if (kind === 'table') return this.at(-Number(number));
    return this.named.find((root) => root.key === key) ?? null;
  }

  /** The variable that is the best name for a block, if one points straight at it. */
  variableOf(block: Block): NamedRoot | null {
    const variables = this.named.filter(
      ({ target, kind }) => target === block && (kind === 'global' || kind === 'local'),
    );
    return variables.find(({ rank }) => rank === Rank.Variable) ?? variables[0] ?? null;
  }

  /** Searches the heap from every root but those at the slots `without`, best explanations first. */
  trace(without: ReadonlySet<Slot> = new Set(), options: ReachOptions = {}): Reach {
    const { heap } = this;
    const { memory, staticArea } = heap.rt;
    const reach = new Reach(heap, options);
    const add = (slot: Slot, target: Block): void => {
      if (!without.has(slot)) reach.add(target, slot);
    };
    const addNamed = (rank: Rank): void => {
      for (const root of this.named) if (root.rank === rank) add(root.slot, root.target);
      reach.spread();
    };

    addNamed(Rank.Variable);
    addNamed(Rank.Temporary);
    const deadSlots = new Set(
      this.named.filter((it) => it.rank === Rank.DeadSlot).map((it) => it.slot),
    );
    for (const { pointer, end } of this.fibers) {
      for (let slot = end - WORD_BYTES; slot >= pointer; slot -= WORD_BYTES) {
        if (!deadSlots.has(slot)) add(slot, heap.targetOf(slot));
      }
    }
    reach.spread();
    addNamed(Rank.Library);
    for (
      let block = blockAt(staticArea.start);
      block < staticArea.end;
      block = memory.nextInMemory(block)
    ) {
      reach.add(block);
    }
    reach.spread();
    addNamed(Rank.DeadSlot);
    for (const { slot, value } of this.table) add(slot, heap.blockOf(value));
    return reach.spread();
  }

  /** What the machine holds between collections, when it has no need to put it on the stack. */
  private registers(): NamedRoot[] {
    const { event } = this.heap.moment;
    const held = this.stack.registerSlots.map((slot) => this.heap.targetOf(slot));
    if (event?.kind === GcEvent.Allocate) held.push(event.a);
    return held
      .filter((target) => target !== NULL)
      .map((target, index) => ({
        key: `register:${index}`,
        name: 'the value in hand',
        kind: 'temporary',
        rank: Rank.Temporary,
        // No root is kept this low in memory.
        slot: (index + 1) * WORD_BYTES,
        target,
        type: null,
        phrase: say`the expression that is being evaluated`,
        isQuiet: true,
      }));
  }
}
