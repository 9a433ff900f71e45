/** Nothing ever sends a signal, but a handler is a root, and `Sys.signal` gives the old one back. */
import { invalidArgument } from '../../machine/fail';
import type { Primitives } from '../../machine/primitive';
import { Fixed } from '../../memory/layout';
import { SIGNAL_COUNT } from '../../machine/startup';
import { Tag, fieldSlot, isBlock, isInt, smallInt, type Value } from '../../memory/value';
import type { IoContext } from './context';
import { Errno, raiseSystemError } from './system-error';

/** Linux's numbers for `Sys.sigabrt`, which is -1, `Sys.sigalrm`, which is -2, and so on. */
const SYSTEM_NUMBERS: readonly number[] = [
  6, 14, 8, 1, 4, 2, 9, 13, 3, 11, 15, 10, 12, 17, 18, 19, 20, 21, 22, 26, 27, 7, 29, 31, 5, 23, 24,
  25,
];
/** No signal, kill, stop, and the two that the C library keeps for itself. */
const UNCHANGEABLE: readonly number[] = [0, 9, 19, 32, 33];

const SIGNAL_DEFAULT = smallInt(0);
const SIGNAL_IGNORE = smallInt(1);

function currentBehaviour({ memory, alloc, process }: IoContext, signal: number): Value {
  const action = process.signalActions.get(signal);
  if (action === undefined) return SIGNAL_DEFAULT;
  if (action === 'ignore') return SIGNAL_IGNORE;
  const handle = alloc.small(1, Tag.Tuple);
  memory.setField(handle, 0, memory.field(memory.load(Fixed.SignalHandlers), signal));
  return handle;
}

export const signalPrimitives: Primitives<IoContext> = {
  caml_install_signal_handler(rt, number, behaviour) {
    const { memory, roots, process } = rt;
    const given = memory.int32At(number);
    const signal = SYSTEM_NUMBERS[-given - 1] ?? given;
    const lowest = rt.release === '4.14' ? 0 : 1;
    if (signal < lowest || signal >= SIGNAL_COUNT)
      invalidArgument(rt, 'Sys.signal: unavailable signal');
    if (UNCHANGEABLE.includes(signal)) raiseSystemError(rt, Errno.InvalidArgument);

    const previous = roots.hold(currentBehaviour(rt, signal));
    if (isBlock(memory.load(behaviour))) {
      if (isInt(memory.load(Fixed.SignalHandlers))) {
        memory.store(Fixed.SignalHandlers, rt.alloc.block(SIGNAL_COUNT, Tag.Tuple));
      }
      const handler = memory.field(memory.load(behaviour), 0);
      rt.barrier.write(fieldSlot(memory.load(Fixed.SignalHandlers), signal), handler);
      process.signalActions.set(signal, 'handle');
    } else if (memory.load(behaviour) === SIGNAL_IGNORE) {
      process.signalActions.set(signal, 'ignore');
    } else {
      process.signalActions.delete(signal);
    }
    return memory.load(previous);
  },
};
