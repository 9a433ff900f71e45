/** A textbook collector's side of what the program does. */
import type { CollectingCall } from '../../../../explain/collector-words';
import type { Scene } from '../../../../explain/scene';
import { say, words } from '../../../../protocol/sentence';
import { GcCall } from '../../../../machine/events';
import type { Block } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { textbookOf } from './collection';

export const heapAtStart = (scene: Scene): Sentence =>
  say`one [[heap]] of ${words(textbookOf(scene).heapWords)} for all its [[blocks|block]]`;

/** What `TextbookCollector.collect` does. */
export function effectOfCall(_scene: Scene, call: CollectingCall): Sentence {
  const twice = say`run a [[collection]], and then another for whatever that had to keep`;
  switch (call) {
    case GcCall.Minor:
      return say`there is no minor heap here, so the collector will run a whole [[collection]]`;
    case GcCall.MajorSlice:
      return say`this collector does not work in slices, so it will run a whole [[collection]]`;
    case GcCall.Major:
      return say`the collector will run a [[collection]] now, whether the heap is full or not`;
    case GcCall.FullMajor:
    case GcCall.Compact:
      return say`the collector will ${twice}`;
  }
}

/** `ProgramWords.roomTaken`, for a `BumpSpace`. */
export const bumpRoomTaken = (_scene: Scene, _block: Block, room: string): Sentence =>
  say`the next ${room} at the [[allocation pointer]]`;
