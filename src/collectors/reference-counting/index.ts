import type { CollectorPlugin } from '../../explain/collector-plugin';
import about from './about';
import { ReferenceCounting } from './collector';
import { countingWords } from './view/sentences';
import { viewOf } from './view/view';

const plugin: CollectorPlugin<ReferenceCounting> = {
  about,
  make: (host) => new ReferenceCounting(host),
  view: viewOf,
  words: countingWords,
};

export default plugin;
