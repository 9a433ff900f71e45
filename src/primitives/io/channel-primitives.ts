/**
 * Opening, closing and positioning channels.
 *
 * Here and in `input.ts` and `output.ts`, a primitive that may wait for the system first lets
 * pending collections and finalisers run, and is then called again.
 */
import type { Primitive, Primitives } from '../../machine/primitive';
import { CustomKind, payloadOf } from '../../memory/custom';
import {
  EMPTY_LIST,
  FALSE,
  Tag,
  UNIT,
  bool,
  fieldSlot,
  smallInt,
  type Slot,
  type Value,
} from '../../memory/value';
import { CLOSED, type Channel } from './channels';
import type { IoContext } from './context';
import { sizeOf } from './descriptors';
import { Errno, orRaise, raiseSystemError } from './system-error';

export const channelAt = (rt: IoContext, slot: Slot): Channel =>
  rt.channels.of(rt.memory.load(slot));

/** Keeps the channel's block alive while a result or an exception is allocated. */
export function holdChannel(rt: IoContext, slot: Slot): Channel {
  return channelAt(rt, rt.roots.holdWord(slot));
}

/** A position is an `int`, or in `LargeFile` an `int64`. */
interface PositionType {
  read(rt: IoContext, slot: Slot): number;
  result(rt: IoContext, position: number): Value;
}

const INT: PositionType = {
  read: (rt, slot) => rt.memory.intAt(slot),
  result: (rt, position) => rt.memory.returnInt(position),
};

const INT64: PositionType = {
  read: (rt, slot) => rt.memory.rawAt(payloadOf(rt.memory.load(slot))),
  result: (rt, position) =>
    rt.alloc.boxedInt(CustomKind.Int64, position | 0, Math.floor(position / 2 ** 32)),
};

const size =
  (type: PositionType): Primitive<IoContext> =>
  (rt, block) => {
    if (rt.machine.mustPollFirst()) return rt.machine.pollThenRetry();
    const held = rt.roots.holdWord(block);
    const sizeBytes = orRaise(rt, sizeOf(rt, channelAt(rt, held).descriptor));
    rt.roots.release(held);
    return type.result(rt, sizeBytes);
  };

const seekOutput =
  (type: PositionType): Primitive<IoContext> =>
  (rt, block, position) => {
    if (rt.machine.mustPollFirst()) return rt.machine.pollThenRetry();
    rt.channels.seekOutput(holdChannel(rt, block), type.read(rt, position));
    return UNIT;
  };

const seekInput =
  (type: PositionType): Primitive<IoContext> =>
  (rt, block, position) => {
    rt.channels.seekInput(holdChannel(rt, block), type.read(rt, position));
    return UNIT;
  };

const outputPosition =
  (type: PositionType): Primitive<IoContext> =>
  (rt, block) => {
    const { offset, cursor, descriptor } = channelAt(rt, block);
    // In OCaml 5 the full buffer of a closed channel has one byte.
    return type.result(rt, offset + (descriptor === CLOSED && rt.release !== '4.14' ? 1 : cursor));
  };

const inputPosition =
  (type: PositionType): Primitive<IoContext> =>
  (rt, block) => {
    const { offset, cursor, filled } = channelAt(rt, block);
    return type.result(rt, offset - (filled - cursor));
  };

/** Each channel gets a new block, so every `flush_all` pushes the collector on a little. */
function listOutputChannels(rt: IoContext): Value {
  const { memory, roots, channels } = rt;
  const head = roots.hold(UNIT);
  // The list keeps its tail alive anyway, but each root adds to the count of marked words.
  const tail = roots.hold(UNIT);
  const list = roots.hold(EMPTY_LIST);
  for (const channel of channels.outputs()) {
    memory.store(head, channels.allocateBlock(channel));
    memory.copyWord(tail, list);
    const cell = rt.alloc.small(2, Tag.Tuple);
    memory.copyWord(fieldSlot(cell, 0), head);
    memory.copyWord(fieldSlot(cell, 1), tail);
    memory.store(list, cell);
  }
  return memory.load(list);
}

export const channelPrimitives: Primitives<IoContext> = {
  caml_ml_open_descriptor_in: (rt, number) => rt.channels.open(rt.memory.int32At(number), false),
  caml_ml_open_descriptor_out: (rt, number) => rt.channels.open(rt.memory.int32At(number), true),
  caml_ml_out_channels_list: listOutputChannels,

  caml_ml_close_channel(rt, block) {
    rt.channels.close(channelAt(rt, block));
    return UNIT;
  },

  caml_ml_set_channel_name(rt, block, name) {
    channelAt(rt, block).name = rt.memory.textOf(rt.memory.load(name));
    return UNIT;
  },

  caml_channel_descriptor(rt, block) {
    const { descriptor } = channelAt(rt, block);
    if (descriptor === CLOSED) raiseSystemError(rt, Errno.BadDescriptor);
    return rt.memory.returnInt(descriptor);
  },

  caml_ml_is_buffered: (rt, block) => bool(!channelAt(rt, block).unbuffered),
  // Text mode differs from binary mode only on Windows, and no channel is a terminal.
  caml_ml_set_binary_mode: () => UNIT,
  caml_sys_isatty: () => FALSE,
  caml_terminfo_rows: () => smallInt(-1),

  caml_ml_channel_size: size(INT),
  caml_ml_channel_size_64: size(INT64),
  caml_ml_seek_out: seekOutput(INT),
  caml_ml_seek_out_64: seekOutput(INT64),
  caml_ml_seek_in: seekInput(INT),
  caml_ml_seek_in_64: seekInput(INT64),
  caml_ml_pos_out: outputPosition(INT),
  caml_ml_pos_out_64: outputPosition(INT64),
  caml_ml_pos_in: inputPosition(INT),
  caml_ml_pos_in_64: inputPosition(INT64),
};
