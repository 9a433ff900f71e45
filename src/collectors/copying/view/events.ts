/** What each of `../events.ts` is to replay. */
import type { EventArrow, EventType } from '../../../explain/collector-events';
import { WORD_BYTES, isScannable, type Block, type Slot } from '../../../memory/value';
import { collectionEvents } from '../../textbook/view/events';
import type { Copying } from '../collector';
import { CopyingEvent } from '../events';
import { areaOf } from './spaces';

const turnedToCopy = (slot: Slot, original: Block, copy: Block): EventArrow[] => [
  { from: slot, to: copy, kind: 'pointer', was: original },
  { from: original, to: copy, kind: 'forward' },
];

export function eventsOf(gc: Copying): Record<number, EventType> {
  const { halves, host } = gc;
  const routine = { activity: 'copy', routineIn: 'copy' } as const;
  const inFromSpace = { activity: 'copy', area: () => areaOf(gc, halves.from) } as const;
  return {
    ...collectionEvents('copy', 'copy'),
    [CopyingEvent.CopyStart]: {
      kind: 'copyStart',
      activity: 'copy',
      area: () => areaOf(gc, halves.to),
    },
    [CopyingEvent.Copy]: {
      kind: 'copy',
      ...routine,
      block: 'b',
      slot: 'c',
      copiedFrom: 'a',
      workWords: 'block',
      tag: 'copied',
      arrows: (original, copy, slot) => turnedToCopy(slot, original, copy),
    },
    [CopyingEvent.Forward]: {
      kind: 'forward',
      ...routine,
      block: 'c',
      slot: 'a',
      workWords: 1,
      tag: 'already copied',
      arrows: turnedToCopy,
    },
    [CopyingEvent.Scanned]: {
      kind: 'scanned',
      ...routine,
      block: 'a',
      workWords: (copy) =>
        isScannable(host.memory.tagOf(copy)) ? host.memory.sizeOf(copy) + 1 : 0,
      tag: 'scanned',
      manner: 'walk',
      arrows: (copy) => [{ fieldsOf: copy }],
    },
    [CopyingEvent.Survivors]: {
      kind: 'survivors',
      ...inFromSpace,
      dooms: (block) => halves.from.contains(block),
      focus() {
        const [{ start, fill }] = halves.from.chunks;
        return { start, words: (fill - start) / WORD_BYTES };
      },
    },
    [CopyingEvent.Discard]: { kind: 'discard', ...inFromSpace, discards: () => halves.from.chunks },
    [CopyingEvent.Flip]: { kind: 'flip', ...inFromSpace },
  };
}
