import type { CollectorPlugin } from '../../explain/collector-plugin';
import type { CollectorAbout } from '../../protocol';
import {
  COLLECTION_KINDS,
  MARKING_ACTIVITY,
  MARKING_KINDS,
  TEXTBOOK_ABOUT,
  WORK_LIST_PANEL,
} from '../textbook/about';

const about: CollectorAbout<CollectorPlugin> = {
  ...TEXTBOOK_ABOUT,
  name: 'mark-sweep',
  title: 'Mark-sweep',
  summary: 'Marks what the roots reach, then frees the rest where it lies. Nothing moves.',
  order: 20,
  load: () => import('./index'),
  settings: [
    {
      key: 'marking',
      title: 'Marking',
      choices: [
        {
          value: 'stop-the-world',
          title: 'Stop the world',
          meaning: 'The program waits for the whole collection.',
        },
        {
          value: 'insertion',
          title: 'Incremental, insertion barrier',
          meaning: 'Marking takes turns with the program. A block turns grey when it is stored.',
        },
        {
          value: 'deletion',
          title: 'Incremental, deletion barrier',
          meaning:
            'Marking takes turns with the program. A block turns grey when a pointer to it is overwritten.',
        },
        {
          value: 'none',
          title: 'Incremental, no barrier',
          meaning:
            'Marking takes turns with the program, and can miss a live block. The run stops there, and shows how.',
          isUnsafe: true,
        },
      ],
    },
  ],
  activities: [
    MARKING_ACTIVITY,
    {
      key: 'sweep',
      name: 'sweep',
      title: 'Sweeping',
      colour: 'blue',
      meaning: 'Blocks that were not marked are freed.',
    },
  ],
  eventKinds: [
    ...COLLECTION_KINDS,
    ...MARKING_KINDS,
    ...['sweepStart', 'sweepKeep', 'sweepFree', 'sweepMerge', 'fragmented'],
    ...['turnStart', 'turnEnd', 'hurry', 'rescan'],
    ...['insertionMark', 'initialMark', 'deletionMark', 'weakMark'],
    ...['lost', 'lostBehind', 'lostPath'],
  ],
  panels: [WORK_LIST_PANEL, 'Free list'],
  details: () => import('./details'),
  lessons: { words: () => import('./lesson-words') },
  glossary: () => import('./glossary'),
};

export default about;
