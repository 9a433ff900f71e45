import type { Sentence } from '../../../protocol';
import { count, say, words } from '../../../protocol/sentence';
import type { Move } from '../../core/board';
import type { Puzzle, SheetPart, Verdict } from '../../core/exercise';
import { blockSpot } from '../shared/graph';
import { addressHints, refuseAddress, refuseDead, slideWords } from './addresses';
import { boardOf } from './board';
import { addressOf, wordsIn } from './key';
import { pointerHints, refuseDeadPointer, refuseValue, updateWords } from './pointers';
import { blocksLeft, pointersLeft, type State, type Task } from './state';

function taskWords(task: Task, state: State): Sentence {
  const blocks = blocksLeft(task, state).length;
  const pointers = pointersLeft(task, state).length;
  if (blocks > 0) {
    return say`Marking is over, and the live blocks are to slide together from word 0. In any order,
      press each and type its [[new address]]: the number of the word that its header goes to.`;
  }
  if (pointers > 0) {
    return say`Pointers still hold old addresses. In any order, press each root and each pointer in a
      live block, and type what it must hold, even if that is the same (${pointers} to go).`;
  }
  return say`[[Compaction|compaction]] has kept the live blocks in their order, and left the free
    words in one piece. The next block needs no search: it goes straight after the last.`;
}

function accept(task: Task, state: State, said: Sentence): Verdict<State> {
  if (blocksLeft(task, state).length + pointersLeft(task, state).length > 0) return { state, said };
  const liveWords = wordsIn([...task.assigned.keys()]);
  return {
    state,
    said: say`${said} With ${words(task.totalWords - liveWords)} won back from
      ${count(task.blocks.length - task.assigned.size, 'dead block')}, the heap is free from word
      ${liveWords} on.`,
  };
}

function play(task: Task, state: State, { act, on, value }: Move): Verdict<State> {
  const typed = Number(value);
  if (act === 'address') {
    const block = task.blocks.find((each) => blockSpot(each) === on)!;
    if (!task.assigned.has(block)) return refuseDead(task, block);
    if (typed !== addressOf(task, block)) return refuseAddress(task, state, block, typed);
    return accept(task, [...state, on!], slideWords(task, block));
  }
  const pointer = task.pointers.find(({ id }) => id === on)!;
  if (!task.toUpdate.includes(pointer)) return refuseDeadPointer(pointer);
  if (typed !== addressOf(task, pointer.to)) return refuseValue(task, pointer, typed);
  return accept(task, [...state, on!], updateWords(task, pointer));
}

function realMove(task: Task, state: State): Move | null {
  const [block] = blocksLeft(task, state);
  if (block) return { act: 'address', on: blockSpot(block), value: addressOf(task, block) };
  const [pointer] = pointersLeft(task, state);
  return pointer ? { act: 'update', on: pointer.id, value: addressOf(task, pointer.to) } : null;
}

function sheetOf(task: Task): SheetPart[] {
  const blocks = blocksLeft(task, []);
  const pointers = pointersLeft(task, []);
  const more = task.asksPointers
    ? ' Then write what each root, and each pointer in a live block, must hold.'
    : '';
  return [
    {
      task: say`Marking is over, and the live blocks are to slide together from word 0. Draw each in
        After, with its new address.${more}`,
      board: boardOf(task, [], false),
      answer: [
        ...blocks.map((block) => slideWords(task, block)),
        ...pointers.map((pointer) => updateWords(task, pointer)),
      ],
      answerBoard: boardOf(
        task,
        [...blocks.map(blockSpot), ...pointers.map(({ id }) => id)],
        false,
      ),
    },
  ];
}

export const puzzleFor = (task: Task): Puzzle<State> => ({
  step: task.step,
  start: [],
  scene: (state) => ({ task: taskWords(task, state), board: boardOf(task, state) }),
  play: (state, move) => play(task, state, move),
  realMove: (state) => realMove(task, state),
  hints(state) {
    const [block] = blocksLeft(task, state);
    return block ? addressHints(task, block) : pointerHints(task, pointersLeft(task, state)[0]);
  },
  showing(state) {
    const [block] = blocksLeft(task, state);
    const later = pointersLeft(task, state).length > 0 ? task.pointersStep : task.step;
    const from = block ? task.assigned.get(block)!.step - 1 : later;
    return { from, to: task.endStep, view: 'map' };
  },
  sheet: () => sheetOf(task),
});
