/** What the exercise says of a state, and of a move that is right. */
import type { Sentence } from '../../../protocol';
import { capitalised, count, say, words } from '../../../protocol/sentence';
import type { Hint } from '../../core/exercise';
import { blockSpot, type Pointer } from '../shared/graph';
import { named, pointerWords } from '../shared/words';
import { copyOf, oldSpot } from './board';
import {
  SCAN,
  actFor,
  duePointers,
  nextMove,
  waitingIn,
  wordOfCopy,
  type FromSpace,
  type State,
} from './cheney';

/** The fields that the student works on are those of copies. */
export const slotWords = (pointer: Pointer): Sentence =>
  pointerWords({ ...pointer, from: pointer.from && { ...pointer.from, ...copyOf(pointer.from) } });

export function taskWords(space: FromSpace, state: State): Sentence {
  if (waitingIn(space, state, null).length > 0) {
    return say`Press each [[root]], in any order: copy its block to [[to-space]], or forward it if
      that block has been copied already. Then you will scan the copies, where only one order is right.`;
  }
  if (nextMove(space, state)) {
    return say`Take the copy at the [[scan pointer]]. Press its pointers from left to right, to copy
      or forward each. When none leads into [[from-space]], press “scan” to move on.`;
  }
  return say`The two pointers have met, so every reachable block is in to-space, in
    [[breadth-first]] order. From-space can be emptied at a stroke.`;
}

/** For taking this pointer, or with none for moving the scan pointer. */
export function moveWords(space: FromSpace, state: State, pointer?: Pointer): Sentence {
  if (pointer) {
    const { to } = pointer;
    const copy = named(copyOf(to));
    if (actFor(state, pointer) === 'forward') {
      return say`${capitalised(slotWords(pointer))} follows the [[forwarding pointer]] in the ghost
        of ${named(to)}, and now leads to ${copy}. Nothing is copied twice.`;
    }
    return say`${named(to)} is copied to word ${wordOfCopy(state, state.copies.length)}, and leaves
      a ghost with a [[forwarding pointer]]. ${capitalised(slotWords(pointer))} now leads to ${copy}.`;
  }
  const { copies, scanned } = state;
  const passed = say`The scan pointer moves past ${named(copyOf(copies[scanned]))}`;
  const end = wordOfCopy(state, scanned + 1);
  if (scanned + 1 < copies.length) return say`${passed}, to word ${end}.`;
  const left = space.blocks.length - copies.length;
  const garbage =
    left === 0
      ? 'There was no garbage.'
      : say`The garbage, ${count(left, 'block')}, cost it nothing.`;
  return say`${passed}, and meets the free pointer. The collector has copied ${words(end)}.
    ${garbage}`;
}

export function hintsFor(space: FromSpace, state: State): Hint[] {
  const [pointer] = duePointers(space, state);
  const rule = say`A pointer to a white block copies it to the [[free pointer]]. A pointer to a ghost
    is forwarded to the copy. The scan moves on once its copy has no pointer left into from-space.`;
  if (!pointer) {
    const copy = state.copies[state.scanned];
    return [
      { text: rule },
      {
        text: say`The scan is at ${named(copyOf(copy))}. Does any field of it lead into from-space?`,
        lit: [blockSpot(copy)],
      },
      { text: say`Press “scan”, to move it past ${named(copyOf(copy))}.`, lit: [SCAN.on!] },
    ];
  }
  const { id, to } = pointer;
  const act = actFor(state, pointer) === 'copy' ? say`copy ${named(to)}` : 'forward it';
  return [
    { text: rule },
    {
      text: say`Take ${slotWords(pointer)} next. It leads to ${named(to)} in from-space. Is that a
        ghost?`,
      lit: [id, oldSpot(state, to)],
    },
    { text: say`Press ${slotWords(pointer)}, and ${act}.`, lit: [id] },
  ];
}
