/** The marks, for a spreadsheet. */
import { stringify } from 'csv-stringify/sync';
import type { Row } from '../../practice/lecturer/marking';

const HEADINGS = [
  ...['name', 'file', 'kind', 'level', 'seed', 'marks', 'out of', 'solved'],
  ...['mistakes', 'hints', 'shown', 'problem'],
];

/** A spreadsheet reads dates and truth values in its user's language. */
const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'pl'];
const TRUTH_VALUE =
  /^(true|false|wahr|falsch|vrai|faux|verdadeiro|verdadero|falso|vero|waar|onwaar|sant|falskt|prawda|fałsz)\s*$/i;
const WORD_THEN_NUMBERS = /^(\p{L}{3,})[\s.,/-]*\d[\d\s.,:/-]*([ap]m?)?$/iu;
/** All but tabs and line ends. A terminal would obey them. */
const CONTROLS = /[^\P{Cc}\t\r\n]/gu;

function isMonth(word: string): boolean {
  const dates = Array.from({ length: 12 }, (_, month) => new Date(2000, month));
  return LANGUAGES.some((language) => {
    const { format } = new Intl.DateTimeFormat(language, { month: 'long' });
    return dates.some((date) => format(date).toLowerCase().startsWith(word.toLowerCase()));
  });
}

/**
 * Quotes do not stop a spreadsheet from taking a cell for a formula, a number or a date. An
 * apostrophe in front does. Text that starts with one gets another, so taking one off undoes this.
 */
export function asText(given: string): string {
  const text = given.replace(CONTROLS, '\uFFFD');
  const word = WORD_THEN_NUMBERS.exec(text)?.[1];
  const isAtRisk = /^\P{L}/u.test(text) || TRUTH_VALUE.test(text) || (word && isMonth(word));
  return isAtRisk ? `'${text}` : text;
}

const yesOrNo = (truth: boolean | undefined): string | undefined =>
  truth === undefined ? undefined : truth ? 'yes' : 'no';

const cellsOf = ({ name, file, id, marks, problems }: Row): unknown[] => [
  ...[name, file, id?.kind, id?.level, id?.seed, marks?.marks, marks?.outOf],
  ...[yesOrNo(marks?.isSolved), marks?.mistakes, marks?.hints, yesOrNo(marks?.wasShown)],
  problems.join(' '),
];

export const csvOf = (rows: Row[]): string =>
  stringify([HEADINGS, ...rows.map(cellsOf)], {
    // Without the mark, Excel does not read UTF-8.
    bom: true,
    record_delimiter: 'windows',
    quoted_match: /[\r\n\t;]/,
    cast: { string: asText },
  });
