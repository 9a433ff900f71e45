import type { CollectorPlugin } from '../../explain/collector-plugin';
import type { CollectorAbout } from '../../protocol';
import { TEXTBOOK_ABOUT, WORK_LIST_PANEL } from '../textbook/about';

const about: CollectorAbout<CollectorPlugin> = {
  ...TEXTBOOK_ABOUT,
  name: 'reference-counting',
  title: 'Reference counting',
  summary: 'Counts the references to each block, and frees it as soon as there are none.',
  order: 10,
  load: () => import('./index'),
  settings: [
    {
      key: 'cycles',
      title: 'Cycles',
      choices: [
        {
          value: 'leak',
          title: 'Leak',
          meaning: 'Dead blocks that point to each other are never freed.',
        },
        {
          value: 'trial-deletion',
          title: 'Trial deletion',
          meaning: 'Now and then the program stops, and dead cycles are found and freed.',
        },
      ],
    },
  ],
  activities: [
    {
      key: 'recount',
      name: 'recount',
      title: 'Recounting',
      colour: 'black',
      meaning: 'A collection starts by recounting the roots.',
    },
    {
      key: 'trial',
      name: 'trial',
      title: 'Trial deletion',
      colour: 'violet',
      meaning: 'The collector looks for dead cycles.',
    },
    {
      key: 'free',
      name: 'free',
      title: 'Freeing',
      colour: 'blue',
      meaning: 'Dead blocks let go of what they point to, and are freed.',
    },
  ],
  eventKinds: [
    ...['collectionStart', 'collectionEnd', 'heapGrow', 'heapShrink'],
    ...['gainNewField', 'gainStore', 'gainRoot', 'gainData'],
    ...['loseStore', 'loseRoot', 'loseField', 'loseData', 'free'],
    ...['trialPass', 'trialSuspect', 'trialSubtract', 'trialAcquit', 'trialRestore'],
    'trialCondemn',
  ],
  grains: [{ key: 'free', title: 'by block freed', events: ['free'] }, ...TEXTBOOK_ABOUT.grains],
  panels: [WORK_LIST_PANEL, 'Free lists'],
  lessons: {
    phases: ['idle', 'subtract', 'restore', 'free'],
    words: () => import('./lesson-words'),
  },
  details: () => import('./details'),
  glossary: () => import('./glossary'),
};

export default about;
