/** Which runs a lesson's entries ask for: a release, a collector, a schedule and `OCAMLRUNPARAM`. */
import { faultOfChoice, titleOfChoice, withCollector } from '../../collectors/choice';
import {
  MAX_SCHEDULE,
  parseSchedule,
  RELEASES,
  releaseOf,
  withRelease,
  withSchedule,
  type CollectorChoice,
  type ReleaseName,
  type RunSettings,
} from '../../protocol';
import { LessonError, quoted } from './error';
import type { ComparedRun } from './types';

export function halves(value: string, example: string): [string, string] {
  const at = value.indexOf('=>');
  if (at < 1) throw new LessonError(`Write it as “${example}”.`);
  return [value.slice(0, at).trim(), value.slice(at + 2).trim()];
}

export function parseParameters(value: string): string {
  if (/^([a-zA-Z](=\w{1,20})?(, ?|$)){1,20}$/.test(value)) return value.replaceAll(' ', '');
  throw new LessonError('Write it as OCAMLRUNPARAM: “a=0,o=80”.');
}

export function parseRelease(value: string): ReleaseName {
  const release = RELEASES.find((each) => each === value);
  if (release) return release;
  throw new LessonError(`The release is ${RELEASES.join(' or ')}, not ${quoted(value)}.`);
}

export function parseSeed(value: string): number {
  const seed = parseSchedule(value);
  if (seed !== null) return seed;
  throw new LessonError(`A schedule is a number from 0 to ${MAX_SCHEDULE}, not ${quoted(value)}.`);
}

const wordsIn = (value: string): string[] => value.split(/[\s,]+/).filter((word) => word !== '');

/** A collector's name, then any of its settings as `key=value`. */
export function parseCollector(value: string): CollectorChoice {
  const [collector = '', ...rest] = wordsIn(value);
  const settings = rest.map((word) => {
    const [, key, chosen] = /^([^=]+)=(.*)$/.exec(word) ?? [];
    if (key !== undefined) return [key, chosen] as const;
    throw new LessonError(`${quoted(word)} is not a setting. Write “name key=value”.`);
  });
  const choice = { collector, collectorSettings: Object.fromEntries(settings) };
  const fault = faultOfChoice(choice);
  if (fault !== null) throw new LessonError(fault);
  return choice;
}

/** How a compared run differs from the stop's own. */
export interface Comparison {
  /** Null to have it named by how it differs. */
  title: string | null;
  release?: ReleaseName;
  schedule?: number;
  choice?: CollectorChoice;
  runParameters?: string;
}

/** An `OCAMLRUNPARAM` entry has one letter, and the key of a collector's setting has more. */
const isParameter = (word: string): boolean => /^[a-zA-Z](=|$)/.test(word);

const isOfTheRun = (word: string): boolean => /^(ocaml|schedule)=/.test(word);

/** Of the words `ocaml=5.3` and `schedule=7`. */
function runIn(words: string[], version: number): Pick<Comparison, 'release' | 'schedule'> {
  const run: Pick<Comparison, 'release' | 'schedule'> = {};
  for (const word of words.filter(isOfTheRun)) {
    if (version < 4) throw new LessonError(`${quoted(word)} needs version 4 of the format.`);
    const value = word.slice(word.indexOf('=') + 1);
    if (word.startsWith('ocaml')) run.release = parseRelease(value);
    else run.schedule = parseSeed(value);
  }
  return run;
}

export function parseComparison(value: string, version: number): Comparison {
  const isTitled = version < 3 || value.includes('=>');
  const [title, written] = isTitled ? halves(value, 'next-fit => a=0') : [null, value];
  const words = wordsIn(written);
  if (title !== null && (version < 3 || words.every(isParameter))) {
    return { title, runParameters: parseParameters(written) };
  }
  const ofCollector = words.filter((word) => !isParameter(word) && !isOfTheRun(word));
  const keepsCollector = ofCollector.length === 0 && words.some(isOfTheRun);
  const parameters = words.filter(isParameter).join(',');
  return {
    title,
    ...runIn(words, version),
    choice: keepsCollector ? undefined : parseCollector(ofCollector.join(' ')),
    runParameters: parameters === '' ? undefined : parseParameters(parameters),
  };
}

export function comparedRunOf(comparison: Comparison, own: RunSettings): ComparedRun {
  const { choice, release, schedule, runParameters = own.runParameters } = comparison;
  let settings = withRelease({ ...own, runParameters }, release ?? releaseOf(own));
  if (schedule !== undefined) settings = withSchedule(settings, schedule);
  if (choice) settings = withCollector(settings, choice);
  const differences = [
    (choice || release) && titleOfChoice(settings),
    release && settings.collector !== undefined && `OCaml ${release}`,
    schedule !== undefined && `Schedule ${schedule}`,
  ];
  return { title: comparison.title ?? differences.filter(Boolean).join(' · '), settings };
}
