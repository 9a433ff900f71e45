/**
 * Blocks carry no types, so they are worked out from two sides. The instruction that made a block
 * gives its type, but in polymorphic or library code only part of it. The rest comes from whatever
 * points to it, starting at the program's variables.
 */
import { DATA_FIELD, FIRST_KEY_FIELD } from '../../memory/ephemeron';
import { NULL, Tag, fieldSlot, isInt, type Block, type Slot } from '../../memory/value';
import { BlockMap, IntList } from '../heap/block-map';
import type { Link } from '../heap/reach';
import type { HeapReader } from '../heap/reader';
import type { Suspensions } from '../roots/suspensions';
import type { Shape } from '../types/shape';
import type { Field, Type } from '../types/type';
import type { Vocabulary } from '../vocabulary';
import { capturedField } from './closures';
import { constructorPath, withArguments } from './extensions';
import { formatConstants } from './formats';
import { Objects } from './objects';

export interface TypedPointer {
  slot: Slot;
  target: Block;
  type: Type | null;
}

const SEEN_WITHOUT_TYPE = -1;
/** In a large heap only what is near the variables is searched, so that a step does not wait. */
const LARGE_HEAP_BUDGET_WORDS = 5000;

export class Typing {
  private learnt: BlockMap | null = null;
  private readonly objects: Objects;

  /** `way` leads to a block that must get its type however far from the variables it lies. */
  constructor(
    private readonly heap: HeapReader,
    private readonly vocabulary: Vocabulary,
    readonly suspensions: Suspensions,
    private readonly variables: () => readonly TypedPointer[],
    private readonly way: readonly Link[] = [],
  ) {
    this.objects = new Objects(heap, vocabulary);
  }

  typeOf(block: Block): Type | null {
    const own = this.ownType(block);
    if (own?.gaps === 0) return own;
    const id = (this.learnt ??= this.learn()).get(block);
    return id > 0 ? this.vocabulary.types.get(id) : own;
  }

  shapeOf(block: Block): Shape | null {
    return this.shapeAs(block, this.typeOf(block));
  }

  fieldOf(block: Block, index: number): Partial<Field> {
    return this.fieldAs(block, this.shapeOf(block), index);
  }

  private shapeAs(block: Block, type: Type | null): Shape | null {
    const { heap, vocabulary } = this;
    if (this.isObject(block)) return this.objects.shapeOf(block, type);
    const tag = heap.memory.tagOf(block);
    const shape = type && vocabulary.shapes.of(type, tag, heap.memory.sizeOf(block));
    const isExtension = shape?.form === 'exception' || shape?.form === 'extension';
    return isExtension && tag === Tag.Tuple
      ? withArguments(heap, vocabulary, block, shape, type!)
      : shape;
  }

  private isObject(block: Block): boolean {
    const { heap } = this;
    return (
      heap.memory.tagOf(block) === Tag.Object &&
      heap.isReadable(block) &&
      constructorPath(heap, block) === null
    );
  }

  private fits(block: Block, type: Type | null): boolean {
    if (type === null || !this.isObject(block)) return this.shapeAs(block, type) !== null;
    const expanded = this.vocabulary.types.expand(type);
    return expanded.kind === 'unknown' && expanded.text.startsWith('<');
  }

  private fieldAs(block: Block, shape: Shape | null, index: number): Partial<Field> {
    const { memory } = this.heap;
    if (this.heap.isBeingForced(block)) {
      // Its closure is replaced by `()`, and that by the result.
      const { event, eventSlot } = this.heap.moment;
      if (eventSlot !== block || !isInt(event!.b))
        return { type: this.vocabulary.library.named('unit') };
    }
    if (this.heap.isContinuation(block)) {
      if (index < memory.sizeOf(block)) return { name: index === 0 ? 'first fiber' : 'last fiber' };
      const { name, type } = this.suspensions.at(this.heap.slotOf(block, index), block) ?? {};
      return { name, type: type ?? undefined };
    }
    if (memory.tagOf(block) === Tag.Closure) {
      const variable = capturedField(memory, this.vocabulary.map, block, index);
      return variable ? { name: variable.name, type: variable.type ?? undefined } : {};
    }
    if (shape?.form === 'variant' && index === 1) {
      const hash = memory.intField(block, 0);
      return {
        type: this.vocabulary.shapes.variantArgument(shape.fields[0].type, hash) ?? undefined,
      };
    }
    if (shape?.cells && index >= DATA_FIELD) {
      const count = memory.sizeOf(block) - FIRST_KEY_FIELD;
      const type =
        index === DATA_FIELD
          ? shape.cells.data
          : this.vocabulary.shapes.keyType(shape.cells, index - FIRST_KEY_FIELD, count);
      return { type: type ?? undefined };
    }
    return shape?.fields[index] ?? { type: shape?.element ?? undefined };
  }

  private ownType(block: Block): Type | null {
    const { pc = -1, site = -1 } = this.heap.moment.originOf(block) ?? {};
    if (pc < 0) return null;
    const { sites } = this.vocabulary;
    const made = sites.typeMadeAt(pc);
    const returned = made?.gaps === 0 || pc === site ? null : sites.typeReturnedTo(pc, site);
    const type = this.fits(block, returned) ? returned : made;
    return this.fits(block, type) ? type : null;
  }

  /** Whether a pointer's type says more than the one known, and does not contradict it. */
  private improves(block: Block, offered: Type, known: Type | null): boolean {
    if (known !== null && offered.gaps >= known.gaps) return false;
    if (!this.fits(block, offered)) return false;
    const shape = this.shapeAs(block, offered)!;
    const before = this.shapeAs(block, known);
    return before === null || (before.form === shape.form && before.name === shape.name);
  }

  private learn(): BlockMap {
    const { heap } = this;
    const { memory } = heap;
    const { library, types } = this.vocabulary;
    const learnt = new BlockMap();
    const queue = new IntList();
    let next = 0;
    let budget = heap.isSmall ? Infinity : LARGE_HEAP_BUDGET_WORDS;

    const offer = (block: Block, type: Type | null | undefined): void => {
      if (block === NULL) return;
      const id = learnt.get(block);
      const known = id > 0 ? types.get(id) : id === 0 ? this.ownType(block) : null;
      const better = type && this.improves(block, type, known) ? type : null;
      if (id !== 0 && better === null) return;
      learnt.set(block, (better ?? known)?.id ?? SEEN_WITHOUT_TYPE);
      if (heap.isScanned(block) || memory.tagOf(block) === Tag.Abstract) queue.push(block);
    };

    const shapeLearnt = (block: Block): Shape | null =>
      this.shapeAs(block, types.get(Math.max(learnt.get(block), 0)));

    const spread = (): void => {
      for (; next < queue.length && budget > 0; next++) {
        const block = queue.items[next];
        if (heap.isContinuation(block)) {
          for (const { slot, type } of this.suspensions.heldBy(block))
            if (budget-- > 0) offer(heap.childOf(block, slot), type);
        }
        const shape = shapeLearnt(block);
        // What the library made while starting up is typed only where a variable leads into it.
        if (shape === null && heap.wasThereAtStart(block)) continue;
        if (!heap.isScanned(block) && shape?.form !== 'weak') continue;
        const size = memory.sizeOf(block);
        const first = shape?.form === 'weak' ? DATA_FIELD : memory.firstValueField(block);
        for (let index = first; index < size && budget-- > 0; index++) {
          const target = heap.childOf(block, fieldSlot(block, index));
          if (target !== NULL) offer(target, this.fieldAs(block, shape, index).type);
        }
      }
    };

    this.way.forEach(({ block, slot }, position) => {
      const holder = this.way[position - 1]?.block;
      if (holder === undefined) offer(block, this.variables().find((it) => it.slot === slot)?.type);
      else offer(block, this.fieldAs(holder, shapeLearnt(holder), heap.fieldAt(holder, slot)).type);
    });
    // Of the way, only the block at its end has children that will be asked about.
    next = Math.max(queue.length - 1, 0);
    for (const { target, type } of this.variables()) offer(target, type);
    for (const block of formatConstants(heap, this.vocabulary))
      offer(block, library.named('format'));
    spread();
    // Garbage, and blocks that only the library points to, may still say what their children are.
    if (heap.isSmall) {
      heap.moment.forEachBlock((block) => {
        if (!heap.wasThereAtStart(block)) offer(block, null);
      });
      spread();
    }
    return learnt;
  }
}
