/** A reason for any fact: what its quantities read, against what the answer needed. */
import { BLOCK_STATES, type Sentence } from '../../protocol';
import type { Fact, Operand } from '../format';
import { isOneOf } from '../format/vocabulary';
import type { Reading } from '../reading/quantities';
import { quantityPhrase, shortened, stepOf, timePhrase, type Hearing } from './phrases';
import { code, say, type Phrase } from './sentence';
import { STATE_WORDS } from './vocabulary';

const UNMET = { '<': 'less than', '<=': 'at most', '>': 'more than', '>=': 'at least' };

const isState = ({ quantity }: Operand): boolean =>
  quantity.kind === 'property' && ['state', 'legend', 'liveness'].includes(quantity.property);

/** A block's state is called what the legend calls it at that step, whatever its colour. */
async function statePhrase(value: string, of: Operand, hearing: Hearing): Promise<string> {
  if (Object.hasOwn(STATE_WORDS, value)) return STATE_WORDS[value];
  if (!isOneOf(BLOCK_STATES, value)) return value;
  const { description } = await hearing.locator.snapshot(await stepOf(of, hearing));
  return description.states[value]?.names.at(-1) ?? value;
}

/** `of` is the operand that gives the value its meaning. */
export async function valuePhrase(value: Reading, of: Operand, hearing: Hearing): Promise<Phrase> {
  if (value === undefined) return 'nothing';
  if (typeof value === 'number') return value;
  if (isState(of)) return statePhrase(value, of, hearing);
  if (value === '') return 'empty';
  const text = value.replaceAll('\n', '\\n');
  const isOutput = of.quantity.kind === 'measure' && of.quantity.measure === 'output';
  // The output grows at its end, so that is where it is of interest.
  return code(isOutput && shortened(text) !== text ? `…${text.slice(-24)}` : shortened(text));
}

async function noun(operand: Operand, hearing: Hearing): Promise<Sentence> {
  const what = await quantityPhrase(operand.quantity, await stepOf(operand, hearing), hearing);
  if (!operand.minus) return what;
  const { minus } = operand;
  if (!minus.minus && JSON.stringify(minus.quantity) === JSON.stringify(operand.quantity)) {
    return say`the difference in ${what}`;
  }
  return say`${what} minus ${await noun(minus, hearing)}`;
}

/** The start of a sentence about the operand. */
async function topic(operand: Operand, hearing: Hearing): Promise<Sentence> {
  const when = operand.minus ? '' : await timePhrase(operand, hearing);
  return say`${when && `${when}, `}${await noun(operand, hearing)}`;
}

async function against(
  { left, operator }: Fact,
  found: number | string,
  expected: Reading,
  hearing: Hearing,
): Promise<Sentence> {
  const { isDiscreet } = hearing;
  const is = await valuePhrase(found, left, hearing);
  const wanted = await valuePhrase(expected, left, hearing);
  switch (operator) {
    case 'has':
      return say`does not contain ${wanted}`;
    case 'lacks':
      return say`does contain ${wanted}`;
    case '<>':
      return say`is ${is}`;
    case '=':
      if (!isDiscreet) return say`is ${is}, not ${wanted}`;
      if (typeof found !== 'number' || typeof expected !== 'number') return say`is not ${wanted}`;
      return say`is ${found > expected ? 'more' : 'less'} than ${wanted}`;
    default:
      return say`is ${isDiscreet ? '' : say`${is}, which is `}not ${UNMET[operator]} ${wanted}`;
  }
}

/** A literal, if the fact has one, must be on the right. */
export async function comparisonReason(
  fact: Fact,
  found: Reading,
  expected: Reading,
  hearing: Hearing,
): Promise<Sentence> {
  const { left, operator, right } = fact;
  if (found === undefined) return say`${await topic(left, hearing)} has no value.`;
  if (expected === undefined) return say`${await topic(right, hearing)} has no value.`;
  if (left.quantity.kind === 'block' && right.quantity.kind === 'block') {
    const one = await noun(left, hearing);
    if (found === expected) {
      return hearing.at.it === undefined
        ? say`both are the same block, ${one}.`
        : say`the question asks for a block other than ${one}.`;
    }
    // To name the other block would be to give the answer.
    if (hearing.at.it !== undefined) {
      const clicked = await noun(found === `block ${hearing.at.it}` ? left : right, hearing);
      const isNamed = [found, expected].includes(`block ${hearing.at.it}`);
      return isNamed ? say`${clicked} is not that block.` : say`that block points to another.`;
    }
    return say`${one} and ${await noun(right, hearing)} are different blocks.`;
  }
  if (right.quantity.kind === 'literal' && !right.minus) {
    return say`${await topic(left, hearing)} ${await against(fact, found, expected, hearing)}.`;
  }
  const other = await topic(right, hearing);
  const is = await valuePhrase(found, left, hearing);
  const wanted = await valuePhrase(expected, right, hearing);
  const also = operator === '<>' ? ' too' : '';
  return say`${await topic(left, hearing)} is ${is}, and ${other} is ${wanted}${also}.`;
}
