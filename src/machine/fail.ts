/** How a primitive raises an OCaml exception, and how the runtime gives up. */
import { Fixed } from '../memory/layout';
import { Tag, fieldSlot, type Block, type Value } from '../memory/value';
import type { Core } from './core';

type WithMemory = Pick<Core, 'memory'>;

/** The exceptions that the linker puts first in the table of globals. */
export const enum Predefined {
  OutOfMemory,
  SysError,
  Failure,
  InvalidArgument,
  EndOfFile,
  DivisionByZero,
  NotFound,
  MatchFailure,
  StackOverflow,
  SysBlockedIo,
  AssertFailure,
  UndefinedRecursiveModule,
}

/** Thrown to leave a primitive. The exception is in the accumulator. Not an `Error`, for speed. */
export const RAISED = Object.freeze({ reason: 'an OCaml exception was raised' });

/** The program has gone where the real runtime would fault or abort. */
export class Crash extends Error {}

export function predefined(rt: WithMemory, exception: Predefined): Block {
  return rt.memory.field(rt.memory.load(Fixed.GlobalData), exception);
}

export function raise(rt: WithMemory, exception: Value): never {
  rt.memory.store(Fixed.Accumulator, exception);
  throw RAISED;
}

export function raiseConstant(rt: WithMemory, exception: Predefined): never {
  requireGlobals(rt, 'there is not enough memory');
  raise(rt, predefined(rt, exception));
}

/** The message has one character for each byte. */
export function exceptionWithMessage(rt: Core, exception: Predefined, message: string): Block {
  requireGlobals(rt, message);
  const { memory, roots, alloc } = rt;
  const text = roots.hold(alloc.string(message));
  const constructor = roots.hold(predefined(rt, exception));
  const block = alloc.small(2, Tag.Tuple);
  memory.copyWord(fieldSlot(block, 0), constructor);
  memory.copyWord(fieldSlot(block, 1), text);
  return block;
}

export function raiseWithMessage(rt: Core, exception: Predefined, message: string): never {
  raise(rt, exceptionWithMessage(rt, exception, message));
}

export function failwith(rt: Core, message: string): never {
  raiseWithMessage(rt, Predefined.Failure, message);
}

export function invalidArgument(rt: Core, message: string): never {
  raiseWithMessage(rt, Predefined.InvalidArgument, message);
}

export const OUT_OF_BOUNDS = 'index out of bounds';

export function indexOutOfBounds(rt: Core): never {
  invalidArgument(rt, OUT_OF_BOUNDS);
}

export function outOfMemory(rt: WithMemory): never {
  raiseConstant(rt, Predefined.OutOfMemory);
}

/** The exceptions are themselves globals, so none can be raised while those are being loaded. */
function requireGlobals(rt: WithMemory, reason: string): void {
  if (rt.memory.load(Fixed.GlobalData) & 1) {
    throw new Crash(`The executable's data cannot be loaded: ${reason}.`);
  }
}
