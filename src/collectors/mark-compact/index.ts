import type { CollectorPlugin } from '../../explain/collector-plugin';
import about from './about';
import { MarkCompact } from './collector';
import { markCompactWords } from './view/sentences';
import { viewOf } from './view/view';

const plugin: CollectorPlugin<MarkCompact> = {
  about,
  make: (host) => new MarkCompact(host),
  view: viewOf,
  words: markCompactWords,
};

export default plugin;
