import { withCollector } from '../../collectors/choice';
import {
  DEFAULT_RUN_SETTINGS,
  releaseOf,
  withRelease,
  withSchedule,
  type RunSettings,
} from '../../protocol';
import { errorAt, LessonError, onLine, quoted } from './error';
import { parseMoment } from './expressions';
import { parseWords } from './figures';
import { parseParagraph } from './prose';
import { comparedRunOf } from './runs';
import {
  firstVersionWith,
  HEAD_KEYS,
  headSchema,
  keysOf,
  MAX_TITLE_LENGTH,
  readEntries,
  refuseStrangers,
  runSchema,
  sceneSchema,
  STOP_KEYS,
  VERSION_KEY,
  type RunEntries,
  type SceneEntries,
} from './schema';
import { splitSections, type Section } from './sections';
import type { Lesson, Prediction, Reason, Setup, Stop } from './types';
import { LESSON_VERSION, vocabularyOf } from './vocabulary';

export const MAX_LESSON_LENGTH = 200_000;
export const MAX_STOPS = 100;
/** With the stop's own run, that is five side by side. */
const MAX_COMPARED = 4;

type SettingEntries = Omit<RunEntries, 'change' | 'compare'>;

const FIRST_LINE = new RegExp(`^\\s*${VERSION_KEY}[^\\S\\r\\n]*:(.*)`);

/** Whether the text is meant as a lesson, valid or not. */
export const isLessonText = (text: string): boolean => FIRST_LINE.test(text);

function versionOf(text: string): number {
  const version = FIRST_LINE.exec(text)?.[1].trim();
  if (version === undefined) {
    throw new LessonError(`A lesson starts with the line “${VERSION_KEY}: ${LESSON_VERSION}”.`);
  }
  if (/^[1-9]$/.test(version) && Number(version) <= LESSON_VERSION) return Number(version);
  const ours = `this release of Camlscope reads up to version ${LESSON_VERSION}`;
  throw new LessonError(`The lesson is in version ${quoted(version)} of the format, and ${ours}.`);
}

function refuseNewerKeys(sections: Section[], version: number): void {
  const entries = sections.flatMap((section) => section.entries);
  const newer = entries.find(({ key }) => firstVersionWith(key) > version);
  if (!newer) return;
  const needed = `${VERSION_KEY}: ${firstVersionWith(newer.key)}`;
  throw errorAt(newer.line, `${quoted(newer.key)} needs “${needed}” on the first line.`);
}

function withEntries(base: RunSettings, entries: SettingEntries): RunSettings {
  const { scale = base.scale, 'page-table': pageTable, parameters, stdin, collector } = entries;
  const settings: RunSettings = {
    scale,
    nakedPointers: pageTable === undefined ? base.nakedPointers : pageTable === 'yes',
    runParameters: parameters ?? base.runParameters,
    stdin: stdin === undefined ? base.stdin : `${stdin.replaceAll('\\n', '\n')}\n`,
  };
  const { ocaml = releaseOf(base), schedule = base.schedule ?? 0 } = entries;
  return withCollector(withSchedule(withRelease(settings, ocaml), schedule), collector ?? base);
}

/** Outside OCaml's own strings and characters, `\n` stands for a new line. */
const withLineEnds = (text: string): string =>
  text.replace(/"(?:[^"\\]|\\.)*"|'\\n'|\\n/g, (found) => (found === '\\n' ? '\n' : found));

function changed(source: string, [old, replacement]: [string, string]): string {
  const pieces = source.split(withLineEnds(old));
  if (pieces.length === 2) return pieces.join(withLineEnds(replacement));
  const times = `The program has it ${pieces.length - 1} times`;
  throw new LessonError(`A change needs ${quoted(old)} to be there once. ${times}.`);
}

/** Null if the stop goes on in the run of the stop before. */
function setupOf(section: Section, entries: RunEntries, base: Setup): Setup | null {
  const { scale, 'page-table': pageTable, parameters, stdin, collector, change } = entries;
  const given = [section.program, scale, pageTable, parameters, stdin, collector, change[0]];
  if ([...given, entries.ocaml, entries.schedule].every((each) => each == null)) return null;
  return {
    source: change.reduce(changed, base.source),
    settings: withEntries(base.settings, entries),
  };
}

/** For each `choice` or `click` in turn, the `otherwise` that follows it. */
function reasonsOf({ entries }: Section, reasons: Reason[]): (Reason | null)[] {
  const paired: (Reason | null)[] = [];
  let used = 0;
  for (const [index, { key }] of entries.entries()) {
    if (key === 'choice' || key === 'click') paired.push(null);
    if (key !== 'otherwise') continue;
    if (!['choice', 'click'].includes(entries[index - 1]?.key)) {
      throw new LessonError('Each “otherwise” goes right after its “choice” or “click”.');
    }
    paired[paired.length - 1] = reasons[used++];
  }
  return paired;
}

function predictionOf(section: Section, entries: SceneEntries): Prediction | null {
  const { ask: question, click: facts } = entries;
  const reasons = reasonsOf(section, entries.otherwise);
  const choices = entries.choice.map((choice, index) => ({ ...choice, otherwise: reasons[index] }));
  if (!question && facts.length + choices.length === 0) return null;
  if (question && facts.length > 0 && choices.length === 0) {
    const conditions = facts.map((fact, index) => ({ fact, otherwise: reasons[index] }));
    if (facts.every(({ text }) => /\{\s*it\b/.test(text)))
      return { kind: 'click', question, conditions };
    throw new LessonError('“click” must say what is true of {it}, the block that is clicked.');
  }
  if (question && facts.length === 0 && choices.length > 1) {
    return { kind: 'choice', question, choices };
  }
  throw new LessonError('A prediction is one “ask”, with either a “click” or several “choice”s.');
}

function readStop(
  section: Section,
  first: Setup,
  previous: Stop | undefined,
  version: number,
): Stop {
  const inherited = previous?.base ?? first;
  const base = section.program === null ? inherited : { ...inherited, source: section.program };
  refuseStrangers(section, STOP_KEYS);
  const runs = readEntries(section, runSchema(version));
  const own = onLine(section.line, () => setupOf(section, runs, base));
  const setup = own ?? previous?.setup ?? base;
  const unchanged = runs.change.length > 0 ? { ...base, settings: setup.settings } : base;
  const compare = runs.compare.map((each) => comparedRunOf(each, setup.settings));
  const vocabulary = vocabularyOf(setup.settings, version, compare);
  const entries = readEntries(
    section,
    sceneSchema(vocabulary, vocabularyOf(unchanged.settings, version)),
  );
  const text = section.paragraphs.flatMap(({ lines, line }) =>
    onLine(line, () => parseParagraph(lines, (words) => parseWords(words, vocabulary))),
  );
  return onLine(section.line, () => {
    if (section.title.length > MAX_TITLE_LENGTH) {
      throw new LessonError(`The heading is over ${MAX_TITLE_LENGTH} characters.`);
    }
    if (version >= 3 && compare.length > MAX_COMPARED) {
      throw new LessonError(
        `A stop can compare its run with ${MAX_COMPARED} others. This one has ${compare.length}.`,
      );
    }
    if (entries.result && (!own || !previous || entries.ask)) {
      const needs = 'a stop before it, a change to the program or its settings, and no “ask”';
      throw new LessonError(`A stop with a “result” is an experiment. It needs ${needs}.`);
    }
    if (entries.untried && !entries.result) {
      throw new LessonError('“untried” is for an experiment, which is a stop with a “result”.');
    }
    return {
      title: section.title,
      setup,
      base,
      unchanged,
      at: entries.at ?? parseMoment('here', vocabulary),
      untried: entries.untried ?? null,
      view: entries.view ?? 'map',
      subjects: entries.subject ?? [],
      select: entries.select ?? null,
      spotlight: entries.spotlight ?? [],
      panel: entries.panel ?? null,
      showGarbage: entries.garbage === 'show',
      showOutput: entries.output === 'show',
      compare,
      comparesAll: version >= 3,
      text,
      prediction: predictionOf(section, entries),
      checks: entries.check,
      realChecks: entries.real,
      result: entries.result ?? null,
    };
  });
}

/** Throws a `LessonError`, which names the line and the cause. */
export function parseLesson(file: string): Lesson {
  if (file.length > MAX_LESSON_LENGTH) {
    const limit = MAX_LESSON_LENGTH.toLocaleString('en');
    throw new LessonError(`The lesson is longer than the limit of ${limit} characters.`);
  }
  const text = file.replace(/^\uFEFF/, '');
  const version = versionOf(text);
  const [head, ...sections] = splitSections(text, keysOf(version));
  refuseNewerKeys([head, ...sections], version);
  if (head.paragraphs.length > 0) {
    const advice = 'Text belongs in a stop, which starts with “## ” and a heading.';
    const { line, lines } = head.paragraphs[0];
    throw errorAt(line, `${quoted(lines[0])} is not a “key: value” entry. ${advice}`);
  }
  refuseStrangers(head, HEAD_KEYS);
  const entries = readEntries(head, headSchema);
  if (head.program === null) {
    throw new LessonError('The lesson needs a program, between ``` lines, before its first stop.');
  }
  if (sections.length === 0 || sections.length > MAX_STOPS) {
    const limit = `A lesson has 1 to ${MAX_STOPS} stops, each under a “## ” heading.`;
    throw new LessonError(`${limit} This one has ${sections.length}.`);
  }
  const base = { source: head.program, settings: withEntries(DEFAULT_RUN_SETTINGS, entries) };
  const stops: Stop[] = [];
  for (const section of sections) stops.push(readStop(section, base, stops.at(-1), version));
  return {
    title: entries.title,
    summary: entries.summary ?? '',
    follows: entries.follows ?? null,
    stops,
    text,
  };
}
