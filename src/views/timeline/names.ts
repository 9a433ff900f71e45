/** What the timeline's marks are called under a collector, and what they mean. */
import type { CollectorAbout, MarkKind, Named } from '../../protocol';

/** The most notable first: where marks would overlap, the earliest here is drawn. */
export const MARKS_BY_RANK: readonly MarkKind[] = [
  'hazard',
  'intervention',
  'alarm',
  'finaliser',
  'compaction',
  'growth',
  'request',
  'cycle',
];

export type MarkNames = Partial<Record<MarkKind, Named>>;

/** Of the marks that there can be under the collector. */
export const markNamesOf = ({ marks }: CollectorAbout): MarkNames => ({
  hazard: { name: 'hazard', meaning: 'Memory outside the heap is misused.' },
  intervention: { name: 'your call', meaning: 'Something you did with “Do it now”.' },
  alarm: { name: 'alarm', meaning: 'An alarm rings.' },
  finaliser: { name: 'finaliser', meaning: 'A finaliser is called.' },
  request: { name: 'Gc call', meaning: 'The program calls the collector itself.' },
  ...marks,
});
