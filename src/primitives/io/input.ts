import { raisingConstant } from '../../machine/exceptions';
import { Predefined } from '../../machine/fail';
import type { Primitives } from '../../machine/primitive';
import { smallInt, type Slot, type Value } from '../../memory/value';

import { holdChannel } from './channel-primitives';
import type { IoContext } from './context';

/** Reads `count` bytes, the most significant first. Four of them make a signed integer. */
function inputInteger(rt: IoContext, block: Slot, count: number): Value {
  const { channels, machine } = rt;
  const channel = holdChannel(rt, block);
  if (channels.available(channel) < count && machine.mustPollFirst()) {
    return machine.pollThenRetry();
  }
  let bits = 0;
  for (let i = 0; i < count; i++) {
    const byte = channels.readByte(channel);
    if (byte < 0) return raisingConstant(rt, Predefined.EndOfFile);
    bits = (bits << 8) | byte;
  }
  return rt.memory.returnInt(bits);
}

export const inputPrimitives: Primitives<IoContext> = {
  caml_ml_input_char: (rt, block) => inputInteger(rt, block, 1),
  caml_ml_input_int: (rt, block) => inputInteger(rt, block, 4),

  caml_ml_input(rt, block, target, start, length) {
    const { machine, memory } = rt;
    if (machine.mustPollFirst()) return machine.pollThenRetry();
    const address = memory.load(target) + memory.intAt(start);
    return smallInt(rt.channels.readTo(holdChannel(rt, block), address, memory.intAt(length)));
  },

  caml_ml_input_scan_line(rt, block) {
    if (rt.machine.mustPollFirst()) return rt.machine.pollThenRetry();
    return smallInt(rt.channels.scanLine(holdChannel(rt, block)));
  },
};
