import type { ReleaseName } from '../../protocol';
import deadlock from './deadlock.ml?raw';
import domains from './domains.ml?raw';
import effects from './effects.ml?raw';
import pools from './pools.ml?raw';
import race from './race.ml?raw';

export interface Example {
  title: string;
  summary: string;
  source: string;
  /** Left out if it runs on either. */
  release?: ReleaseName;
}

export const EXAMPLES: readonly Example[] = [
  {
    title: 'Pools',
    summary: 'Blocks of several sizes are promoted, each to a pool of its size.',
    source: pools,
    release: '5.3',
  },
  {
    title: 'Two domains',
    summary: 'Two domains build lists, and stop together to be collected.',
    source: domains,
    release: '5.3',
  },
  {
    title: 'A race',
    summary: 'A plain counter can lose updates, where an atomic one cannot.',
    source: race,
    release: '5.3',
  },
  {
    title: 'Effects',
    summary: 'A generator is suspended, resumed, and dropped with its stack.',
    source: effects,
    release: '5.3',
  },
  {
    title: 'A deadlock',
    summary: 'Two threads take two locks in opposite orders.',
    source: deadlock,
  },
];
