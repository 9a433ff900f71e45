/** Which finalisers' cards are on show in each lane of the board. */
import type { Subject } from '../../app/subjects';
import type { BlockId, FinaliserBoard, FinaliserCard } from '../../protocol';
import { formatNumber } from '../common/format';

export const STAGES = ['watching', 'queued', 'running', 'done'] as const;
export type Stage = (typeof STAGES)[number];

export const LANES: Readonly<Record<Stage, { title: string; hint: string }>> = {
  watching: { title: 'Watching', hint: 'until found dead' },
  queued: { title: 'Queued', hint: 'in order of calling' },
  running: { title: 'Running', hint: 'inside the program' },
  done: { title: 'Done', hint: 'latest to finish first' },
};

export const CARDS_PER_LANE = 3;

export interface Lane {
  stage: Stage;
  total: number;
  /** `turn` is a card's place in its lane, counting from 1. */
  cards: { card: FinaliserCard; turn: number }[];
  /** Cards that opening the lane would show. */
  folded: number;
  /** Cards that the snapshot does not list. */
  unlisted: number;
}

export interface Attention {
  /** The finalisers of this step and of the one on show before it. */
  ids: (number | null | undefined)[];
  selection: BlockId | null;
  opened: readonly Stage[];
}

/** A folded lane shows its first cards, the newest if they are done, and any that has attention. */
export function layOutLanes(board: FinaliserBoard, { ids, selection, opened }: Attention): Lane[] {
  return STAGES.map((stage) => {
    const { items, total } = board[stage];
    const all = items.map((card, index) => ({
      card,
      turn: stage === 'done' ? total - items.length + index + 1 : index + 1,
    }));
    if (stage === 'done') all.reverse();
    const cards = all.filter(
      ({ card }, index) =>
        opened.includes(stage) ||
        index < CARDS_PER_LANE ||
        ids.includes(card.id) ||
        card.valueId === selection,
    );
    const folded = items.length - cards.length;
    return { stage, total, cards, folded, unlisted: total - items.length };
  });
}

/**
 * The one card to open: with more, the lanes would not fit in sight together, and a watching card
 * takes a pass over the heap to explain.
 */
export function cardThatMatters(
  board: FinaliserBoard,
  nowId: number | null | undefined,
  selection: BlockId | null,
  isCollecting: boolean,
): FinaliserCard | undefined {
  const cards = STAGES.flatMap((stage) => board[stage].items);
  const { watching, queued, running, done } = board;
  return (
    cards.find(({ id }) => id === nowId) ??
    cards.find(({ valueId }) => valueId === selection) ??
    running.items.at(-1) ??
    queued.items.at(0) ??
    (isCollecting ? undefined : (watching.items.at(0) ?? done.items.at(-1)))
  );
}

/** The first of a caption's subjects that has a finaliser. */
export function valueTalkedOf(board: FinaliserBoard, subjects: readonly Subject[]): BlockId | null {
  const values = STAGES.flatMap((stage) => board[stage].items.map(({ valueId }) => valueId));
  const ids = subjects.flatMap((subject) => (subject.kind === 'block' ? [subject.id] : []));
  return ids.find((id) => values.includes(id)) ?? null;
}

/** Such as "2 watching, 1 done". There is room for two lanes, and those in the middle come first. */
export function summarise(board: FinaliserBoard): string {
  const ranked = (['running', 'queued', 'watching', 'done'] as const).filter(
    (stage) => board[stage].total > 0,
  );
  const used = STAGES.filter((stage) => ranked.slice(0, 2).includes(stage));
  return used.map((stage) => `${formatNumber(board[stage].total)} ${stage}`).join(', ') || 'none';
}

const ordinalRules = new Intl.PluralRules('en', { type: 'ordinal' });
const SUFFIXES: Partial<Record<Intl.LDMLPluralRule, string>> = { one: 'st', two: 'nd', few: 'rd' };

export const ordinal = (n: number): string =>
  `${formatNumber(n)}${SUFFIXES[ordinalRules.select(n)] ?? 'th'}`;
