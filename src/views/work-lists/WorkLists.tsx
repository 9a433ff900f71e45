import type { ComponentType, JSX } from 'react';
import { useRun } from '../../app';
import type { Snapshot, WorkLists as Work } from '../../protocol';
import { Fold, formatCount, InSight } from '../common';
import { Copies, Marking, RememberedSet } from './BlockLists';
import { FreeLists } from './FreeLists';
import { relevantLists, type ListName } from './relevance';
import { WeakPointers } from './WeakPointers';
import './work-lists.css';

interface WorkList {
  name: ListName;
  title: string;
  summary(work: Work): string;
  Body: ComponentType<{ snapshot: Snapshot }>;
}

const countOr = (none: string, count: number, noun: string): string =>
  count === 0 ? none : formatCount(count, noun);

const LISTS: WorkList[] = [
  {
    name: 'remembered',
    title: 'Remembered set',
    summary: ({ rememberedSet }) => countOr('empty', rememberedSet.total, 'field'),
    Body: RememberedSet,
  },
  {
    name: 'copies',
    title: 'Copies to scan',
    summary: ({ copies }) => countOr('none', copies.total, 'block'),
    Body: Copies,
  },
  {
    name: 'marking',
    title: 'Mark stack',
    summary: ({ markQueue, markStack }) =>
      countOr('empty', markQueue.total + markStack.total, 'block'),
    Body: Marking,
  },
  {
    name: 'free',
    title: 'Free lists',
    summary: ({ freeLists: { policy, blockCount } }) =>
      `${policy}, ${countOr('empty', blockCount, 'block')}`,
    Body: FreeLists,
  },
  {
    name: 'weak',
    title: 'Weak pointers',
    summary: ({ weak }) => (weak.total === 0 ? 'none' : `in ${formatCount(weak.total, 'place')}`),
    Body: WeakPointers,
  },
];

/** What the collector will do next. */
export default function WorkLists(): JSX.Element | null {
  const snapshot = useRun((state) => state.snapshot);
  if (!snapshot) return null;
  const relevant = relevantLists(snapshot);
  const { activity, event } = snapshot;
  // While the program runs, the panel stays where the reader has put it. The start of a slice and
  // a finaliser's steps have panels of their own to show.
  const isElsewhere = event.kind === 'sliceStart' || event.finaliser !== null;
  const isBusy = !isElsewhere && (activity !== 'program' || event.kind.startsWith('fit'));
  return (
    <>
      {LISTS.map(({ name, title, summary, Body }) => (
        <Fold
          key={name}
          title={title}
          summary={summary(snapshot.work)}
          open={relevant.includes(name)}
        >
          <Body snapshot={snapshot} />
          <InSight cue={isBusy && relevant.at(-1) === name ? activity : null} />
        </Fold>
      ))}
    </>
  );
}
