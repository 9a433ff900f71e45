import type { Explainer } from '../../explain';
import { GcEvent } from '../../machine/events';
import { NULL, headerSlot, type Address, type Block } from '../../memory/value';
import { NO_BLOCK, type StepEvent } from '../../protocol';
import type { RawEvent } from '../../explain/moment';
import { finaliserOf, otherOf, subjectIdOf, subjectOf } from '../recording/subjects';
import type { FrozenMoment } from './frozen-moment';

const START: StepEvent = {
  kind: 'start',
  block: NO_BLOCK,
  other: NO_BLOCK,
  focus: null,
  slot: null,
  isStore: false,
  root: null,
  move: null,
  finaliser: null,
  values: [0, 0, 0],
};

export function stretchAt(
  moment: FrozenMoment,
  address: Address,
  words?: number,
): StepEvent['focus'] {
  const place = moment.placeOf(address);
  if (place === null) return null;
  const contents = moment.contentsOf(place.area);
  return { ...place, words: words ?? contents.endWord(contents.entryAt(place.word)) - place.word };
}

function focusOf(moment: FrozenMoment, event: RawEvent, id: number): StepEvent['focus'] {
  const around = (block: Block): StepEvent['focus'] =>
    block === NULL ? null : stretchAt(moment, headerSlot(block));
  const focus = moment.eventType?.focus?.(event.a, event.b, event.c);
  if (focus) return stretchAt(moment, focus.start, focus.words);
  // Raw memory outside the heap has no header.
  if (event.kind === GcEvent.OutsideAllocate && id === NO_BLOCK) return stretchAt(moment, event.a);
  return around(subjectOf(moment.recorder, event) || moment.addressOf(id));
}

function moveOf(moment: FrozenMoment, event: RawEvent): StepEvent['move'] {
  const source = moment.eventType?.copiedFrom ?? moment.eventType?.movedFrom;
  if (source === undefined) return null;
  const from = moment.placeOf(headerSlot(event[source]));
  const to = moment.placeOf(headerSlot(moment.eventBlock));
  return from && to && { from, to };
}

export function describeEvent(moment: FrozenMoment, explainer: Explainer): StepEvent {
  const { event, eventType, eventSlot: slot, recorder } = moment;
  if (event === null || eventType === null) return START;
  const block = subjectIdOf(recorder, event);
  return {
    kind: eventType.kind,
    block,
    other: moment.idOf(otherOf(recorder, event)),
    focus: focusOf(moment, event, block),
    slot: slot === NULL ? null : moment.placeOf(slot),
    isStore: eventType.isStore ?? false,
    root: slot === NULL ? null : explainer.rootKeyOf(slot),
    move: moveOf(moment, event),
    finaliser: finaliserOf(recorder, event) === undefined ? null : event.a,
    values: [event.a, event.b, event.c],
  };
}
