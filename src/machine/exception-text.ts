import { latin1 } from '../memory/memory';
import { Tag, fieldSlot, isBlock, isInt, type Block, type Slot } from '../memory/value';
import type { Core } from './core';
import { Predefined, predefined } from './fail';

type Parts = Pick<Core, 'memory'>;

const MAX_LENGTH = 255;

/** Their one argument is a tuple, which is printed as if it were several arguments. */
const WITH_LOCATION = [
  Predefined.MatchFailure,
  Predefined.AssertFailure,
  Predefined.UndefinedRecursiveModule,
];

/**
 * An exception as the runtime prints it when `Printexc` is not linked in: strings are not escaped,
 * and the text is cut short. One character for each byte.
 */
export function formatException(rt: Parts, exception: Block): string {
  const { memory } = rt;
  if (memory.tagOf(exception) !== Tag.Tuple) return textUpToZero(rt, memory.field(exception, 0));
  const name = textUpToZero(rt, memory.field(memory.field(exception, 0), 0));
  const shown = argumentSlots(rt, exception).map((slot) => formatArgument(rt, slot));
  return `${name}(${shown.join(', ')})`.slice(0, MAX_LENGTH);
}

function argumentSlots(rt: Parts, exception: Block): Slot[] {
  const { memory } = rt;
  const slotsOf = (block: Block): Slot[] =>
    Array.from({ length: Math.min(memory.sizeOf(block), MAX_LENGTH) }, (_, index) =>
      fieldSlot(block, index),
    );
  const argument = memory.field(exception, 1);
  const hasLocation =
    WITH_LOCATION.some((known) => predefined(rt, known) === memory.field(exception, 0)) &&
    memory.sizeOf(exception) === 2 &&
    isBlock(argument) &&
    memory.tagOf(argument) === Tag.Tuple;
  return hasLocation ? slotsOf(argument) : slotsOf(exception).slice(1);
}

function formatArgument(rt: Parts, slot: Slot): string {
  const value = rt.memory.load(slot);
  if (isInt(value)) return String(rt.memory.bigIntAt(slot));
  return rt.memory.tagOf(value) === Tag.String ? `"${textUpToZero(rt, value)}"` : '_';
}

function textUpToZero(rt: Parts, string: Block): string {
  return latin1(rt.memory.bytesOf(string).subarray(0, MAX_LENGTH)).split('\0')[0];
}
