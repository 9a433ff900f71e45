import type { CollectorPlugin } from '../../explain/collector-plugin';
import about from './about';
import { Copying } from './collector';
import { copyingWords } from './view/sentences';
import { viewOf } from './view/view';

const plugin: CollectorPlugin<Copying> = {
  about,
  make: (host) => new Copying(host),
  view: viewOf,
  words: copyingWords,
};

export default plugin;
