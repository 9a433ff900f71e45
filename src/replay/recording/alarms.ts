import type { RawEvent } from '../../explain/moment';
import { GcEvent } from '../../machine/events';
import { TRUE, type Block } from '../../memory/value';
import type { Heap } from './regions';

/** An alarm's record starts with a `bool ref`, which `Gc.delete_alarm` sets to false. */
export const isAlarmActive = ({ rt: { memory }, collector }: Heap, record: Block): boolean =>
  memory.load(collector.resolve(memory.load(record))) === TRUE;

/** A deleted alarm's finaliser runs once more, and does nothing. */
export const isRing = (heap: Heap, { kind, b, c }: RawEvent): boolean =>
  kind === GcEvent.FinaliserRun && c === 1 && isAlarmActive(heap, b);
