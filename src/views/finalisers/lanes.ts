/** Which finalisers' cards are on show in each lane of the board. */
import type { BlockId, FinaliserBoard, FinaliserCard } from '../../worker/protocol';

export const STAGES = ['watching', 'queued', 'running', 'done'] as const;
export type Stage = (typeof STAGES)[number];

export const CARDS_PER_LANE = 2;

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

/** Such as "2 watching, 1 done". */
export function summarise(board: FinaliserBoard): string {
  const used = STAGES.filter((stage) => board[stage].total > 0);
  return (
    used.map((stage) => `${board[stage].total.toLocaleString('en')} ${stage}`).join(', ') || 'none'
  );
}

const ordinalRules = new Intl.PluralRules('en', { type: 'ordinal' });
const SUFFIXES: Partial<Record<Intl.LDMLPluralRule, string>> = { one: 'st', two: 'nd', few: 'rd' };

export const ordinal = (n: number): string =>
  `${n.toLocaleString('en')}${SUFFIXES[ordinalRules.select(n)] ?? 'th'}`;
