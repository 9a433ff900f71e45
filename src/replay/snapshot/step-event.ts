import { Ocaml4Event } from '../../collectors/ocaml-4/events';
import { ocaml4Of } from '../../collectors/ocaml-4/of';
import type { Explainer } from '../../explain';
import { GcEvent } from '../../machine/events';
import { NULL, WORD_BYTES, headerSlot, type Address, type Block } from '../../memory/value';
import { NO_BLOCK, type StepEvent } from '../../protocol';
import type { RawEvent } from '../../explain/moment';
import { kindOf } from '../recording/event-kinds';
import { finaliserOf, otherOf, slotOf, subjectIdOf, subjectOf } from '../recording/subjects';
import type { FrozenMoment } from './frozen-moment';

const START: StepEvent = {
  kind: 'start',
  block: NO_BLOCK,
  other: NO_BLOCK,
  focus: null,
  slot: null,
  root: null,
  move: null,
  finaliser: null,
  values: [0, 0, 0],
};

function stretchAt(moment: FrozenMoment, address: Address, words?: number): StepEvent['focus'] {
  const place = moment.placeOf(address);
  if (place === null) return null;
  const contents = moment.contentsOf(place.area);
  return { ...place, words: words ?? contents.endWord(contents.entryAt(place.word)) - place.word };
}

function focusOf(moment: FrozenMoment, event: RawEvent, id: number): StepEvent['focus'] {
  const around = (block: Block): StepEvent['focus'] =>
    block === NULL ? null : stretchAt(moment, headerSlot(block));
  switch (event.kind) {
    case Ocaml4Event.FitSkip:
    case Ocaml4Event.FitChosen:
    case Ocaml4Event.SweepMerge:
      return around(event.a);
    case Ocaml4Event.HeapGrow:
      return stretchAt(moment, event.a, event.b);
    case Ocaml4Event.MinorStart:
    case Ocaml4Event.MinorSurvivors: {
      const { pointer, end } = ocaml4Of(moment.rt).minor;
      return stretchAt(moment, pointer, (end - pointer) / WORD_BYTES);
    }
    case GcEvent.OutsideAllocate:
      return id === NO_BLOCK ? stretchAt(moment, event.a) : around(event.a);
    default:
      return around(subjectOf(moment.recorder, event) || moment.addressOf(id));
  }
}

function moveOf(moment: FrozenMoment, { kind, a, b }: RawEvent): StepEvent['move'] {
  if (kind !== Ocaml4Event.Promote && kind !== Ocaml4Event.CompactMove) return null;
  const from = moment.placeOf(headerSlot(a));
  const to = moment.placeOf(headerSlot(b));
  return from && to && { from, to };
}

export function describeEvent(moment: FrozenMoment, explainer: Explainer): StepEvent {
  const { event, recorder } = moment;
  if (event === null) return START;
  const block = subjectIdOf(recorder, event);
  const slot = slotOf(event);
  return {
    kind: kindOf(moment.rt, event),
    block,
    other: moment.idOf(otherOf(recorder, event)),
    focus: focusOf(moment, event, block),
    slot: slot === NULL ? null : moment.placeOf(slot),
    root: slot === NULL ? null : explainer.rootKeyOf(slot),
    move: moveOf(moment, event),
    finaliser: finaliserOf(recorder, event) === undefined ? null : event.a,
    values: [event.a, event.b, event.c],
  };
}
