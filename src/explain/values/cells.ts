import { NO_FIBER } from '../../machine/fibers';
import { CustomKind, customKindOf } from '../../memory/custom';
import { DATA_FIELD, FIRST_KEY_FIELD } from '../../memory/ephemeron';
import { NULL, Tag, WORD_BYTES, fieldSlot, isInt, type Block } from '../../memory/value';
import type { CellKind } from '../../protocol';
import type { HeapReader } from '../heap/reader';
import { hex } from '../../protocol/sentence';
import type { Vocabulary } from '../vocabulary';
import { WORDS_PER_FUNCTION, codeAt } from './closures';
import type { Labels } from './labels';
import { bytesText, floatText } from './literals';

/** One word of a block. */
export interface Cell {
  kind: CellKind;
  /** A few characters, for the map. Empty for a pointer. */
  text: string;
  target: Block;
}

export interface DecodedField extends Cell {
  name: string | null;
  /** For the inspector, which has room. */
  longText: string;
}

const field = (
  kind: CellKind,
  name: string | null,
  text: string,
  longText = text,
): DecodedField => ({
  kind,
  name,
  text,
  longText,
  target: NULL,
});

export class Cells {
  constructor(
    private readonly heap: HeapReader,
    private readonly vocabulary: Vocabulary,
    private readonly labels: Labels,
  ) {}

  /** Cheaper than `decode`, as it writes no label. */
  cell(block: Block, index: number): Cell {
    const { kind, text, target } = this.read(block, index);
    return { kind, text, target };
  }

  decode(block: Block, index: number): DecodedField {
    const found = this.read(block, index);
    return found.target === NULL ? found : { ...found, longText: this.labels.of(found.target) };
  }

  private read(block: Block, index: number): DecodedField {
    const { memory } = this.heap;
    const slot = fieldSlot(block, index);
    const raw = (name: string | null): DecodedField =>
      field('raw', name, '', hex(memory.load(slot)));
    if (!this.heap.isReadable(block)) return raw(null);
    switch (memory.tagOf(block)) {
      case Tag.String: {
        const text = bytesText(memory.bytes.subarray(slot, slot + WORD_BYTES));
        return field(
          'bytes',
          null,
          text.slice(0, Math.max(memory.stringLength(block) - index * WORD_BYTES, 0)),
          text,
        );
      }
      case Tag.Float:
      case Tag.FloatArray:
        return field('float', this.nameOf(block, index), floatText(memory.floatAt(slot)));
      case Tag.Custom:
        if (index === 0) return field('code', 'operations', 'ops', 'the C functions for its kind');
        if (customKindOf(memory, block) > CustomKind.Nativeint) return raw(null);
        return field('raw', 'value', this.labels.of(block));
      case Tag.Abstract:
        if (this.heap.weakKindOf(block) === null) return raw(null);
        if (index === 0) return field('raw', 'link', '', "the next on the collector's list");
        return this.value(block, index, 'weak', this.weakCellName(block, index));
      case Tag.Continuation:
        if (this.heap.isContinuation(block) && isInt(memory.load(slot)))
          return this.stack(block, index);
        break;
      case Tag.Closure:
        if (index < memory.firstValueField(block)) return this.code(block, index);
    }
    return this.value(block, index, 'pointer', this.nameOf(block, index));
  }

  /** A record's field, a captured variable, or what the runtime keeps there. */
  nameOf(block: Block, index: number): string | null {
    const { typing } = this.labels;
    if (block === this.heap.globalTable) return this.vocabulary.map.globalNames.get(index) ?? null;
    const form = typing.shapeOf(block)?.form;
    if (form === 'cons') return index === 0 ? 'head' : 'tail';
    if (index === 0 && (form === 'exception' || form === 'extension' || form === 'variant'))
      return 'constructor';
    return typing.fieldOf(block, index).name ?? null;
  }

  /** The real runtime keeps a stack's address here, where ours has a fiber's number. */
  private stack(continuation: Block, index: number): DecodedField {
    const { memory, rt } = this.heap;
    const name = index === 0 ? 'innermost' : 'outermost';
    const fiber = memory.field(continuation, index) >> 1;
    return fiber === NO_FIBER || rt.fibers.innermostOf(continuation) === NO_FIBER
      ? field('raw', name, '–', 'no stack')
      : field('raw', name, 'stack', `the stack of fiber ${fiber}`);
  }

  private weakCellName(block: Block, index: number): string {
    if (index === DATA_FIELD) return 'data';
    const noun = this.heap.weakKindOf(block) === 'ephemeron' ? 'key' : 'cell';
    return `${noun} ${index - FIRST_KEY_FIELD}`;
  }

  private value(block: Block, index: number, kind: CellKind, name: string | null): DecodedField {
    const { heap } = this;
    const slot = heap.slotOf(block, index);
    const target = heap.childOf(block, slot);
    if (target !== NULL) return { ...field(kind, name, ''), target };
    const value = heap.memory.load(slot);
    const text = this.labels.immediate(slot, this.labels.typing.fieldOf(block, index).type);
    if (isInt(value)) return field('int', name, text);
    if (heap.isImmediate(slot)) return field('pointer', name, text, `${text}, which is in no heap`);
    if (text === 'empty') return field('weak', name, '–', text);
    const isFreed = heap.isCondemned(block) && heap.isCollectable(value);
    return field(
      'raw',
      name,
      '?',
      isFreed ? 'a block that has been freed' : `${text}, which is no block`,
    );
  }

  private code(closure: Block, index: number): DecodedField {
    const { memory } = this.heap;
    const position = index % WORDS_PER_FUNCTION;
    if (position === 2) {
      return field(
        'infix',
        'infix header',
        String(index + 1),
        `the closure starts ${index + 1} words before the next`,
      );
    }
    if (position === 1) {
      const start = index - 1 + (memory.field(closure, index) >>> 1);
      const hasVariables = start < memory.sizeOf(closure);
      return field(
        'code',
        'info',
        '·',
        hasVariables ? `values start at field ${start}` : 'it holds no values',
      );
    }
    const routine = codeAt(memory, this.vocabulary.map, closure, index)?.routine;
    if (!routine) return field('code', 'code', 'λ', 'not filled in yet');
    const name = routine.unit.isUsers
      ? (routine.name ?? this.vocabulary.anonymousName(routine))
      : `a function of ${routine.unit.name}`;
    return field('code', 'code', 'λ', name);
  }
}
