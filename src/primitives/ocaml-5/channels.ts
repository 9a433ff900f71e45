/** What OCaml 5.3 adds to channels, or does in another order. */
import type { Primitives } from '../../machine/primitive';
import {
  EMPTY_LIST,
  TRUE,
  Tag,
  UNIT,
  fieldSlot,
  smallInt,
  type Address,
  type Slot,
  type Value,
} from '../../memory/value';
import { dataOf } from '../bigarray/descriptor';
import { holdChannel } from '../io/channel-primitives';
import { BUFFER_BYTES } from '../io/channels';
import type { IoContext } from '../io/context';
import { requireInMemory } from '../raw-bytes';

/** Newest first, so at exit standard error is flushed before standard output. */
function listOutputChannels({ alloc, channels, memory, roots }: IoContext): Value {
  const oldestFirst = [...channels.outputs()].reverse();
  // A collection on the way must not free one that is still to be listed.
  for (const channel of oldestFirst) channel.references++;
  const list = roots.hold(EMPTY_LIST);
  for (const channel of oldestFirst) {
    const head = roots.hold(channels.allocateBlock(channel));
    channel.references--;
    const cell = alloc.small(2, Tag.Tuple);
    memory.setField(cell, 0, roots.release(head));
    memory.copyWord(fieldSlot(cell, 1), list);
    memory.store(list, cell);
  }
  return memory.load(list);
}

function bytesIn({ memory }: IoContext, array: Slot, start: Slot, length: Slot): Uint8Array {
  const count = memory.intAt(length);
  const first: Address = dataOf(memory, memory.load(array)) + memory.intAt(start);
  return memory.bytes.subarray(requireInMemory(memory, first, count), first + count);
}

export const channelPrimitives: Primitives<IoContext> = {
  caml_ml_out_channels_list: listOutputChannels,
  caml_ml_is_binary_mode: () => TRUE,

  caml_ml_input_bigarray(rt, block, array, start, length) {
    if (rt.machine.mustPollFirst()) return rt.machine.pollThenRetry();
    const target = bytesIn(rt, array, start, length);
    const bytes = rt.channels.read(holdChannel(rt, block), target.length);
    target.set(bytes);
    return smallInt(bytes.length);
  },

  /** Alone among the ways to write, this does not flush a channel that is unbuffered. */
  caml_ml_output_bigarray(rt, block, array, start, length) {
    const channel = holdChannel(rt, block);
    const bytes = bytesIn(rt, array, start, length);
    const flushes = bytes.length > 0 && channel.cursor + bytes.length >= BUFFER_BYTES;
    if (flushes && rt.machine.mustPollFirst()) return rt.machine.pollThenRetry();
    rt.channels.write(channel, bytes);
    return UNIT;
  },
};
