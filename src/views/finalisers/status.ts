/** What a card says of a finaliser or an alarm, from where it stands. */
import type {
  AlarmCard,
  BoardWording,
  FinaliserBoard,
  FinaliserCard,
  Snapshot,
} from '../../protocol';
import { formatNumber } from '../common/format';
import { ordinal } from './lanes';

export interface Surroundings extends Pick<Snapshot, 'activity'> {
  board: FinaliserBoard;
  ended: boolean;
}

export const NEVER_AT_EXIT = 'The program has ended, and OCaml calls no finaliser at exit.';

const ORPHANED = -1;

function whyQueued(
  { domain }: FinaliserCard,
  turn: number,
  { board, ended, activity }: Surroundings,
): string {
  if (ended) return NEVER_AT_EXIT;
  if (domain === ORPHANED) return 'Its domain has ended, so it waits for another to adopt it.';
  const innermost = board.running.items.findLast((each) => each.domain === domain);
  if (innermost && !innermost.released) {
    return 'It waits for the finaliser below to return, or to call Gc.finalise_release.';
  }
  if (domain !== undefined) return `Only domain ${domain} may call it, at a safe point of its own.`;
  if (board.alarms.some(({ state }) => state === 'ringing'))
    return 'It waits for an alarm to return.';
  if (turn > 1) return 'Of values found dead together, the last registered goes first.';
  return activity === 'program' || activity === 'finaliser'
    ? 'It is called at the next safe point: an allocation, a call or a turn of a loop.'
    : 'The collector only queues it. It is called once the program has control again.';
}

function outcome({ kind, resurrected, value }: FinaliserCard, wording: BoardWording): string {
  if (kind === 'finalise_last') return 'Its value was dead for good before the call.';
  if (resurrected) {
    return 'Its value is reachable again. This finaliser will not be called a second time.';
  }
  return value ? wording.unfreed : 'It is called only once.';
}

/** Empty for a card that is watching: only the worker can say why it still is. */
export function statusOf(card: FinaliserCard, turn: number, around: Surroundings): string {
  const { wording } = around.board;
  switch (card.state) {
    case 'watching':
      return '';
    case 'queued':
      return `${whyQueued(card, turn, around)}${card.revived ? ` ${wording.revived}` : ''}`;
    case 'running':
      if (card.released) return 'It called Gc.finalise_release, so the next may start inside it.';
      return `No other finaliser${card.domain === undefined ? '' : ` of domain ${card.domain}`} starts until it returns.`;
    case 'done':
      if (!card.raised) return outcome(card, wording);
      return `Its exception went to whatever code it had interrupted. ${outcome(card, wording)}`;
  }
}

/** Its place in the order of calling, or of finishing. */
export function turnOf({ state }: FinaliserCard, turn: number): string | null {
  return state === 'queued' || state === 'done' ? ordinal(turn) : null;
}

export function badgesOf(card: FinaliserCard): string[] {
  const badges = {
    resurrected: card.resurrected,
    released: card.released,
    raised: card.raised,
    'value gone': card.state === 'done' && card.value === null,
  };
  return Object.entries(badges).flatMap(([name, applies]) => (applies ? [name] : []));
}

export function ringsOf(rings: number): string {
  if (rings === 0) return 'not rung yet';
  return rings === 1 ? 'rang once' : `rang ${formatNumber(rings)} times`;
}

export function alarmStatus({ state }: AlarmCard, { board, ended }: Surroundings): string {
  if (state === 'deleted') return 'Deleted: it rings no more.';
  if (state === 'ringing') return 'Ringing now.';
  if (ended) return 'The program has ended, so it rings no more.';
  if (state === 'queued') return 'Due: it rings once the program has control again.';
  return board.wording.alarmWaits;
}
