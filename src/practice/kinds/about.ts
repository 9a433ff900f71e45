/** What the list of exercises says of each kind, without loading it. */
import type { KindName } from '../core/names';

export interface KindAbout {
  title: string;
  /** What the student does. */
  does: string;
  /** What each level is sure to have. */
  levels: [string, string, string];
}

export const ABOUT: Record<KindName, KindAbout> = {
  reachability: {
    title: 'Reachability',
    does: 'Pick the garbage, then cut a block free',
    levels: ['A tree', 'Sharing', 'Live and dead cycles'],
  },
  layout: {
    title: 'Layout',
    does: 'Build a value’s blocks, word by word',
    levels: ['Tuples, records and lists', 'Variants and strings', 'Floats and sharing'],
  },
  promotion: {
    title: 'Promotion',
    does: 'Say what survives a minor collection',
    levels: ['Young blocks only', 'An old-to-young pointer', 'A dead old block'],
  },
  marking: {
    title: 'Marking',
    does: 'Take blocks from white to grey to black',
    levels: ['A tree', 'Sharing', 'Live and dead cycles'],
  },
  barrier: {
    title: 'Write barrier',
    does: 'Say which stores must be remembered',
    levels: [
      'Old and young',
      'An integer, a chain and a young root',
      'Stores that are overwritten',
    ],
  },
  allocation: {
    title: 'Allocation',
    does: 'Sweep, merge, and place a request',
    levels: ['Holes that touch', 'The policies differ', 'Ties, and going round'],
  },
  compaction: {
    title: 'Compaction',
    does: 'Give each live block its new address',
    levels: ['Blocks of one size', 'Mixed sizes', 'Pointers to update'],
  },
  copying: {
    title: 'Copying',
    does: 'Copy, forward, and move the scan pointer',
    levels: ['Two trees', 'Sharing', 'Sharing and a cycle'],
  },
  counting: {
    title: 'Reference counting',
    does: 'Keep the counts, and find the leak',
    levels: ['One leak', 'A cascade', 'A leak that holds more'],
  },
  finalisers: {
    title: 'Finalisers',
    does: 'Order finalisers and weak clearings',
    levels: ['Finalisers', 'Weak pointers too', 'Two collections'],
  },
};
