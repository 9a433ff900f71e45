import type { Primitives } from '../../machine/primitive';
import { FALSE, UNIT, type Slot, type Value } from '../../memory/value';
import { channelAt, holdChannel } from './channel-primitives';
import { BUFFER_BYTES, CLOSED } from './channels';
import type { IoContext } from './context';

function flush(rt: IoContext, block: Slot): Value {
  if (channelAt(rt, block).descriptor === CLOSED) return UNIT;
  if (rt.machine.mustPollFirst()) return rt.machine.pollThenRetry();
  rt.channels.flush(holdChannel(rt, block));
  return UNIT;
}

/** Writes the low `count` bytes of an integer, the most significant first. */
function outputInteger(rt: IoContext, block: Slot, integer: Slot, count: number): Value {
  const { channels, machine } = rt;
  const channel = holdChannel(rt, block);
  const flushes = channel.unbuffered || channel.cursor + count > BUFFER_BYTES;
  if (flushes && machine.mustPollFirst()) return machine.pollThenRetry();
  const bits = rt.memory.int32At(integer);
  for (let shift = (count - 1) * 8; shift >= 0; shift -= 8) {
    channels.writeByte(channel, bits >> shift);
  }
  channels.flushIfUnbuffered(channel);
  return UNIT;
}

function outputBytes(rt: IoContext, block: Slot, source: Slot, start: Slot, length: Slot): Value {
  const { channels, machine, memory } = rt;
  const channel = holdChannel(rt, block);
  const address = memory.load(source) + memory.intAt(start);
  if (channels.tryAppend(channel, address, memory.intAt(length))) return UNIT;
  const bytes = memory.bytes.subarray(address, address + memory.intAt(length));
  if (bytes.length === 0 && channel.descriptor === CLOSED) return UNIT;

  const buffered = channels.fill(channel, bytes);
  if (channel.cursor < BUFFER_BYTES && !channel.unbuffered) return UNIT;
  if (machine.mustPollFirst()) {
    // What a finaliser prints comes after what is in the buffer. The retry writes only the rest.
    memory.storeInt(start, memory.intAt(start) + buffered);
    memory.storeInt(length, bytes.length - buffered);
    return machine.pollThenRetry();
  }
  channels.flush(channel);
  channels.write(channel, bytes.subarray(buffered));
  channels.flushIfUnbuffered(channel);
  return UNIT;
}

export const outputPrimitives: Primitives<IoContext> = {
  caml_ml_flush: flush,
  caml_ml_output: outputBytes,
  caml_ml_output_bytes: outputBytes,
  caml_ml_output_char: (rt, block, character) => outputInteger(rt, block, character, 1),
  caml_ml_output_int: (rt, block, integer) => outputInteger(rt, block, integer, 4),

  caml_ml_set_buffered(rt, block, buffered) {
    const channel = channelAt(rt, block);
    channel.unbuffered = rt.memory.load(buffered) === FALSE;
    return channel.unbuffered ? flush(rt, block) : UNIT;
  },
};
