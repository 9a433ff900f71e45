import type { EventKind, PlayheadGrain } from '../../protocol';

export const GRAINS: readonly { grain: PlayheadGrain; title: string }[] = [
  { grain: 'block', title: 'by block' },
  { grain: 'line', title: 'by source line' },
  { grain: 'phase', title: 'by phase' },
  { grain: 'minor', title: 'by minor collection' },
  { grain: 'cycle', title: 'by major cycle' },
  { grain: 'call', title: 'by call' },
];

/** In steps per second. */
export const SPEEDS: readonly number[] = [0.25, 0.5, 1, 2, 4, 8, 20, 60, 300, 3000, 1e5, 1e7];

/** The next speed up or down from `speed`. */
export function changeSpeed(speed: number, way: 'faster' | 'slower'): number {
  const next =
    way === 'faster'
      ? SPEEDS.find((each) => each > speed)
      : SPEEDS.findLast((each) => each < speed);
  return next ?? speed;
}

export interface EventChoice {
  title: string;
  events: EventKind[];
}

/** What a breakpoint can wait for. */
export const EVENT_CHOICES: Readonly<Record<string, EventChoice[]>> = {
  'The program': [
    { title: 'Allocation', events: ['allocate'] },
    { title: 'Write barrier', events: ['remember', 'barrierMark'] },
    { title: 'Printing', events: ['output'] },
    { title: 'A call to Gc', events: ['request'] },
    { title: 'Outside memory', events: ['outsideAllocate', 'outsideFree', 'markOutside'] },
    { title: 'Hazard', events: ['hazard'] },
    { title: 'Memprof sample', events: ['memprofSample'] },
  ],
  'The collector': [
    { title: 'Minor collection', events: ['minorStart'] },
    { title: 'Promotion', events: ['promote'] },
    { title: 'Major cycle starts', events: ['cycleStart'] },
    { title: 'Major slice', events: ['sliceStart'] },
    { title: 'A block is scanned', events: ['markScanned'] },
    { title: 'Sweep starts', events: ['sweepStart'] },
    { title: 'A block is freed', events: ['sweepFree'] },
    { title: 'Heap grows or shrinks', events: ['heapGrow', 'heapShrink'] },
    { title: 'Compaction', events: ['compactStart'] },
    { title: 'Mark stack overflow', events: ['markOverflow'] },
  ],
  'Finalisers and weak pointers': [
    { title: 'Finaliser queued', events: ['finaliserQueue'] },
    { title: 'Finaliser called', events: ['finaliserRun', 'customFinalise'] },
    { title: 'Alarm rings', events: ['alarmRing'] },
    { title: 'Weak pointer cleared', events: ['weakClear'] },
  ],
};
