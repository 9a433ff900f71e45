/** The first part: keep or free each block, and merge the holes that touch. */
import type { Sentence } from '../../../protocol';
import { say, words } from '../../../protocol/sentence';
import type { Move } from '../../core/board';
import type { Hint, Verdict } from '../../core/exercise';
import { listed, named } from '../shared/words';
import type { Key, SweptBlock } from './key';
import { endOf } from './policies';
import { spotOf, sweptPieces, touchingPairs, type State } from './state';

export function sweepTask(key: Key, state: State): Sentence {
  if (state.swept === key.blocks.length) {
    return say`Every block has been swept, but some holes still touch. Press one to merge it with
      its neighbour.`;
  }
  return say`[[Sweep|sweeping]] in address order, the only right one: press the block at the sweeper.
    Keep it if it is marked, and free it if not. When two holes touch, press one to merge them.`;
}

function sweep(key: Key, state: State, { act, on }: Move): Verdict<State> {
  const due = key.blocks[state.swept];
  const block = key.blocks.find((each) => spotOf(each) === on)!;
  const lit = [spotOf(due)];
  if (block !== due) {
    const reason = say`The sweeper has not come to ${named(block)} yet. It walks the heap in address
      order, and is at ${named(due)}.`;
    return { fault: 'out-of-order', reason, lit };
  }
  if (act === 'free' && !block.isDead) {
    const reason = say`${named(block)} is [[black]]: marking reached it through ${block.way!}. The program
      can still use it.`;
    return { fault: 'freed-live', reason, lit };
  }
  if (act === 'keep' && block.isDead) {
    const reason = say`${named(block)} is still [[white]] now that marking is over, so no root leads
      to it. The program can never use its ${words(block.words)} again.`;
    return { fault: 'kept-dead', reason, lit };
  }
  const said = block.isDead
    ? say`${named(block)} was white, and is now a hole of ${words(block.words)}.`
    : say`${named(block)} stays, and turns white again, ready for the next marking.`;
  return { state: { ...state, swept: state.swept + 1 }, said };
}

function merge(key: Key, state: State, { on }: Move): Verdict<State> {
  const pieces = sweptPieces(key, state);
  const hole = pieces.find((piece) => spotOf(piece) === on)!;
  const pair = touchingPairs(key, state).find((both) =>
    both.some(({ word }) => word === hole.word),
  );
  if (!pair) {
    const beside = pieces.filter((each) => endOf(each) === hole.word || each.word === endOf(hole));
    const isWaiting = beside.some(({ kind }) => kind === 'unswept');
    const reason = say`This hole lies beside ${listed(beside.map(named))}, and touches no other hole.${
      isWaiting ? ' A block is no hole until the sweeper has freed it.' : ''
    }`;
    return { fault: 'not-touching', reason, lit: beside.map((piece) => spotOf(piece)) };
  }
  const [low, high] = pair;
  return {
    state: { ...state, joined: [...state.joined, high.name] },
    said: say`Holes of ${low.words} and ${words(high.words)} become one of ${low.words + high.words},
      which can take a larger block than either could.`,
  };
}

export const playSweep = (key: Key, state: State, move: Move): Verdict<State> =>
  move.act === 'merge' ? merge(key, state, move) : sweep(key, state, move);

const actFor = ({ isDead }: SweptBlock): string => (isDead ? 'free' : 'keep');

/** Under next-fit, a freed block joins the hole before it at once. */
export function sweepMove(key: Key, state: State): Move {
  const [pair] = touchingPairs(key, state);
  if (pair) return { act: 'merge', on: spotOf(pair[1]) };
  const block = key.blocks[state.swept];
  return { act: actFor(block), on: spotOf(block) };
}

export function sweepHints(key: Key, state: State): Hint[] {
  const [pair] = touchingPairs(key, state);
  if (pair) {
    const lit = pair.map((hole) => spotOf(hole));
    return [
      { text: say`Holes that touch are made one, so that a larger block can go there.` },
      {
        text: say`The hole at word ${pair[0].word} ends with word ${pair[1].word - 1}. What comes next?`,
        lit,
      },
      { text: say`Press the hole at word ${pair[1].word}, to merge it with the one before.`, lit },
    ];
  }
  const block = key.blocks[state.swept];
  const lit = [spotOf(block)];
  return [
    {
      text: say`Marking has made every reachable block [[black]]. The sweeper keeps those, and frees
        the [[white]] ones.`,
    },
    { text: say`The sweeper is at ${named(block)}. What colour is it?`, lit },
    { text: say`Press ${named(block)}, and ${actFor(block)} it.`, lit },
  ];
}
