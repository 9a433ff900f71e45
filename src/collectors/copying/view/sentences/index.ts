import type { CollectorWords, Narrator } from '../../../../explain/collector-words';
import { say, words } from '../../../../protocol/sentence';
import { TextbookEvent } from '../../../textbook/events';
import { causeOfGrowth, collectionNarrators } from '../../../textbook/view/sentences/collection';
import { deathWords } from '../../../textbook/view/sentences/deaths';
import { effectOfCall } from '../../../textbook/view/sentences/program';
import { copyingOf } from '../reading';
import { blockWords } from './blocks';
import { copyingNarrators } from './copying';

const heapGrow: Narrator = (scene, _start, chunkWords, sizeWords) =>
  say`${causeOfGrowth(scene, chunkWords, sizeWords)}, so each half grows by ${words(chunkWords)}.`;

export const copyingWords: CollectorWords = {
  narrators: {
    ...collectionNarrators(
      say`the collector will copy all that the [[roots|root]] reach to [[to-space]]`,
      say`survives, with all that it points to`,
    ),
    [TextbookEvent.HeapGrow]: heapGrow,
    ...copyingNarrators,
  },
  heapAtStart: (scene) =>
    say`a [[heap]] in two halves of ${words(copyingOf(scene).halves.from.sizeWords)}: [[from-space]] for
      its [[blocks|block]], and [[to-space]], which stands idle`,
  effectOfCall,
  roomTaken: (_scene, _block, room) => say`the next ${room} of [[from-space]]`,
  ...deathWords({
    unreached: say`is still in [[from-space]] when all that the program can reach has been copied`,
    kept: 'copied',
    activity: 'copy',
  }),
  revival: say`all that it points to is copied too: this collection frees none of it`,
  ...blockWords,
};
