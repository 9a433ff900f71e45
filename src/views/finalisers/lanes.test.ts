import { describe, expect, it } from 'vitest';
import type { FinaliserBoard, FinaliserCard } from '../../protocol';
import { cardThatMatters, layOutLanes, ordinal, STAGES, summarise, type Stage } from './lanes';
import { NEVER_AT_EXIT, statusOf, type Surroundings } from './status';

const card = (id: number, state: Stage): FinaliserCard => ({
  id,
  state,
  kind: 'finalise',
  valueId: 100 + id,
  value: null,
  action: null,
  span: null,
  registeredAt: id,
  queuedAt: null,
  ranAt: null,
  doneAt: null,
  revived: false,
  resurrected: false,
  released: false,
  raised: false,
});

function boardOf(ids: Partial<Record<Stage, number[]>>): FinaliserBoard {
  const lanes = STAGES.map((stage) => {
    const items = (ids[stage] ?? []).map((id) => card(id, stage));
    return [stage, { items, total: items.length }];
  });
  return { ...Object.fromEntries(lanes), alarms: [] };
}

describe('the lanes', () => {
  const board = boardOf({ watching: [0, 1, 2, 3, 4, 5, 6], done: [7, 8, 9, 10] });
  board.done.total = 30;

  it('folds a long lane, but keeps the travelling card and the selected one', () => {
    const [watching] = layOutLanes(board, { ids: [5], selection: 106, opened: [] });
    expect(watching.cards.map(({ card }) => card.id)).toEqual([0, 1, 2, 5, 6]);
    expect(watching.folded).toBe(2);
    const [opened] = layOutLanes(board, { ids: [], selection: null, opened: ['watching'] });
    expect(opened.cards).toHaveLength(7);
  });

  it('numbers finished cards among all that have finished, latest first', () => {
    const done = layOutLanes(board, { ids: [], selection: null, opened: [] })[3];
    expect(done.cards.map(({ card, turn }) => [card.id, turn])).toEqual([
      [10, 30],
      [9, 29],
      [8, 28],
    ]);
    expect(done.unlisted).toBe(26);
    expect([1, 2, 3, 11, 22].map(ordinal)).toEqual(['1st', '2nd', '3rd', '11th', '22nd']);
  });

  it('opens the step’s card, or else the selected one, or else the first that waits', () => {
    expect(cardThatMatters(board, 0, 103, true)?.id).toBe(0);
    expect(cardThatMatters(board, null, 103, true)?.id).toBe(3);
    expect(cardThatMatters(board, null, null, false)?.id).toBe(0);
    expect(cardThatMatters(board, null, null, true)).toBeUndefined();
  });

  it('sums up the lanes that matter most', () => {
    expect(summarise(boardOf({}))).toBe('none');
    expect(summarise(board)).toBe('7 watching, 30 done');
    expect(summarise(boardOf({ watching: [0], queued: [1, 2], running: [3] }))).toBe(
      '2 queued, 1 running',
    );
  });
});

it('says what a queued finaliser is waiting for', () => {
  const why = (turn: number, changes: Partial<Surroundings>) =>
    statusOf(card(1, 'queued'), turn, {
      board: boardOf({}),
      activity: 'program',

      ended: false,
      ...changes,
    });
  const busy = boardOf({ running: [2] });
  expect(why(1, {})).toMatch(/next safe point/);
  expect(why(1, { activity: 'sweep' })).toMatch(/collector only queues/);
  expect(why(2, {})).toMatch(/last registered goes first/);
  expect(why(1, { ended: true })).toBe(NEVER_AT_EXIT);
  expect(why(1, { board: busy })).toMatch(/waits for the finaliser below/);
  busy.running.items[0].released = true;
  expect(why(1, { board: busy })).toMatch(/next safe point/);
});
