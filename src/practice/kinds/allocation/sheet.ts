import { say } from '../../../protocol/sentence';
import type { SheetPart } from '../../core/exercise';
import { listed, named } from '../shared/words';
import { placeBoard, sweepBoard } from './board';
import type { Key } from './key';
import { TIE_RULE, cutWords, hasTie } from './placing';
import { POLICIES, endOf } from './policies';
import { START, type State } from './state';

export function sheetOf(key: Key): SheetPart[] {
  const { blocks, requests } = key;
  const dead = blocks.filter(({ isDead }) => isDead);
  const joined = dead.filter(({ word }) => dead.some((other) => endOf(other) === word));
  const swept: State = { ...START, swept: blocks.length, joined: joined.map(({ name }) => name) };
  const holes = requests[0].holes.map(({ word, words }) => say`${words} at word ${word}`);
  const wanted = requests
    .filter(({ policy }) => policy === POLICIES[0])
    .map((request) => say`${named(request)} (${request.words} words)`);
  // The second question's strips would answer the first, so they too are unswept.
  const unswept = sweepBoard(key, START, false);
  const blank = placeBoard(key, START);
  return [
    {
      task: say`Marking is over. Cross out each block that the sweep frees, merge the holes that
        touch, and give the size and first word of each hole.`,
      board: unswept,
      answer: [
        say`The sweep frees ${listed(dead.map(named))}.`,
        say`The holes are of ${listed(holes)}.`,
      ],
      answerBoard: sweepBoard(key, swept, false),
    },
    {
      task: say`Copy your holes to each strip. Under each policy, draw in
        ${listed(wanted, 'and then')}. A block is cut from the end of its hole, and next-fit starts
        at the first hole.${requests.some(hasTie) ? ` Best-fit meets a tie. ${TIE_RULE}` : ''}`,
      board: {
        ...unswept,
        panes: blank.panes.map((pane) => ({ ...pane, cursors: [] })),
      },
      answer: requests.map((request) => say`Under ${request.policy}, ${cutWords(request)}`),
      answerBoard: placeBoard(key, { ...swept, placed: requests.length }),
    },
  ];
}
