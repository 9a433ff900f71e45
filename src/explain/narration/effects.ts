import { GcEvent } from '../../machine/events';
import type { Narrators } from '../collector-words';
import { say } from '../sentence';

export const effectNarrators: Narrators = {
  [GcEvent.FiberStart]: () => say`A handler starts its code on a stack of its own.`,
  [GcEvent.Perform]: () => say`An effect is performed, and its handler is given the continuation.`,
  [GcEvent.Resume]: () => say`A continuation is resumed.`,
  [GcEvent.FiberEnd]: () => say`A handler’s code ends, and its stack goes.`,
  [GcEvent.FiberDrop]: () => say`A continuation is dead, and was never resumed.`,
  [GcEvent.Unhandled]: () => say`No handler takes the effect.`,
};
