/** Pass 2: why an address is right or wrong for a pointer. */
import type { Sentence } from '../../../protocol';
import { capitalised, say } from '../../../protocol/sentence';
import type { Hint, Refusal } from '../../core/exercise';
import { blockSpot, type Pointer } from '../shared/graph';
import { named, pointerWords } from '../shared/words';
import { addressOf, type Key } from './key';
import { oldSpot } from './state';

export function refuseDeadPointer({ id, from }: Pointer): Refusal {
  const reason = say`${named(from!)} is garbage, so nothing will read its fields again. Only roots
    and the fields of live blocks are updated.`;
  return { fault: 'dead-pointer', reason, lit: [id] };
}

function whatIsAt(key: Key, word: number): Sentence {
  for (const [block, { address }] of key.assigned) {
    if (word === address) return say`the start of ${named(block)}`;
    if (word < address + block.words) return say`inside ${named(block)}`;
  }
  return say`free`;
}

export function refuseValue(key: Key, pointer: Pointer, typed: number): Refusal {
  const { id, to } = pointer;
  const lit = [id, oldSpot(to)];
  const there = whatIsAt(key, typed);
  if (typed === to.place.word) {
    const reason = say`Word ${typed} is where ${named(to)} was. After the move that word is ${there},
      so ${pointerWords(pointer)} must change.`;
    return { fault: 'stale', reason, lit };
  }
  const reason = say`After the move, word ${typed} is ${there}. But ${pointerWords(pointer)} holds
    ${to.place.word}, the old address of ${named(to)}, and must lead to the start of that block.`;
  return { fault: 'astray', reason, lit };
}

export function updateWords(key: Key, pointer: Pointer): Sentence {
  const { to } = pointer;
  const subject = capitalised(pointerWords(pointer));
  const address = addressOf(key, to);
  return address === to.place.word
    ? say`${subject} keeps ${address}, since ${named(to)} does not move.`
    : say`${subject} changes from ${to.place.word} to ${address}, and so still leads to ${named(to)}.`;
}

export function pointerHints(key: Key, pointer: Pointer): Hint[] {
  const { id, to } = pointer;
  return [
    {
      text: say`A [[pointer]] still holds its block’s old address. Find the block at that word in
        Before, and give the pointer that block’s new address.`,
    },
    {
      text: say`${capitalised(pointerWords(pointer))} holds ${to.place.word}. In Before, that is
        ${named(to)}. Where has it gone?`,
      lit: [id, oldSpot(to)],
    },
    {
      text: say`Press ${pointerWords(pointer)}, and give it ${addressOf(key, to)}.`,
      lit: [id, blockSpot(to)],
    },
  ];
}
