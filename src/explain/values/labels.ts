import { CustomKind, customKindOf, payloadOf } from '../../memory/custom';
import { Fixed, atom, isAtom } from '../../memory/layout';
import { NULL, Tag, fieldSlot, isInt, type Block, type Slot } from '../../memory/value';
import type { BlockRef, TextPart } from '../../protocol';
import type { HeapReader } from '../heap/reader';
import { hex } from '../../protocol/sentence';
import type { Shape } from '../types/shape';
import type { Type } from '../types/type';
import type { Vocabulary } from '../vocabulary';
import { codeAt, functionsOf } from './closures';
import { constructorPath } from './extensions';
import { floatText, stringText } from './literals';
import type { Typing } from './typing';

/** Labels aim for this many characters. A block inside another's label gets what is left. */
const ROOM = 26;
const LEAST_ROOM = 15;
/** A label that is cut short still has to say so. */
const CLOSING_ROOM = 2;
/** Asks for an integer or a constant constructor, and nothing longer. */
const NO_ROOM = -100;
/** Of several items, none takes more of the room than this. */
const ITEM_SHARE = 0.7;
const ELLIPSIS = '…';
/** What `[@tail_mod_cons]` leaves in a field that it has yet to work out. */
const TAIL_TO_COME = 24029;

/** Whether the text can be a constructor's argument without brackets. */
const isSimple = (text: string): boolean =>
  /^["[{(<]/.test(text) ? !text.includes(' :: ') : !/^-|\s/.test(text);
const argument = (text: string): string => (isSimple(text) ? text : `(${text})`);

/** Joins the first of `total` items that fit, and always at least one. */
function fitted(
  total: number,
  separator: string,
  room: number,
  item: (index: number, room: number) => string,
): string {
  let text = '';
  for (let index = 0; index < total; index++) {
    let next = item(index, Math.min(room - text.length, total > 1 ? room * ITEM_SHARE : room));
    const fits = (): boolean => index === 0 || text.length + next.length <= room;
    if (!fits()) next = item(index, NO_ROOM);
    if (!fits() || (next === ELLIPSIS && text.length + separator.length >= room))
      return text + ELLIPSIS;
    text += next + (index < total - 1 ? separator : '');
  }
  return text;
}

/** Writes blocks as the program would: `3 :: …`, `Some "x"`, `{name="ann"; friends}`. */
export class Labels {
  private readonly known = new Map<Block, string>();

  constructor(
    private readonly heap: HeapReader,
    private readonly vocabulary: Vocabulary,
    readonly typing: Typing,
  ) {}

  of(block: Block): string {
    let label = this.known.get(block);
    if (label === undefined) this.known.set(block, (label = this.write(block, ROOM, true)));
    return label;
  }

  ref(block: Block): BlockRef {
    const { moment, memory } = this.heap;
    const [id, state] = [moment.idOf(block), moment.stateOf(block)];
    const note = moment.noteOf(block);
    const sizeWords = memory.sizeOf(block);
    return { id, label: this.of(block), state, sizeWords, ...(note && { note }) };
  }

  part(block: Block): TextPart {
    if (block === NULL) return { kind: 'text', text: 'a value' };
    return { kind: 'block', text: this.of(block), id: this.heap.moment.idOf(block) };
  }

  /** What a word holds, if that is no block of the heap. */
  immediate(slot: Slot, type: Type | null | undefined): string {
    const { memory } = this.heap;
    const value = memory.load(slot);
    if (isInt(value)) {
      const name = type && this.vocabulary.shapes.constantName(type, memory.intAt(slot));
      if (!name && type && this.isHole(slot, type)) return ELLIPSIS;
      return name ?? String(memory.bigIntAt(slot));
    }
    if (isAtom(value)) return value === atom(Tag.Tuple) ? '[||]' : 'atom';
    return value === Fixed.EmptyCell ? 'empty' : hex(value);
  }

  /** 5.3's `List.map` and its like make each cell first, and fill in its tail afterwards. */
  private isHole(slot: Slot, type: Type): boolean {
    const { memory, rt } = this.heap;
    if (rt.release === '4.14' || memory.intAt(slot) !== TAIL_TO_COME) return false;
    const expanded = this.vocabulary.types.expand(type);
    return expanded.kind === 'named' && expanded.declaration.definition.kind === 'variant';
  }

  private write(block: Block, room: number, isOuter: boolean): string {
    const { memory } = this.heap;
    const title = this.heap.titleOf(block);
    if (title !== null) return title;
    const size = memory.sizeOf(block);
    const tag = memory.tagOf(block);
    if (!this.heap.isReadable(block)) return `block of tag ${tag}`;
    switch (tag) {
      case Tag.String:
        return stringText(memory.bytesOf(block), room - 4);
      case Tag.Float:
        return floatText(memory.floatAt(block));
      case Tag.Closure:
        return this.closure(block);
      case Tag.Custom:
        return this.custom(block);
      case Tag.Abstract:
        return `<${this.heap.weakKindOf(block) ?? 'abstract'}>`;
      case Tag.Lazy:
        return '<lazy>';
      case Tag.Object:
        return this.constructorName(block) ?? `<${this.typing.shapeOf(block)?.name ?? 'object'}>`;
    }

    if (this.heap.isBeingForced(block)) return '<lazy, being forced>';
    if (this.heap.isContinuation(block)) return this.continuation(block);
    const shape = this.typing.shapeOf(block);
    const field = (index: number, fieldRoom: number): string => {
      const slot = fieldSlot(block, index);
      if (tag === Tag.FloatArray) return floatText(memory.floatAt(slot));
      if (this.heap.targetOf(slot) === NULL && this.heap.isImmediate(slot)) {
        return this.immediate(slot, this.typing.fieldOf(block, index).type);
      }
      const child = this.heap.childOf(block, slot);
      if (child === NULL || fieldRoom <= NO_ROOM || (this.heap.isScanned(child) && !isOuter))
        return ELLIPSIS;
      // A link to more of the same structure is left out, so that the label shows this block's data.
      const childShape = this.heap.isScanned(child) ? this.typing.shapeOf(child) : undefined;
      const isHead = shape?.form === 'cons' && index === 0;
      const isMore = !isHead && Boolean(shape?.name) && childShape?.name === shape?.name;
      if (childShape === null || isMore) return ELLIPSIS;
      const childRoom = Math.max(fieldRoom, LEAST_ROOM);
      const text = this.write(child, childRoom - CLOSING_ROOM, false);
      return text.length <= childRoom ? text : ELLIPSIS;
    };
    if (tag === Tag.Forward) return `lazy ${argument(field(0, room - 5))}`;
    if (shape !== null) return this.typed(block, shape, room, field);
    const pc = this.heap.moment.originOf(block)?.pc ?? -1;
    const byMaker = this.vocabulary.sites.titleOfBlockMadeAt(pc);
    if (byMaker !== null) return byMaker;
    if (tag === Tag.FloatArray) return `floats (${fitted(size, ', ', room - 9, field)})`;
    return `${tag === 0 ? 'block' : `tag ${tag}`} (${fitted(size, ', ', room - 8, field)})`;
  }

  private typed(
    block: Block,
    shape: Shape,
    room: number,
    field: (index: number, room: number) => string,
  ): string {
    const size = this.heap.memory.sizeOf(block);
    const applied = (name: string, first: number): string => {
      const left = room - name.length;
      if (size - first === 1) return `${name} ${argument(field(first, left))}`;
      return `${name} (${fitted(size - first, ', ', left, (i, rest) => field(first + i, rest))})`;
    };
    const record = (indices: number[], left: number): string =>
      `{${fitted(indices.length, '; ', left, (position, rest) => {
        const name = shape.fields[indices[position]].name ?? '';
        const text = field(indices[position], rest - name.length);
        return text === ELLIPSIS ? name : `${name}=${text}`;
      })}}`;
    const all = [...shape.fields.keys()];

    switch (shape.form) {
      case 'cons':
        return `${field(0, room - 5).replace(/.* :: .*/, '($&)')} :: ${field(1, NO_ROOM)}`;
      case 'ref':
        return `${shape.name ?? 'ref'} ${argument(field(0, room - (shape.name ?? 'ref').length))}`;
      case 'array':
        if (size > 1 && field(0, (room - 4) * ITEM_SHARE) === ELLIPSIS) return `<array of ${size}>`;
        return `[|${fitted(size, '; ', room - 4, field)}|]`;
      case 'variant':
        return applied(field(0, room), 1);
      case 'exception':
      case 'extension': {
        const name = this.constructorName(this.heap.childOf(block, block)) ?? shape.form;
        return shape.fields[1]?.name
          ? `${name} ${record(all.slice(1), room - name.length - 3)}`
          : applied(name, 1);
      }
      case 'record':
        if (shape.name === null) return record(all, room - 2);
        return shape.name === 'format' ? `format ${field(1, room - 7)}` : `<${shape.name}>`;
      case 'constructor': {
        if (shape.fields[0].name === null) return applied(shape.name!, 0);
        const own = this.typing.typeOf(block);
        const data = all.filter((index) => !this.isSameType(shape.fields[index].type, own));
        const text = record(data.length > 0 ? data : all, room - shape.name!.length - 6);
        const isWhole = data.length === all.length || data.length === 0 || text.endsWith('…}');
        return `${shape.name} ${isWhole ? text : `${text.slice(0, -1)}; …}`}`;
      }
      default:
        return `(${fitted(size, ', ', room - 2, field)})`;
    }
  }

  private isSameType(a: Type, b: Type | null): boolean {
    const [first, second] = [a, b ?? a].map((type) => this.vocabulary.types.expand(type));
    return (
      first.kind === 'named' && second.kind === 'named' && first.declaration === second.declaration
    );
  }

  private constructorName(block: Block): string | null {
    return constructorPath(this.heap, block)?.split('.').at(-1) ?? null;
  }

  private closure(block: Block): string {
    const { memory } = this.heap;
    const code = codeAt(memory, this.vocabulary.map, block);
    if (code === null) return '<fun>';
    const { routine, isPartial } = code;
    if (!routine.unit.isUsers) return `<fun of ${routine.unit.name}>`;
    if (isPartial) return `<partial ${routine.name ?? 'fun'}>`;
    const names = functionsOf(memory, this.vocabulary.map, block).flatMap((it) => it.name ?? []);
    if (names.length === 0) return this.vocabulary.anonymousName(routine);
    return `<fun ${fitted(names.length, ', ', ROOM, (index) => names[index])}>`;
  }

  private continuation(block: Block): string {
    if (this.heap.isUsedContinuation(block)) return '<used continuation>';
    const name = this.typing.suspensions.routineOf(block)?.name;
    return name ? `<continuation of ${name}>` : '<continuation>';
  }

  private custom(block: Block): string {
    const { view } = this.heap.memory;
    switch (customKindOf(this.heap.memory, block)) {
      case CustomKind.Int32:
        return `${view.getInt32(payloadOf(block), true)}l`;
      case CustomKind.Int64:
        return `${view.getBigInt64(payloadOf(block), true)}L`;
      case CustomKind.Nativeint:
        return `${view.getBigInt64(payloadOf(block), true)}n`;
      case CustomKind.Bigarray:
        return '<bigarray>';
      case CustomKind.Channel:
        return '<channel>';
      case CustomKind.Mutex:
        return '<mutex>';
      case CustomKind.Condition:
        return '<condition>';
      case CustomKind.ThreadStatus:
        return '<thread status>';
      default:
        return '<custom>';
    }
  }
}
