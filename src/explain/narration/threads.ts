import { GcEvent } from '../../machine/events';
import type { Narrators } from '../collector-words';
import { say } from '../sentence';

export const threadNarrators: Narrators = {
  [GcEvent.ThreadStart]: () => say`A thread is made.`,
  [GcEvent.ThreadSwitch]: () => say`Another thread runs.`,
  [GcEvent.ThreadWait]: () => say`The thread waits.`,
  [GcEvent.ThreadWake]: () => say`A thread can run again.`,
  [GcEvent.ThreadEnd]: () => say`The thread ends.`,
  [GcEvent.Lock]: () => say`The thread locks a mutex.`,
  [GcEvent.Unlock]: () => say`The thread unlocks a mutex.`,
  [GcEvent.LockRefused]: () => say`The thread already holds this mutex.`,
};
