/** The pieces of a reason: a block's name, a moment, a quantity, and what keeps a block alive. */
import type {
  BlockId,
  EventPhrases,
  LessonWords,
  Liveness,
  Sentence,
  Step,
  TextPart,
} from '../../protocol';
import type { EventPattern, Operand, Quantity } from '../format';
import { COSTS } from '../format/costs';
import { isOneOf, SHARED_MEASURES } from '../format/vocabulary';
import { lessonWordsOf } from '../reading/collector-words';
import type { Standpoint } from '../reading/locator';
import { nameOf } from '../reading/names';
import { wordingFor, type Setting } from '../reading/subjects';
import { code, say } from './sentence';
import { eventPhrases, MEASURE_WORDS, PART_WORDS, PROPERTY_WORDS } from './vocabulary';

/** The stop at which an answer was given. */
export interface Hearing extends Setting {
  at: Standpoint;
  /** Other choices remain, so say which way this one is wrong, and not what is right. */
  isDiscreet: boolean;
}

export const ownWords = ({ at }: Hearing): Promise<LessonWords> => lessonWordsOf(at.settings);

export const phrasesOf = async (
  kind: string | undefined,
  hearing: Hearing,
): Promise<Partial<EventPhrases>> => eventPhrases(kind, await ownWords(hearing)) ?? {};

const LONGEST_TEXT = 32;

export const shortened = (text: string): string =>
  text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text;

/** As the stage names it at the stop, or else as it was at birth. */
export async function blockPhrase(id: BlockId, hearing: Hearing): Promise<TextPart> {
  const { step, locator } = hearing;
  const name =
    (await nameOf(id, step, locator, wordingFor(id, hearing))) ??
    (await nameOf(id, (await locator.api.life(id)).events[0]?.step ?? step, locator));
  // Code, not a link: following a link would be another answer.
  return name === null ? { kind: 'text', text: 'that block' } : code(shortened(name));
}

export const stepOf = async ({ at }: Operand, hearing: Hearing): Promise<Step> =>
  at ? hearing.locator.step(at, hearing.at) : hearing.step;

/** Such as “when the cycle ends”. Empty for the stop's own step. */
export async function timePhrase(operand: Operand, hearing: Hearing): Promise<string> {
  const step = await stepOf(operand, hearing);
  if (!operand.at || step === hearing.step) return '';
  if (step < hearing.step) return 'at that earlier point';
  const by = operand.quantity.kind === 'count' ? 'by the time' : 'when';
  const [move, ...more] = operand.at.moves;
  if (more.length > 0 || move.before) return 'by then';
  if (move.to === 'end') return `${by} the run ends`;
  if (move.to !== 'event' || move.occurrence !== 1) return 'by then';
  const { event, reachesLine, ...narrowing } = move.pattern;
  if (Object.keys(narrowing).length > 0) return 'by then';
  if (reachesLine !== undefined) return `${by} the program reaches line ${reachesLine}`;
  const { when } = await phrasesOf(event, hearing);
  return when ? `${by} ${when}` : 'by then';
}

async function countPhrase(pattern: EventPattern, hearing: Hearing): Promise<Sentence> {
  const { event, block, line, reachesLine, phase, thread } = pattern;
  const steps = reachesLine === undefined ? 'steps' : `arrivals at line ${reachesLine}`;
  const { many } = await phrasesOf(event, hearing);
  const things = event ? (many ?? say`${code(event)} steps`) : steps;
  const id = block && (await hearing.locator.block(block, hearing.at));
  const whose = id ? say` for ${await blockPhrase(id, hearing)}` : '';
  const where = `${line === undefined ? '' : ` on line ${line}`}${thread === undefined ? '' : ' by that thread'}`;
  return say`the number of ${things}${whose}${where}${phase ? ` in the ${phase} phase` : ''}`;
}

/** A name such as `{this}` means what it does at `step`. */
export async function quantityPhrase(
  quantity: Quantity,
  step: Step,
  hearing: Hearing,
): Promise<Sentence> {
  const at = { ...hearing.at, step };
  switch (quantity.kind) {
    case 'literal':
      return say`${quantity.value}`;
    case 'measure': {
      const { measure, under } = quantity;
      const words = isOneOf(SHARED_MEASURES, measure)
        ? MEASURE_WORDS[measure]
        : ((await ownWords(hearing)).measures?.[measure]?.words ?? code(measure));
      return say`${words}${under ? ` at the end under ${under.title}` : ''}`;
    }
    case 'part':
      return say`${PART_WORDS[quantity.property].replace('#', () => quantity.title)}`;
    case 'cost':
      return say`${COSTS[quantity.cost].words}${quantity.under ? ` under ${quantity.under.title}` : ''}`;
    case 'count':
      return countPhrase(quantity.pattern, { ...hearing, at });
    default: {
      const name = await blockPhrase(await hearing.locator.block(quantity.block, at), hearing);
      if (quantity.kind === 'block') return [name];
      return say`${PROPERTY_WORDS[quantity.property].replace('#', String(quantity.index))}${name}`;
    }
  }
}

export interface Hold {
  verdict: Liveness['verdict'];
  /** Such as “`tray` leads to it”. */
  clause: Sentence;
}

/** Why a block is alive or dead at a step. Null if it is not there. */
export async function holdOn(id: BlockId, step: Step, hearing: Hearing): Promise<Hold | null> {
  const { api } = hearing.locator;
  const liveness = await api.whyAlive(step, id);
  if (!liveness) return null;
  const { verdict, root, path } = liveness;
  if (verdict === 'permanent') return { verdict, clause: say`the collector never frees it` };
  if (verdict === 'garbage') {
    const { items, total } = (await api.inspect(step, id))!.pointedAtBy;
    if (total === 0) return { verdict, clause: say`nothing leads to it` };
    const isWeak = total === items.length && items.every((each) => 'weak' in each && each.weak);
    const clause = isWeak ? say`it is held only weakly` : say`no root leads to it`;
    return { verdict, clause };
  }
  if (root?.kind === 'finaliser') {
    const way = path.length > 1 ? 'a finaliser leads to it' : 'a finaliser holds it';
    return { verdict, clause: say`${way}` };
  }
  if (root?.kind !== 'global' && root?.kind !== 'local') {
    return { verdict, clause: say`a root leads to it` };
  }
  if (path.length > 1) return { verdict, clause: say`${code(shortened(root.name))} leads to it` };
  const isOwnName = (await blockPhrase(id, hearing)).text === root.name;
  const holder = isOwnName ? 'a variable' : say`the variable ${code(shortened(root.name))}`;
  return { verdict, clause: say`${holder} holds it` };
}
