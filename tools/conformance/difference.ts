import type { Finished } from '../process';

const CONTEXT_LINES = 3;
const WIDEST = 160;

/** Null if the texts are equal. Otherwise the first line that differs, after those before it. */
export function firstDifference(expected: string, actual: string): string | null {
  if (expected === actual) return null;
  const [wanted, got] = [expected.split('\n'), actual.split('\n')];
  let line = 0;
  while (wanted[line] === got[line]) line++;
  let column = 0;
  while (wanted[line]?.[column] === got[line]?.[column] && wanted[line]?.[column]) column++;

  const show = (text: string | undefined, from = Math.max(0, column - WIDEST / 2)): string =>
    text === undefined ? '(end of output)' : JSON.stringify(text.slice(from, from + WIDEST));
  const context = wanted.slice(Math.max(0, line - CONTEXT_LINES), line);
  return [
    `line ${line + 1} differs`,
    ...context.map((text) => `            ${show(text, 0)}`),
    `  expected: ${show(wanted[line])}`,
    `  ours:     ${show(got[line])}`,
  ].join('\n');
}

/** Null if two runs printed the same and ended the same way. */
export function runDifference(reference: Finished, ours: Finished): string | null {
  const problems = [firstDifference(reference.output, ours.output)];
  if (ours.status !== reference.status) {
    const lastLines = ours.output.trimEnd().split('\n').slice(-12);
    problems.push(
      `ended with status ${ours.status}, not ${reference.status}, after printing`,
      ...lastLines.map((line) => `  | ${line.slice(0, WIDEST)}`),
    );
  }
  return problems.filter(Boolean).join('\n') || null;
}
