/** Whether a measured run has met a hunt's goal, and why not. */
import type { RunOutcome, Sentence } from '../protocol';
import { code, say, words } from '../protocol/sentence';
import type { Hunt } from './hunt';
import type { Measure } from './measure';

const LONGEST_QUOTE = 44;
/** How much of a long line is quoted ahead of where it differs. */
const QUOTED_BEFORE = 24;

export interface Verdict {
  isMet: boolean;
  /** Null unless the program ran to its end. */
  isOutputSame: boolean | null;
  said: Sentence;
}

function quote(text: string, differsAt = 0): Sentence {
  if (text === '') return say`an empty line`;
  const from = text.length > LONGEST_QUOTE ? Math.max(differsAt - QUOTED_BEFORE, 0) : 0;
  const to = from + LONGEST_QUOTE;
  return [code(`${from > 0 ? '…' : ''}${text.slice(from, to)}${to < text.length ? '…' : ''}`)];
}

/** Each with its line end, if it has one. */
const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** Names the first line that differs. Null if none does. */
export function outputDifference(expected: string, actual: string): Sentence | null {
  const [wanted, got] = [linesOf(expected), linesOf(actual)];
  let index = 0;
  while (index < wanted.length && wanted[index] === got[index]) index++;
  const [was, is] = [wanted.at(index), got.at(index)].map((each) => each?.replace(/\n$/, ''));
  const line = say`Line ${index + 1} of the output`;
  if (was === undefined) return is === undefined ? null : say`${line}, ${quote(is)}, is new.`;
  if (is === undefined) return say`${line}, ${quote(was)}, is missing.`;
  if (is === was) return say`${line} differs in the newline at its end.`;
  const spaced = (text: string): string => text.trim().replace(/\s+/g, ' ');
  if (spaced(is) === spaced(was)) return say`${line} differs in its spaces.`;
  let column = 0;
  while (is[column] === was[column]) column++;
  return say`${line} is now ${quote(is, column)}, and should be ${quote(was, column)}.`;
}

function failure({ kind, exitCode, message = '', span }: RunOutcome): Sentence {
  const where = span ? say` on line ${span.line}` : [];
  if (kind === 'exception') return say`The program raised ${quote(message)}${where}.`;
  if (kind === 'exit') return say`The program exited with code ${exitCode}.`;
  return say`The program ended in a ${kind}${where}.`;
}

export function verdictOn({ goalWords, output }: Hunt, measure: Measure): Verdict {
  const unmeasured = (said: Sentence): Verdict => ({ isMet: false, isOutputSame: null, said });
  switch (measure.kind) {
    case 'failed':
      return unmeasured(say`${failure(measure.outcome)} It must run to its end, as it did.`);
    case 'unfinished':
      return unmeasured(say`The program has not finished. It must run to its end, as it did.`);
    case 'tooLong':
      return unmeasured(say`The program now runs for too long to be measured.`);
  }
  const difference =
    measure.output === null
      ? say`The program now prints over a megabyte.`
      : outputDifference(output, measure.output);
  if (difference) return { isMet: false, isOutputSame: false, said: difference };
  const overWords = measure.peakWords - goalWords;
  const said =
    overWords > 0
      ? say`The output is the same, but the peak is ${words(overWords)} over the goal.`
      : say`The goal is met, and the output is the same.`;
  return { isMet: overWords <= 0, isOutputSame: true, said };
}
