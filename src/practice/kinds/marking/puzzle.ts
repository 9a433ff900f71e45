import type { Sentence } from '../../../protocol';
import { say } from '../../../protocol/sentence';
import type { Board, Offer, TrayPane } from '../../core/board';
import type { Puzzle, SheetPart } from '../../core/exercise';
import { blockAtSpot, blockSpot, type Graph } from '../shared/graph';
import { graphBoard, withNote } from '../shared/pane';
import { listed, named } from '../shared/words';
import { firstLegal, type Key } from './key';
import { after, colourOf, isLegal, leads, type Colouring, type Colours } from './rules';
import * as words from './words';

const GREY: Offer = { act: 'grey', label: 'Turn grey' };
const BLACK: Offer = { act: 'black', label: 'Turn black' };
const STOP: Offer = { act: 'stop', label: words.STOP_LABEL };
const OFFERS = { white: [GREY, BLACK], grey: [BLACK], black: undefined };

const LEGEND: Board['legend'] = [
  { state: 'white', text: 'white: not found' },
  { state: 'grey', text: 'grey: found' },
  { state: 'black', text: 'black: scanned' },
];

function pictureOf(graph: Graph, colours: Colours, hasOffers: boolean): Board {
  const board = graphBoard(graph, {
    box(block) {
      const state = colourOf(colours, block);
      if (colours.isOver && state === 'white') return { state, look: 'struck' };
      return { state, offers: hasOffers ? OFFERS[state] : undefined };
    },
  });
  return { ...board, legend: LEGEND };
}

const workList = ({ grey }: Colours): TrayPane => ({
  kind: 'tray',
  title: 'Work list',
  whenEmpty: 'No block is grey.',
  items: grey.map(({ name }) => ({ id: `work:${name}`, text: name, isCode: true, state: 'grey' })),
});

function sheetOf(key: Key): SheetPart {
  const { graph, start } = key;
  const moves: Sentence[] = [];
  let colours = start;
  for (let move = firstLegal(key, colours); move; move = firstLegal(key, colours)) {
    moves.push(say`${named(move.block)} ${move.act}`);
    colours = after(colours, move);
  }
  const order = say`One right order is ${listed(moves)}. Any order is right in which a block turns
    grey only when a root or a grey block points to it, and black only when it is grey and points to
    nothing white.`;
  return {
    task: words.SHEET_TASK,
    board: pictureOf(graph, start, false),
    answer: [order, words.endWords(graph, colours)],
    answerBoard: pictureOf(graph, colours, false),
  };
}

export function puzzleFor(key: Key, note?: string): Puzzle<Colours> {
  const { graph } = key;
  return {
    step: key.from,
    start: key.start,
    scene(colours) {
      const picture = withNote(pictureOf(graph, colours, !colours.isOver), note);
      const board = { ...picture, panes: [...picture.panes, workList(colours)] };
      if (colours.isOver) return { task: words.CLOSING, board };
      return { task: words.TASK, board, buttons: [STOP] };
    },
    play(colours, { act, on }) {
      if (act === STOP.act) {
        const isEarly = colours.grey.length > 0 || leads(graph, colours).length > 0;
        if (isEarly) return words.whyNotOver(graph, colours);
        return { state: { ...colours, isOver: true }, said: words.endWords(graph, colours) };
      }
      const move = { act: act as Colouring['act'], block: blockAtSpot(graph, on) };
      if (!isLegal(graph, colours, move)) return words.whyNot(graph, colours, move);
      return { state: after(colours, move), said: words.moveWords(graph, colours, move) };
    },
    realMove(colours) {
      if (colours.isOver) return null;
      const move = firstLegal(key, colours);
      return move ? { act: move.act, on: blockSpot(move.block) } : { act: STOP.act };
    },
    hints: (colours) => words.hintsFor(graph, colours, firstLegal(key, colours)),
    showing(colours) {
      const next = colours.isOver ? key.from : (firstLegal(key, colours)?.step ?? key.to);
      return { from: Math.max(next - 1, key.from), to: key.to, view: 'graph' };
    },
    sheet: () => [sheetOf(key)],
  };
}
