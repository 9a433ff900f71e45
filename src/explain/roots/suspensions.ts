/**
 * The calls that continuations have suspended. Their stacks are no roots: to the collector, and
 * here, each word of them is one more field of the continuation.
 */
import { NULL, type Block, type Slot } from '../../memory/value';
import type { CodeMap } from '../code/code-map';
import type { Routine } from '../code/routine';
import type { HeapReader } from '../heap/reader';
import { CallStack } from './call-stack';
import { framelessRoots, rootsOfFrame } from './frame-roots';
import type { NamedRoot } from './root';

/** Of a deeper stack, only this many of the innermost calls are listed. */
const LISTED_FRAMES = 32;

export class Suspensions {
  private readonly stacks = new Map<Block, CallStack>();

  constructor(
    private readonly heap: HeapReader,
    private readonly map: CodeMap,
  ) {}

  /** It has no fiber once the continuation has been used. */
  stackOf(continuation: Block): CallStack {
    if (!this.stacks.has(continuation)) {
      const { heap } = this;
      const fibers = heap.fibersOf(continuation);
      const chain = { thread: -1, title: null, isRunning: false, continuation, fibers };
      this.stacks.set(continuation, new CallStack(heap.rt, this.map, chain));
    }
    return this.stacks.get(continuation)!;
  }

  /** The innermost of the user's functions that it has suspended. */
  routineOf(continuation: Block): Routine | null {
    const stack = this.stackOf(continuation);
    const index = stack.userFrames().at(-1);
    return index === undefined ? null : stack.routineOf(index);
  }

  /** The continuation whose stacks have this word, or `NULL`. */
  holderOf(slot: Slot): Block {
    const { heap } = this;
    return heap.continuations.find((each) => heap.fieldAt(each, slot) >= 0) ?? NULL;
  }

  /** What the word is to the suspended code. */
  at(slot: Slot, continuation = this.holderOf(slot)): NamedRoot | null {
    if (continuation === NULL) return null;
    const stack = this.stackOf(continuation);
    const index = stack.indexOf(slot);
    const roots =
      index < 0 ? framelessRoots(this.heap, stack) : rootsOfFrame(this.heap, stack, index);
    const root = roots.find((each) => each.slot === slot);
    return roots.find(({ key }) => key === root?.copyOf) ?? root ?? null;
  }

  /** One word for each of the program's blocks that it points to, variables first. */
  heldBy(continuation: Block): NamedRoot[] {
    const { heap } = this;
    const stack = this.stackOf(continuation);
    if (stack.chain.fibers[0]?.isDropped) return [];
    const roots: NamedRoot[] = [];
    for (let index = stack.length - 1; index >= Math.max(stack.length - LISTED_FRAMES, 0); index--)
      roots.push(...rootsOfFrame(heap, stack, index).filter(({ isCaptured }) => !isCaptured));
    const seen = new Set<Block>();
    return [...roots, ...framelessRoots(heap, stack)]
      .filter(({ target }) => heap.isCollectable(target) && !heap.wasThereAtStart(target))
      .sort((a, b) => Number(b.kind === 'local') - Number(a.kind === 'local'))
      .filter(({ target }) => !seen.has(target) && seen.add(target));
  }
}
