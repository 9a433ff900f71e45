/** The hunts, easiest first. Nothing here may give a leak away. */
import type { Hunt } from './hunt';

interface Listed {
  title: string;
  about: string;
  load(): Promise<{ default: Hunt }>;
}

export const HUNTS = {
  pages: {
    title: 'The news site',
    about: 'It grows with every day that it stays up.',
    load: () => import('./pages'),
  },
  chat: {
    title: 'The chat room',
    about: 'It never has more than four guests, and still it grows.',
    load: () => import('./chat'),
  },
  jobs: {
    title: 'The print server',
    about: 'Two jobs are waiting, and it has the memory of thirty.',
    load: () => import('./jobs'),
  },
  reports: {
    title: 'The yearly report',
    about: 'Twelve short rows take over a thousand words.',
    load: () => import('./reports'),
  },
  sensor: {
    title: 'The greenhouse',
    about: 'A record of three fields grows by the minute.',
    load: () => import('./sensor'),
  },
} satisfies Record<string, Listed>;

export type HuntName = keyof typeof HUNTS;

export const HUNT_NAMES = Object.keys(HUNTS) as HuntName[];

export const isHuntName = (name: string): name is HuntName => Object.hasOwn(HUNTS, name);
