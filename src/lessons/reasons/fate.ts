/** Reasons for facts about what becomes of a block, which can say why it lives or dies. */
import type { BlockId, Sentence, Step } from '../../protocol';
import type { Fact, Operand } from '../format';
import type { Reading } from '../reading/quantities';
import {
  blockPhrase,
  holdOn,
  ownWords,
  phrasesOf,
  stepOf,
  timePhrase,
  type Hearing,
  type Hold,
} from './phrases';
import { say } from './sentence';

const spaced = (words: string): string => (words ? ` ${words}` : '');

/** Empty unless the hold on the block is the cause of what was just said. */
const since = (hold: Hold | null, cause?: Hold['verdict']): Sentence =>
  hold && hold.verdict === cause ? say`: ${hold.clause}` : [];

async function whyGone(id: BlockId, diedAt: Step, hearing: Hearing): Promise<Sentence> {
  // An incremental collector with no barrier can free a block that is in use.
  const last = await holdOn(id, diedAt - 1, hearing);
  if (last?.verdict === 'reachable') return say`, although ${last.clause} until then`;
  const now = await holdOn(id, hearing.step, hearing);
  if (now?.verdict !== 'reachable') return since(now, 'garbage');
  return say`: ${now.clause} now, but that does not last`;
}

async function whyThere(id: BlockId, step: Step, hearing: Hearing): Promise<Sentence> {
  const then = await holdOn(id, step, hearing);
  if (then?.verdict !== 'garbage') return since(then, then?.verdict);
  const now = await holdOn(id, hearing.step, hearing);
  if (now?.verdict === 'reachable' && step > hearing.step) return say`: for now, ${now.clause}`;
  const { lingering = 'has not freed it' } = await ownWords(hearing);
  return say`: ${then.clause}, but the collector ${lingering}`;
}

/** For `state of {b} = gone` and its like, and for `liveness`. */
async function survival(
  { left }: Fact,
  found: Reading,
  expected: Reading,
  hearing: Hearing,
): Promise<Sentence | null> {
  const { quantity } = left;
  if (quantity.kind !== 'property' || found === 'unborn') return null;
  const isState = quantity.property === 'state' && (found === 'gone' || expected === 'gone');
  if (!isState && quantity.property !== 'liveness') return null;
  const step = await stepOf(left, hearing);
  const id = await hearing.locator.block(quantity.block, { ...hearing.at, step });
  const name = await blockPhrase(id, hearing);
  const when = spaced(await timePhrase(left, hearing));
  if (found === 'gone') {
    const { diedAt } = await hearing.locator.api.life(id);
    if (diedAt === null || diedAt > step) return say`${name} has yet to be made${when}.`;
    return say`${name} is gone${when}${await whyGone(id, diedAt, hearing)}.`;
  }
  if (isState) return say`${name} is still there${when}${await whyThere(id, step, hearing)}.`;
  const hold = await holdOn(id, step, hearing);
  const state = found === 'permanent' ? 'never garbage' : `${found}${when}`;
  return say`${name} is ${state}${since(hold, hold?.verdict)}.`;
}

/** For `count of promote of {b} = 0` and its like, where one side is none and the other some. */
async function occurrence(
  { left }: Fact,
  found: Reading,
  expected: Reading,
  hearing: Hearing,
): Promise<Sentence | null> {
  if (left.quantity.kind !== 'count' || (found !== 0 && expected !== 0)) return null;
  const { event, block, ...narrowing } = left.quantity.pattern;
  const { done, cause } = await phrasesOf(event, hearing);
  if (!done || !block || Object.keys(narrowing).length > 0) return null;
  const step = await stepOf(left, hearing);
  const id = await hearing.locator.block(block, { ...hearing.at, step });
  const name = await blockPhrase(id, hearing);
  const when = spaced(await timePhrase(left, hearing));
  if (found !== 0) {
    const hold = step > hearing.step ? await holdOn(id, hearing.step, hearing) : null;
    return say`${name} has been ${done}${when}${since(hold, cause)}.`;
  }
  const opposite = cause && (cause === 'garbage' ? 'reachable' : 'garbage');
  return say`${name} has not been ${done}${when}${since(await holdOn(id, step, hearing), opposite)}.`;
}

/** For `{b} = {this} at sweepFree`: whether the same is done to this block, and when. */
async function turn(block: Operand, event: Operand, hearing: Hearing): Promise<Sentence | null> {
  const move = event.at?.moves.at(-1);
  if (block.quantity.kind !== 'block' || block.at || event.quantity.kind !== 'block') return null;
  if (event.quantity.block.text !== 'this' || move?.to !== 'event' || move.before) return null;
  const kind = move.pattern.event;
  const { done, cause } = await phrasesOf(kind, hearing);
  const step = await stepOf(event, hearing);
  if (!kind || !done || step <= hearing.step) return null;
  const { locator } = hearing;
  const id = await locator.block(block.quantity.block, hearing.at);
  const name = await blockPhrase(id, hearing);
  const filters = [{ events: [kind], block: id }];
  const own = await locator.api.find({ from: hearing.step, direction: 'forward', filters });
  const hold = await holdOn(id, step, hearing);
  const opposite = cause && (cause === 'garbage' ? 'reachable' : 'garbage');
  if (own !== null && own < step) return say`${name} is ${done} too, but earlier.`;
  if (opposite && hold?.verdict === opposite) {
    return say`${name} is not ${done} then${since(hold, opposite)}.`;
  }
  return own === null
    ? say`${name} is not ${done} in the rest of this run.`
    : say`${name} is ${done} too, but later.`;
}

/** Null if the fact is of no such kind. A literal, if it has one, must be on the right. */
export async function fateReason(
  fact: Fact,
  found: Reading,
  expected: Reading,
  hearing: Hearing,
): Promise<Sentence | null> {
  const { left, operator, right } = fact;
  if (left.minus || right.minus) return null;
  if (right.quantity.kind === 'literal') {
    return (
      (await survival(fact, found, expected, hearing)) ??
      (await occurrence(fact, found, expected, hearing))
    );
  }
  if (operator !== '=') return null;
  return (await turn(left, right, hearing)) ?? (await turn(right, left, hearing));
}
