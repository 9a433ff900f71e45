/** Answers what `driver/watched.ml` asks about the watched program, whose memory is only read. */
import type { Runtime } from '../../runtime';
import { CustomKind, customKindOf, payloadOf } from '../../memory/custom';
import { Fixed } from '../../memory/layout';
import { bytesOfLatin1 } from '../../memory/memory';
import { Tag, WORD_BYTES, fieldSlot, isInt, type Block, type Slot } from '../../memory/value';

/** The later constructors of `Host.message`. */
export const enum Question {
  WordAt = 2,
  FloatAt,
  ContentsOf,
  Variable,
  Global,
}

const line = (...words: (string | number | bigint)[]): Uint8Array =>
  bytesOfLatin1(`${words.join(' ')}\n`);

/** An integer, or a block's address, tag and size. A pointer that leads elsewhere is not followed. */
function wordAt(rt: Runtime, slot: Slot): Uint8Array {
  const { memory } = rt;
  const value = memory.load(slot);
  if (isInt(value)) return line(memory.bigIntAt(slot));
  if (!rt.isInValueArea(value)) return line(value, Tag.Abstract, 0);
  return line(value, memory.tagOf(value), memory.sizeOf(value));
}

function contentsOf(rt: Runtime, block: Block): Uint8Array {
  const { memory } = rt;
  const tag = rt.isInValueArea(block) ? memory.tagOf(block) : Tag.Abstract;
  if (tag === Tag.String) {
    const bytes = memory.bytesOf(block);
    const head = line('string', bytes.length);
    const whole = new Uint8Array(head.length + bytes.length);
    whole.set(head);
    whole.set(bytes, head.length);
    return whole;
  }
  const payload = payloadOf(block);
  switch (tag === Tag.Custom && customKindOf(memory, block)) {
    case CustomKind.Int32:
      return line('int32', memory.load(payload));
    case CustomKind.Int64:
      return line('int64', memory.view.getBigInt64(payload, true));
    case CustomKind.Nativeint:
      return line('nativeint', memory.view.getBigInt64(payload, true));
    default:
      return line('other');
  }
}

export function answer(rt: Runtime, question: Question, about: number): Uint8Array {
  switch (question) {
    case Question.WordAt:
      return wordAt(rt, about);
    case Question.FloatAt:
      return line(rt.memory.view.getBigInt64(about, true));
    case Question.ContentsOf:
      return contentsOf(rt, about);
    case Question.Variable:
      return wordAt(rt, rt.stack.end - about * WORD_BYTES);
    case Question.Global:
      return wordAt(rt, fieldSlot(rt.memory.load(Fixed.GlobalData), about));
  }
}
