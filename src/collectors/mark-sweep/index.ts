import type { CollectorPlugin } from '../../explain/collector-plugin';
import about from './about';
import type { MarkSweep } from './collector';
import { makeMarkSweep } from './make';
import { markSweepWords } from './view/sentences';
import { explainCrash } from './view/sentences/crash';
import { viewOf } from './view/view';

const plugin: CollectorPlugin<MarkSweep> = {
  about,
  make: makeMarkSweep,
  view: viewOf,
  words: markSweepWords,
  explainCrash,
};

export default plugin;
