/** The memory outside the heap that custom blocks keep alive. */
import { Kind } from '../../memory/bigarray';
import { CustomKind, customKindOf, payloadOf } from '../../memory/custom';
import type { Region } from '../../memory/outside';
import { Tag, type Block } from '../../memory/value';
import { kindOf, storageOf } from '../../primitives/bigarray/descriptor';
import { BUFFER_BYTES, CLOSED, type Channel } from '../../primitives/io/channels';
import type { Sentence, Sizes } from '../../protocol';
import type { FrozenRuntime } from '../frozen-runtime';
import { code, count, say } from '../../protocol/sentence';
import { addSize, outsideSize } from './sizes';

export type OutsideBuffer = {
  /** The same for every handle that shares it. */
  key: string;
  size: Sizes;
} & ({ kind: 'bigarray' } | { kind: 'channel'; channel: Channel } | { kind: 'malloc' });

/** Standard input, output and error, which are opened first and belong to no program. */
const STANDARD_CHANNELS = 3;

export function channelBuffer(channel: Channel): OutsideBuffer | null {
  if (channel.number <= STANDARD_CHANNELS) return null;
  const key = `channel:${channel.number}`;
  const size = outsideSize(BUFFER_BYTES);
  return { kind: 'channel', key, size, channel };
}

export function regionBuffer({ address, sizeBytes }: Region): OutsideBuffer {
  return { kind: 'malloc', key: `malloc:${address}`, size: outsideSize(sizeBytes) };
}

function elementsSize(bytes: number, kind: Kind): Sizes {
  return outsideSize(bytes, kind === Kind.Int || kind === Kind.Nativeint ? bytes / 2 : bytes);
}

/** All that the program's bigarrays and channels have taken so far, freed or not. */
export function buffersAllocated({ bigarrays, channels }: FrozenRuntime): Sizes {
  return bigarrays.allocatedBytes.reduce(
    (total, bytes, kind) => addSize(total, elementsSize(bytes, kind)),
    outsideSize((channels.openedCount - STANDARD_CHANNELS) * BUFFER_BYTES),
  );
}

/** Null for a block that is no handle, or whose memory has been given back. */
export function bufferOf(rt: FrozenRuntime, block: Block): OutsideBuffer | null {
  const { memory } = rt;
  if (memory.tagOf(block) !== Tag.Custom) return null;
  switch (customKindOf(memory, block)) {
    case CustomKind.Bigarray: {
      const start = storageOf(memory, block);
      const storage = rt.bigarrays.find(start);
      if (storage === undefined) return null;
      const size = elementsSize(storage.sizeBytes, kindOf(memory, block));
      return { kind: 'bigarray', key: `bigarray:${start}`, size };
    }
    case CustomKind.Channel: {
      const channel = rt.channels.find(memory.load(payloadOf(block)));
      return channel ? channelBuffer(channel) : null;
    }
    case CustomKind.Owner: {
      const region = rt.outside.regionAt(memory.load(payloadOf(block)));
      return region && !region.freed ? regionBuffer(region) : null;
    }
    default:
      return null;
  }
}

export const unwrittenBytes = ({ isOutput, cursor }: Channel): number => (isOutput ? cursor : 0);

/** The runtime keeps a name as bytes, one to a character. */
export function fileOf({ name }: Channel): Sentence {
  if (name === '') return say`a descriptor`;
  const bytes = Uint8Array.from(name, (character) => character.charCodeAt(0));
  return [code(new TextDecoder().decode(bytes))];
}

export function channelNote(channel: Channel): Sentence {
  if (channel.descriptor === CLOSED)
    return say`${fileOf(channel)} is closed, but its buffer lasts as long as the channel.`;
  const unwritten = unwrittenBytes(channel);
  const waiting = unwritten > 0 ? `, with ${count(unwritten, 'byte')} unwritten` : '';
  return say`The buffer of ${fileOf(channel)}, open for ${channel.isOutput ? 'writing' : 'reading'}${waiting}.`;
}

/** Null unless the bigarray shows less than the storage that it keeps alive. */
export function sliceNote(rt: FrozenRuntime, array: Block, buffer: OutsideBuffer): Sentence | null {
  const { start, end } = rt.bigarrays.dataRange(array);
  const whole = buffer.size[64].outsideBytes;
  if (end - start === whole) return null;
  return say`A slice of ${count(end - start, 'byte')} keeps all of the bigarray that it was cut from.`;
}
