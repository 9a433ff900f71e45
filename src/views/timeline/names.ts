/** What the timeline's colours and marks are called, and what they mean. */
import type { Activity, MarkKind } from '../../protocol';

export interface Named {
  name: string;
  meaning: string;
}

export const ACTIVITY_KEY: Readonly<Record<Activity, Named>> = {
  program: { name: 'program', meaning: 'Your code allocates, writes and prints.' },
  minor: { name: 'minor', meaning: 'A minor collection copies the young survivors.' },
  mark: { name: 'mark', meaning: 'The major collector finds what is reachable.' },
  clean: { name: 'clean', meaning: 'Weak cells that point at dead blocks are emptied.' },
  sweep: { name: 'sweep', meaning: 'Blocks that were not marked are freed.' },
  compact: { name: 'compact', meaning: 'Blocks slide together, so that chunks can be let go.' },
  finaliser: { name: 'finalise', meaning: 'The function of a finaliser or an alarm is at work.' },
};

/** The most notable first: where marks would overlap, the earliest here is drawn. */
export const MARK_KEY: Readonly<Record<MarkKind, Named>> = {
  hazard: { name: 'hazard', meaning: 'Memory outside the heap is misused.' },
  intervention: { name: 'your call', meaning: 'Something you did with “Do it now”.' },
  alarm: { name: 'alarm', meaning: 'An alarm rings.' },
  finaliser: { name: 'finaliser', meaning: 'A finaliser is called.' },
  compaction: { name: 'compaction', meaning: 'A compaction starts.' },
  growth: { name: 'heap grows', meaning: 'The major heap gets another chunk.' },
  request: { name: 'Gc call', meaning: 'The program calls the collector itself.' },
  cycle: { name: 'new cycle', meaning: 'A major cycle starts.' },
};

export const MARKS_BY_RANK = Object.keys(MARK_KEY) as MarkKind[];
