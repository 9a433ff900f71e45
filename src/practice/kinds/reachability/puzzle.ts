import { say } from '../../../protocol/sentence';
import type { Board, Box, Move, Offer, Slot } from '../../core/board';
import type { Hint, Puzzle, Scene, SheetPart, Verdict } from '../../core/exercise';
import type { HeapBlock } from '../../core/heap';
import { blockAtSpot, blockSpot, type Pointer } from '../shared/graph';
import { graphBoard } from '../shared/pane';
import { named } from '../shared/words';
import { Cutting } from './cutting';
import type { Key } from './key';
import * as picking from './picking';

const PICK: Offer = { act: 'pick', label: 'Garbage' };
const DONE: Offer = { act: 'done', label: picking.DONE_LABEL };
const CUT: Offer = { act: 'cut', label: 'Cut' };

const CLOSING = say`A block stays alive for as long as one path leads to it from a [[root]].`;

interface State {
  part: 'pick' | 'cut' | 'over';
  picked: HeapBlock[];
  cuts: Pointer[];
}

const START: State = { part: 'pick', picked: [], cuts: [] };

class Reachability implements Puzzle<State> {
  readonly step: number;
  readonly start = START;
  private readonly cutting: Cutting | null;

  constructor(private readonly key: Key) {
    this.step = key.step;
    this.cutting = key.goal && new Cutting(key, key.goal);
  }

  scene(state: State): Scene {
    const board = this.boardOf(state, true);
    if (state.part === 'pick') return { task: picking.TASK, board, buttons: [DONE] };
    return { task: state.part === 'cut' ? this.cutting!.task(state.cuts) : CLOSING, board };
  }

  play(state: State, { act, on }: Move): Verdict<State> {
    const { key } = this;
    if (act === CUT.act)
      return this.cut(
        state,
        key.graph.pointers.find(({ id }) => id === on)!,
      );
    if (act === DONE.act) {
      const [left] = picking.garbageLeft(key, state.picked);
      if (left) return picking.someIsLeft(key, left);
      return { state: { ...state, part: key.goal ? 'cut' : 'over' }, said: picking.summary(key) };
    }
    const block = blockAtSpot(key.graph, on);
    if (!key.garbage.includes(block)) return picking.stillReached(key, block);
    return {
      state: { ...state, picked: [...state.picked, block] },
      said: say`${named(block)} is garbage: ${picking.whyGarbage(key, block)}.`,
    };
  }

  realMove({ part, picked, cuts }: State): Move | null {
    if (part === 'over') return null;
    if (part === 'cut') return { act: CUT.act, on: this.cutting!.rightCuts(cuts)[0].id };
    const [left] = picking.garbageLeft(this.key, picked);
    return left ? { act: PICK.act, on: blockSpot(left) } : { act: DONE.act };
  }

  hints({ part, picked, cuts }: State): Hint[] {
    return part === 'cut' ? this.cutting!.hints(cuts) : picking.hints(this.key, picked);
  }

  showing(): ReturnType<Puzzle['showing']> {
    return { ...this.key.shown, view: 'graph' };
  }

  isBeyondRun({ part }: State): boolean {
    return part === 'cut';
  }

  sheet(): SheetPart[] {
    const { key, cutting } = this;
    const first = {
      task: picking.SHEET_TASK,
      board: this.boardOf(START, false),
      answer: [picking.summary(key)],
      answerBoard: this.boardOf({ ...START, picked: key.garbage }, false),
    };
    if (!cutting) return [first];
    const second = {
      task: cutting.sheetTask(),
      board: this.boardOf({ ...START, part: 'cut' }, false),
      answer: cutting.sheetAnswer(),
      answerBoard: this.boardOf(
        { part: 'over', picked: key.garbage, cuts: key.goal!.cuts[0] },
        false,
      ),
    };
    return [first, second];
  }

  private cut(state: State, pointer: Pointer): Verdict<State> {
    const cutting = this.cutting!;
    if (!cutting.rightCuts(state.cuts).includes(pointer))
      return cutting.refusal(state.cuts, pointer);
    const cuts = [...state.cuts, pointer];
    const part = cutting.isDone(cuts) ? 'over' : 'cut';
    return { state: { ...state, part, cuts }, said: cutting.said(cuts) };
  }

  private boardOf({ part, picked, cuts }: State, hasOffers: boolean): Board {
    const { key, cutting } = this;
    const struck = [...picked, ...(part === 'over' && cutting ? cutting.freedBy(cuts) : [])];
    // The run's own colours could give the answer away.
    const box = (block: HeapBlock): Partial<Box> => {
      const state = 'used';
      if (struck.includes(block)) return { state, look: 'struck' };
      if (part === 'pick') return { state, offers: hasOffers ? [PICK] : undefined };
      return { state, look: block === cutting?.target ? 'about' : undefined };
    };
    const slot = (spot: string): Partial<Slot> => {
      if (cuts.some(({ id }) => id === spot)) return { look: 'struck' };
      const isField = key.graph.pointers.some(({ id, from }) => id === spot && from !== null);
      return hasOffers && part === 'cut' && isField ? { offers: [CUT] } : {};
    };
    return graphBoard(key.graph, { box, slot });
  }
}

export const puzzleFor = (key: Key): Puzzle<State> => new Reachability(key);
