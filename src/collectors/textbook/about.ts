/** The pieces of `CollectorAbout` that textbook collectors share. They are in the first download. */
import type { ActivityAbout, CollectorAbout } from '../../protocol';

export const COLLECTION_KINDS = [
  'collectionStart',
  'collectionEnd',
  'heapGrow',
  'heapShrink',
  'ephemeronKeep',
] as const;

export const TEXTBOOK_ABOUT = {
  // At least two pages. The classroom's can be seen whole, and fills up within a short program.
  heapWords: { classroom: { min: 32, default: 96 }, real: { min: 1024, default: 126_976 } },
  marks: {
    cycle: { name: 'collection', meaning: 'A collection starts.' },
    growth: { name: 'heap grows', meaning: 'The heap gets another chunk.' },
  },
  grains: [{ key: 'cycle', title: 'by collection', events: ['collectionStart'] }],
} satisfies Partial<CollectorAbout>;

// For those that use `ThreeColourMarker`

export const MARKING_KINDS = ['markRoot', 'markFind', 'markScanned'] as const;

export const MARKING_ACTIVITY: ActivityAbout = {
  key: 'mark',
  name: 'mark',
  title: 'Marking',
  colour: 'black',
  meaning: 'The collector finds what is reachable.',
};

export const WORK_LIST_PANEL = 'Work list';
