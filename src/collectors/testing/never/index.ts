import type { CollectorPlugin } from '../../../explain/collector-plugin';
import { say } from '../../../protocol/sentence';
import about from './about';
import { NeverCollects } from './collector';

const plugin: CollectorPlugin<NeverCollects> = {
  about,
  make: (host) => new NeverCollects(host),
  view: ({ space }) => ({
    spaces: [
      {
        area: 'heap',
        title: 'Heap',
        purpose: 'nothing is ever freed',
        regions: () =>
          space.chunks.map(({ start, end, fill }) => ({ start, end, used: { start, end: fill } })),
      },
    ],
  }),
  words: {
    narrators: {},
    heapAtStart: () => say`a heap that only grows`,
    effectOfCall: () => say`nothing is ever collected`,
  },
};

export default plugin;
