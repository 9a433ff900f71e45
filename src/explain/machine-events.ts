/** The events that happen under every collector, described as a collector describes its own. */
import { GcEvent, MemprofCallback } from '../machine/events';
import { NULL, fieldSlot } from '../memory/value';
import { WHOEVER_IS_RUNNING, type EventType } from './collector-events';

const activity = WHOEVER_IS_RUNNING;

export const MACHINE_EVENTS: Readonly<Record<GcEvent, EventType>> = {
  [GcEvent.Watchpoint]: { kind: 'watchpoint' },
  [GcEvent.Allocate]: {
    kind: 'allocate',
    routineIn: 'program',
    block: 'a',
    tag: 'new',
    arrows: (block) => [{ fieldsOf: block }],
  },
  [GcEvent.Write]: {
    kind: 'write',
    routineIn: 'program',
    slot: 'a',
    isStore: true,
    tag: 'written',
  },
  [GcEvent.Output]: {
    kind: 'output',
    activity: (_stream, _length, isWarning) => (isWarning ? activity : 'program'),
  },
  [GcEvent.Request]: { kind: 'request' },
  [GcEvent.End]: { kind: 'end' },
  [GcEvent.WeakClear]: {
    kind: 'weakClear',
    activity,
    block: 'c',
    slot: fieldSlot,
    tag: 'weak pointer cleared',
    arrows: (holder, field, dead) => [{ from: fieldSlot(holder, field), to: dead, kind: 'lost' }],
  },
  [GcEvent.FinaliserWatch]: { kind: 'finaliserWatch', block: 'b', tag: 'gets a finaliser' },
  [GcEvent.FinaliserQueue]: {
    kind: 'finaliserQueue',
    activity,
    block: 'b',
    tag: 'dead: finaliser queued',
  },
  [GcEvent.FinaliserRevive]: { kind: 'finaliserRevive', activity, block: 'b', tag: 'revived' },
  [GcEvent.FinaliserRun]: {
    kind: 'finaliserRun',
    activity: 'finaliser',
    block: 'b',
    tag: 'finaliser runs',
  },
  [GcEvent.FinaliserDone]: { kind: 'finaliserDone', activity: 'finaliser', tag: 'finaliser done' },
  [GcEvent.FinaliserRelease]: { kind: 'finaliserRelease', tag: 'released' },
  [GcEvent.CustomFinalise]: { kind: 'customFinalise', activity, block: 'a', tag: 'finalised' },
  [GcEvent.MemprofSample]: { kind: 'memprofSample', block: 'a', tag: 'sampled' },
  [GcEvent.MemprofCall]: {
    kind: 'memprofCall',
    block: (callback, block) => (callback < MemprofCallback.DeallocMinor ? block : NULL),
    tag: 'reported',
  },
  [GcEvent.OutsideAllocate]: { kind: 'outsideAllocate', block: 'a', tag: 'new' },
  [GcEvent.OutsideFree]: { kind: 'outsideFree', activity, tag: 'freed' },
  [GcEvent.Hazard]: { kind: 'hazard', activity, mark: 'hazard', tag: 'hazard' },
  [GcEvent.FiberStart]: { kind: 'fiberStart' },
  [GcEvent.Perform]: {
    kind: 'perform',
    block: 'a',
    tag: 'takes the stack',
    arrows: (block) => [{ fieldsOf: block }],
  },
  [GcEvent.Resume]: { kind: 'resume' },
  [GcEvent.FiberEnd]: { kind: 'fiberEnd' },
  [GcEvent.FiberDrop]: { kind: 'fiberDrop', activity, block: 'b', tag: 'dropped' },
  [GcEvent.Unhandled]: { kind: 'unhandled', block: 'b', tag: 'raised' },
  [GcEvent.ThreadStart]: { kind: 'threadStart' },
  [GcEvent.ThreadSwitch]: { kind: 'threadSwitch', tag: 'changed' },
  [GcEvent.ThreadWait]: { kind: 'threadWait', block: 'b' },
  [GcEvent.ThreadWake]: { kind: 'threadWake', block: 'c' },
  [GcEvent.ThreadEnd]: { kind: 'threadEnd', tag: 'changed' },
  [GcEvent.Lock]: { kind: 'lock', block: 'a', tag: 'locked' },
  [GcEvent.Unlock]: { kind: 'unlock', block: 'a', tag: 'unlocked' },
  [GcEvent.LockRefused]: { kind: 'lockRefused', block: 'a', tag: 'already held' },
};

/** A `FinaliserRun` whose finaliser is an alarm that has not been deleted. */
export const ALARM_RING: EventType = {
  ...MACHINE_EVENTS[GcEvent.FinaliserRun],
  kind: 'alarmRing',
  tag: 'alarm rings',
};
