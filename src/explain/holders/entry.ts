import { NO_BLOCK, type Holder, type Sentence, type Sizes } from '../../protocol';
import type { Scene } from '../scene';
import { count, say } from '../../protocol/sentence';
import { channelNote, sliceNote } from './buffers';
import type { Share } from './remainder';
import { noSize } from './sizes';

const MAX_BUFFER_NOTES = 3;

/** A holder is described only if it is large enough to be listed. */
export interface Entry {
  size: Sizes;
  describe(): Holder;
}

export function holderOf(
  key: string,
  name: Sentence,
  size: Sizes,
  details: Partial<Holder>,
): Holder {
  const unshared = { shared: noSize(), sharers: { items: [], total: 0 } };
  return {
    key,
    name,
    size,
    rootKey: null,
    target: NO_BLOCK,
    parts: [],
    notes: [],
    ...unshared,
    ...details,
  };
}

export function entryOf(
  scene: Scene,
  key: string,
  name: Sentence,
  { size, buffers }: Pick<Share, 'size' | 'buffers'>,
  details: Partial<Holder> = {},
): Entry {
  const describe = (): Holder =>
    holderOf(key, name, size, { notes: bufferNotes(scene, buffers), ...details });
  return { size, describe };
}

export function bufferNotes({ rt }: Scene, buffers: Share['buffers']): Sentence[] {
  const notes = buffers.flatMap(({ buffer, handle }) => {
    if (buffer.kind === 'channel') return [channelNote(buffer.channel)];
    const note = buffer.kind === 'bigarray' ? sliceNote(rt, handle, buffer) : null;
    return note ? [note] : [];
  });
  if (notes.length <= MAX_BUFFER_NOTES) return notes;
  const shown = notes.slice(0, MAX_BUFFER_NOTES - 1);
  return [...shown, say`And ${count(notes.length - shown.length, 'more such buffer')}.`];
}
