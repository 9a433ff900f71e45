/** Why a move is wrong. */
import { capitalised, say } from '../../../protocol/sentence';
import type { Refusal } from '../../core/exercise';
import { blockSpot, type Pointer } from '../shared/graph';
import { named } from '../shared/words';
import { copyOf, ghostSpot } from './board';
import { SCAN, actFor, duePointers, type FromSpace, type State } from './cheney';
import { slotWords } from './words';

/** `pointer` is absent for a move of the scan pointer. */
function outOfTurn(state: State, due: Pointer | undefined, pointer?: Pointer): Refusal {
  if (due && !due.from) {
    const reason = say`The scan starts only when every root has been taken, and ${slotWords(due)}
      still leads to ${named(due.to)} in from-space.`;
    return { fault: 'roots-first', reason, lit: [due.id] };
  }
  if (!pointer) {
    const reason = say`${capitalised(slotWords(due!))} still leads to ${named(due!.to)} in
      from-space, which is about to be emptied. The scan never comes back to mend it.`;
    return { fault: 'scan-too-soon', reason, lit: [due!.id] };
  }
  const copy = state.copies[state.scanned];
  if (pointer.from !== copy) {
    const reason = say`The scan pointer is at ${named(copyOf(copy))}, and has not come to
      ${named(copyOf(pointer.from!))}. Copies wait their turn, in the order in which they lie.`;
    return { fault: 'ahead-of-scan', reason, lit: [SCAN.on!, blockSpot(copy)] };
  }
  const reason = say`The scan reads a copy word by word, so it comes to ${slotWords(due!)} first.`;
  return { fault: 'field-order', reason, lit: [due!.id] };
}

/** Null if the move is right. */
export function refusalOf(
  space: FromSpace,
  state: State,
  act: string,
  pointer?: Pointer,
): Refusal | null {
  const due = duePointers(space, state);
  const isInTurn = pointer ? due.includes(pointer) : due.length === 0;
  if (!isInTurn) return outOfTurn(state, due.at(0), pointer);
  if (!pointer || act === actFor(state, pointer)) return null;
  const { id, to } = pointer;
  if (act === 'forward') {
    const reason = say`${named(to)} has not been copied yet, so it has no [[forwarding pointer]] to
      follow.`;
    return { fault: 'nothing-to-follow', reason, lit: [id, blockSpot(to)] };
  }
  const first = state.turned.find((each) => each.to === to)!;
  const reason = say`${named(to)} is a ghost: it was copied for ${slotWords(first)}. A second copy
    would make two blocks of one, and these pointers would no longer share it.`;
  return { fault: 'copied-twice', reason, lit: [id, ghostSpot(to), first.id] };
}
