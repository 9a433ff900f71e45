import { plainText } from '../../../protocol';
import { say } from '../../../protocol/sentence';
import type { Board, Box, Offer, TrayPane } from '../../core/board';
import type { Puzzle } from '../../core/exercise';
import type { HeapBlock } from '../../core/heap';
import { blockAtSpot, blockSpot } from '../shared/graph';
import { graphBoard, withNote } from '../shared/pane';
import { named, shortPointerWords } from '../shared/words';
import { isYoung, type Key, type Remembered } from './key';
import * as words from './words';

const PICK: Offer = { act: 'pick', label: 'Survives' };
const DONE: Offer = { act: 'done', label: words.DONE_LABEL };

const LEGEND: Board['legend'] = [
  { state: 'young', text: 'young' },
  { state: 'white', text: 'old' },
];

interface State {
  picked: HeapBlock[];
  isOver: boolean;
}

const START: State = { picked: [], isOver: false };

const rememberedSet = (fields: Remembered[]): TrayPane => ({
  kind: 'tray',
  title: 'Remembered set',
  whenEmpty: 'Empty.',
  items: fields.map((field) => ({
    id: words.rememberedSpot(field.id),
    text: plainText(shortPointerWords(field)),
    isCode: true,
  })),
});

function boardOf(key: Key, { picked, isOver }: State, hasOffers: boolean): Board {
  const isOld = (block: HeapBlock): boolean =>
    !isYoung(block) || (isOver && picked.includes(block));
  const box = (block: HeapBlock): Partial<Box> => {
    const state = isOld(block) ? 'white' : 'young';
    if (picked.includes(block)) return { state, look: 'chosen' };
    if (isOld(block)) return { state };
    return isOver ? { look: 'struck' } : { offers: hasOffers ? [PICK] : undefined };
  };
  const zones = [
    { title: 'Minor heap', holds: (block: HeapBlock) => !isOld(block) },
    { title: 'Major heap', holds: isOld },
  ];
  const board = graphBoard(key.graph, { box, zones });
  const panes = [...board.panes, rememberedSet(isOver ? [] : key.remembered)];
  return { ...board, panes, legend: LEGEND };
}

export function puzzleFor(key: Key, note?: string): Puzzle<State> {
  const survivors = [...key.promoted.keys()];
  const nextAfter = ({ picked }: State): HeapBlock | undefined =>
    survivors.find((block) => !picked.includes(block));
  return {
    step: key.from,
    start: START,
    scene(state) {
      if (state.isOver) return { task: words.CLOSING, board: boardOf(key, state, false) };
      return {
        task: words.TASK,
        rule: words.RULE,
        board: withNote(boardOf(key, state, true), note),
        buttons: [DONE],
      };
    },
    play(state, { act, on }) {
      if (act === DONE.act) {
        const left = nextAfter(state);
        if (left) return words.missed(key, left);
        return { state: { ...state, isOver: true }, said: words.endWords(key) };
      }
      const block = blockAtSpot(key.graph, on);
      if (!key.promoted.has(block)) return words.notPromoted(key, block);
      return {
        state: { ...state, picked: [...state.picked, block] },
        said: say`${named(block)} survives. ${words.whySurvives(key, block, 'it')}`,
      };
    },
    realMove(state) {
      if (state.isOver) return null;
      const next = nextAfter(state);
      return next ? { act: PICK.act, on: blockSpot(next) } : { act: DONE.act };
    },
    hints: (state) => words.hintsFor(key, nextAfter(state)),
    showing(state) {
      const next = nextAfter(state);
      return { from: next ? key.promoted.get(next)! - 1 : key.from, to: key.to, view: 'map' };
    },
    sheet: () => [
      {
        task: words.SHEET_TASK,
        board: boardOf(key, START, false),
        answer: [words.endWords(key), ...survivors.map((block) => words.whySurvives(key, block))],
        answerBoard: boardOf(key, { picked: survivors, isOver: false }, false),
      },
    ],
  };
}
