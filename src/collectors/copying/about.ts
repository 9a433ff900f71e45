import type { CollectorPlugin } from '../../explain/collector-plugin';
import type { CollectorAbout } from '../../protocol';
import { COLLECTION_KINDS, TEXTBOOK_ABOUT } from '../textbook/about';

const about: CollectorAbout<CollectorPlugin> = {
  ...TEXTBOOK_ABOUT,
  name: 'copying',
  title: 'Copying',
  summary: 'Copies what the roots reach to the other half of the heap, and drops the rest unseen.',
  order: 40,
  load: () => import('./index'),
  settings: [],
  activities: [
    {
      key: 'copy',
      name: 'copy',
      title: 'Copying',
      colour: 'amber',
      meaning: 'What is reachable is copied to the other half.',
    },
  ],
  eventKinds: [
    ...COLLECTION_KINDS,
    ...['copyStart', 'copy', 'forward', 'scanned', 'survivors', 'discard', 'flip'],
  ],
  panels: ['Queue'],
  details: () => import('./details'),
  glossary: () => import('./glossary'),
  lessons: { words: () => import('./lesson-words') },
};

export default about;
