/** What is said while the counts are being kept. */
import type { Sentence } from '../../../protocol';
import { code, say } from '../../../protocol/sentence';
import type { Move } from '../../core/board';
import type { Hint, Refusal } from '../../core/exercise';
import type { HeapBlock } from '../../core/heap';
import type { Assignment } from '../shared/assignments';
import { blockAtSpot, blockSpot, type Pointer } from '../shared/graph';
import { blockList, listed, named, shortPointerWords } from '../shared/words';
import type { Key } from './key';
import { lossOf, pointersIn, zeroesIn, type Fault, type Ledger } from './ledger';

export const LABELS: Record<string, string> = { gain: '+1', lose: '−1', free: 'Free' };

export const pointerList = (pointers: Pointer[]): Sentence =>
  listed(pointers.map(shortPointerWords));

const nodeOrNil = (block: HeapBlock | null): Sentence => named(block ?? { name: 'nil' });

const placeWords = ({ place: { from, name } }: Assignment): Sentence =>
  say`${code(from ? `${from.name}.${name}` : name)}`;

export function taskFor(assignment: Assignment): Sentence {
  const { line, old, value } = assignment;
  return say`Line ${line} has changed ${placeWords(assignment)} from ${nodeOrNil(old)} to
    ${nodeOrNil(value)}. Press blocks to put their [[counts|count]] right and to free any at 0, in
    any order that frees nothing in use. Then press “Line done”.`;
}

function unfinishedWords(ledger: Ledger): Omit<Refusal, 'fault'> {
  const [pointer] = ledger.gain ? [ledger.gain] : ledger.losses;
  if (!pointer) {
    const [zero] = zeroesIn(ledger);
    const reason = say`${named(zero)} has a count of 0, and has not been freed.`;
    return { reason, lit: [blockSpot(zero)] };
  }
  const place = shortPointerWords(pointer);
  const reason = ledger.gain
    ? say`The new pointer in ${place} is not yet in any count.`
    : say`The pointer that ${place} used to hold is still in a count.`;
  return { reason, lit: [pointer.id] };
}

export function refusalOf(key: Key, ledger: Ledger, move: Move, fault: Fault): Refusal {
  if (fault === 'unfinished') return { fault, ...unfinishedWords(ledger) };
  const block = blockAtSpot(key.graph, move.on);
  const name = named(block);
  const total = ledger.counts.get(block)!;
  const { line, value } = key.assignments[ledger.index];
  const holders = pointersIn(key, ledger).filter(({ to }) => to === block);
  const refuse = (reason: Sentence, pointers = holders): Refusal => ({
    fault,
    reason,
    lit: [...pointers.map(({ id }) => id), blockSpot(block)],
  });

  if (fault === 'too-high') {
    return value === block
      ? refuse(say`You have already counted the new pointer to ${name}.`)
      : refuse(say`Line ${line} makes no new pointer to ${name}, so its count cannot rise.`, []);
  }
  if (fault === 'about-to-gain') {
    return refuse(say`${name} is at 0 only because its new pointer is not counted yet. Free it, and
      ${pointerList(holders)} would point into free memory. That is why the run adds before it
      subtracts.`);
  }
  const held = holders.length > 0 ? say` It is held by ${pointerList(holders)}.` : [];
  const stale = total > holders.length ? ' A pointer that has gone is still counted.' : '';
  if (fault === 'not-zero') {
    return refuse(
      say`The count of ${name} is ${total}, and a block is freed only at 0.${held}${stale}`,
    );
  }
  const dying = holders.find(({ from }) => from !== null && ledger.counts.get(from) === 0);
  const waits = dying ? say` ${named(dying.from!)} is at 0, but lets go only if it is freed.` : [];
  return refuse(say`There is no lost pointer to take from the count of ${name}.${held}${waits}`);
}

/** What an assignment came to, between the ledger at its start and a later one. */
export function outcomeOf(before: Ledger, after: Ledger): Sentence {
  const blocks = [...before.counts.keys()];
  const freed = blocks.filter((block) => !after.counts.has(block));
  const changes = blocks.flatMap((block) => {
    const [was, is] = [before.counts.get(block)!, after.counts.get(block)];
    if (is === undefined || is === was) return [];
    return [say`${named(block)} ${is > was ? 'rose' : 'fell'} to ${is}`];
  });
  const fate =
    freed.length === 0
      ? say`nothing was freed`
      : say`${blockList(freed)} ${freed.length === 1 ? 'was' : 'were'} freed`;
  return changes.length > 0
    ? say`${listed(changes)}; ${fate}`
    : say`${fate}; no other count ends up changed`;
}

/** For any move on a block. */
export function saidOf(key: Key, before: Ledger, after: Ledger, move: Move): Sentence {
  const block = blockAtSpot(key.graph, move.on);
  const name = named(block);
  const total = after.counts.get(block)!;
  if (move.act === 'gain') {
    return say`${shortPointerWords(before.gain!)} now points to ${name}, whose count rises to ${total}.`;
  }
  if (move.act === 'lose') {
    const place = shortPointerWords(lossOf(before, block)!);
    return say`${place} no longer points to ${name}, whose count falls to ${total}.`;
  }
  const targets = after.losses.filter(({ from }) => from === block).map(({ to }) => to);
  return targets.length === 0
    ? say`${name} is freed. It pointed to no other node.`
    : say`${name} is freed, and so lets go of ${blockList(targets)}.`;
}

const RULE: Hint = {
  text: say`A block’s [[count]] is the number of arrows to it. A new arrow is +1, and one that has
    gone is −1. A block at 0 is freed, and then its own arrows have gone too.`,
};

export function hintsFor(key: Key, ledger: Ledger, move: Move): Hint[] {
  if (move.act === 'done') {
    return [RULE, { text: say`Every count is right, and none is 0. Press “Line done”.` }];
  }
  const block = blockAtSpot(key.graph, move.on);
  const tell = { text: say`Press ${named(block)}, then “${LABELS[move.act]}”.`, lit: [move.on!] };
  if (move.act === 'free') {
    return [RULE, { text: say`Nothing points to one of the blocks. Look at the counts.` }, tell];
  }
  const pointer = move.act === 'gain' ? ledger.gain! : lossOf(ledger, block)!;
  const place = shortPointerWords(pointer);
  const text =
    move.act === 'gain'
      ? say`Which block does ${place} point to now?`
      : say`Which block has ${place} let go of?`;
  return [RULE, { text, lit: [pointer.id] }, tell];
}
