import type { CollectorWords } from '../../../../explain/collector-words';
import { say } from '../../../../protocol/sentence';
import { GcCall } from '../../../../machine/events';
import { collectionNarrators } from '../../../textbook/view/sentences/collection';
import {
  MARKING_DEATH_WORDS,
  MARKING_NARRATORS,
  TURNS_GREY,
} from '../../../textbook/view/sentences/marking';
import { bumpRoomTaken, effectOfCall, heapAtStart } from '../../../textbook/view/sentences/program';
import { blockWords } from './blocks';
import { passNarrators } from './passes';

export const markCompactWords: CollectorWords = {
  narrators: {
    ...collectionNarrators(
      say`the collector will [[mark|marking]] all that the [[roots|root]] reach, and [[slide it together|compaction]]`,
      TURNS_GREY,
    ),
    ...MARKING_NARRATORS,
    ...passNarrators,
  },
  heapAtStart,
  effectOfCall: (scene, call) =>
    call === GcCall.Compact
      ? say`the collector will run two [[collections|collection]], which compact as always, and give back any [[chunk]] left empty`
      : effectOfCall(scene, call),
  roomTaken: bumpRoomTaken,
  ...MARKING_DEATH_WORDS,
  ...blockWords,
};
