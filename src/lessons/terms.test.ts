/** A glossary term is a link, with its explanation around it, at the stop that first uses it. */
import { expect, test } from 'vitest';
import { aboutOf } from '../collectors/choice';
import { glossaryOf, lookUp } from '../views/glossary/look-up';
import { COURSE } from './catalogue';
import { leavesOf, wordsOf } from './format';
import { lessonsOn, ROUTE_NAMES } from './routes';

/** These lessons are taken without the others. */
const SELF_CONTAINED = [3, 5, 11];

/** The forms of a term other than its title and that title's plural. */
const FORMS = {
  compaction: 'compact(s|ed|ion)',
  'major-cycle': 'cycles?',
  marking: 'mark(s|ed|er|ing)',
  'out-of-heap': 'outside the heap',
  promotion: 'promot(es?|ed|ion)',
  sweeping: 'sweep(s|er|ing)?|swept',
};

/** Longest first, so that “minor heap” is not also a use of “heap”. */
const PATTERNS = Object.entries(await glossaryOf(aboutOf({})))
  .sort(([, a], [, b]) => b.title.length - a.title.length)
  .map(([term, { title }]) => [term, RegExp(`\\b(${FORMS[term] ?? `${title}s?`})\\b`, 'gi')]);

function partsOf(stop) {
  const conditions = stop.prediction?.choices ?? stop.prediction?.conditions ?? [];
  const reasons = conditions.flatMap(({ otherwise }) => otherwise ?? []);
  return [{ kind: 'text', text: stop.title }, ...leavesOf([...wordsOf(stop), ...reasons])];
}

function termsIn(text) {
  return PATTERNS.flatMap(([term, pattern]) => {
    const before = text;
    text = text.replace(pattern, '');
    return text === before ? [] : [term];
  });
}

function unexplained(lessons) {
  const known = new Set();
  return lessons.flatMap(({ number, lesson }) =>
    lesson.stops.flatMap((stop, index) => {
      const parts = partsOf(stop);
      for (const { term } of parts) known.add(term);
      const used = parts.flatMap(({ kind, text }) => (kind === 'text' ? termsIn(text) : []));
      return used
        .filter((term) => !known.has(term))
        .map((term) => `${number}.${index + 1} ${term}`);
    }),
  );
}

test.each(ROUTE_NAMES)('the %s route uses no term before it explains it', (route) => {
  expect(unexplained(lessonsOn(route))).toEqual([]);
});

test.each(SELF_CONTAINED)('lesson %i explains every term that it uses', (number) => {
  expect(unexplained([COURSE[number - 1]])).toEqual([]);
});

test('a lesson that builds on others does have terms from them', () => {
  expect(unexplained([COURSE[5]])).toContain('6.1 sweeping');
});

test('every link leads to the glossary', async () => {
  const links = COURSE.flatMap(({ lesson }) => lesson.stops.flatMap(partsOf)).filter(
    ({ term }) => term,
  );
  for (const { term } of links) expect(await lookUp(term, aboutOf({})), term).not.toBeNull();
});
