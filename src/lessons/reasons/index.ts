/**
 * Why a wrong answer is wrong, in a sentence. It is the author's if there is one, with its figures
 * read from the run. Otherwise it is made from the fact that failed: `fate.ts` has the facts about
 * a block's life and death, and `comparison.ts` can put any fact into words.
 */
import type { Sentence } from '../../protocol';
import {
  leavesOf,
  LessonError,
  type Condition,
  type Fact,
  type Inline,
  type Reason,
} from '../format';
import { failureOf, read, type Failure } from '../reading/facts';
import { comparisonReason, valuePhrase } from './comparison';
import { fateReason } from './fate';
import { blockPhrase, type Hearing } from './phrases';
import { capitalised, code, say } from './sentence';

const MIRRORED: Partial<Record<Fact['operator'], Fact['operator']>> = {
  '=': '=',
  '<>': '<>',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

async function generated(fact: Fact, failure: Failure, hearing: Hearing): Promise<Sentence> {
  if ('unreadable' in failure) {
    const { it } = hearing.at;
    const answer = it === undefined ? 'that answer' : await blockPhrase(it, hearing);
    return say`${answer} needs a block or an event that this run does not have.`;
  }
  const { left, right } = failure;
  const operator = MIRRORED[fact.operator];
  if (operator && fact.left.quantity.kind === 'literal' && !fact.left.minus) {
    const mirrored = { ...fact, left: fact.right, operator, right: fact.left };
    return generated(mirrored, { left: right, right: left }, hearing);
  }
  return (
    (await fateReason(fact, left, right, hearing)) ?? comparisonReason(fact, left, right, hearing)
  );
}

/** Throws a `LessonError` if the run has no value for it. */
export async function figurePhrase(
  { text, operand }: Extract<Inline, { kind: 'figure' }>,
  hearing: Hearing,
): Promise<Sentence> {
  const value = await read(operand, hearing.at, hearing.locator);
  if (value === undefined) throw new LessonError(`The figure {=${text}} has no value in this run.`);
  const id = operand.quantity.kind === 'block' && Number(String(value).split(' ')[1]);
  return say`${id ? await blockPhrase(id, hearing) : await valuePhrase(value, operand, hearing)}`;
}

async function filledIn(reason: Reason, hearing: Hearing): Promise<Sentence> {
  const { at, locator } = hearing;
  const sentence: Sentence = [];
  for (const part of leavesOf(reason)) {
    if (part.kind === 'figure') {
      sentence.push(...(await figurePhrase(part, hearing)));
    } else if (part.kind === 'block') {
      const id = await locator.block(part.block, at);
      sentence.push(part.text === 'it' ? await blockPhrase(id, hearing) : code(part.text));
    } else {
      sentence.push(part);
    }
  }
  return sentence;
}

/** Null if the condition is met. An author's sentence that cannot be filled in adds to `faults`. */
export async function reasonAgainst(
  { fact, otherwise }: Condition,
  hearing: Hearing & { faults: Set<string> },
): Promise<Sentence | null> {
  const failure = await failureOf(fact, hearing.at, hearing.locator);
  if (!failure) return null;
  try {
    if (otherwise) return await filledIn(otherwise, hearing);
  } catch (error) {
    if (!(error instanceof LessonError)) throw error;
    hearing.faults.add(`The “otherwise” of “${fact.text}” cannot be filled in. ${error.message}`);
  }
  return capitalised(await generated(fact, failure, hearing));
}
