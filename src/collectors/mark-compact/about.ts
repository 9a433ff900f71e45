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
  name: 'mark-compact',
  title: 'Mark-compact',
  summary: 'Marks what the roots reach, then slides it together, so the free space is one piece.',
  order: 30,
  load: () => import('./index'),
  settings: [],
  activities: [
    MARKING_ACTIVITY,
    {
      key: 'addresses',
      name: 'new addresses',
      title: 'Pass 1: addresses',
      colour: 'blue',
      meaning: 'Each live block is told where it will go.',
    },
    {
      key: 'pointers',
      name: 'update',
      title: 'Pass 2: pointers',
      colour: 'violet',
      meaning: 'Pointers are given the new addresses.',
    },
    {
      key: 'moves',
      name: 'slide',
      title: 'Pass 3: moves',
      colour: 'green',
      meaning: 'The live blocks slide together.',
    },
  ],
  eventKinds: [
    ...COLLECTION_KINDS,
    ...MARKING_KINDS,
    ...['addressesStart', 'assign', 'skip', 'pointersStart', 'update'],
    ...['movesStart', 'move', 'compacted'],
  ],
  panels: [WORK_LIST_PANEL],
  details: () => import('./details'),
  glossary: () => import('./glossary'),
  lessons: { words: () => import('./lesson-words') },
};

export default about;
