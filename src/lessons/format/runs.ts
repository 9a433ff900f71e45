/** Which runs a lesson's entries ask for: a collector, its settings, and `OCAMLRUNPARAM`. */
import { faultOfChoice, titleOfChoice, withCollector } from '../../collectors/choice';
import type { CollectorChoice, RunSettings } from '../../protocol';
import { LessonError, quoted } from './error';

export function halves(value: string, example: string): [string, string] {
  const at = value.indexOf('=>');
  if (at < 1) throw new LessonError(`Write it as “${example}”.`);
  return [value.slice(0, at).trim(), value.slice(at + 2).trim()];
}

export function parseParameters(value: string): string {
  if (/^([a-zA-Z](=\w{1,20})?(, ?|$)){1,20}$/.test(value)) return value.replaceAll(' ', '');
  throw new LessonError('Write it as OCAMLRUNPARAM: “a=0,o=80”.');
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
  title: string;
  choice?: CollectorChoice;
  runParameters?: string;
}

/** An `OCAMLRUNPARAM` entry has one letter, and the key of a collector's setting has more. */
const isParameter = (word: string): boolean => /^[a-zA-Z](=|$)/.test(word);

export function parseComparison(value: string, version: number): Comparison {
  const isTitled = version < 3 || value.includes('=>');
  const [title, run] = isTitled ? halves(value, 'next-fit => a=0') : [null, value];
  const words = wordsIn(run);
  if (title !== null && (version < 3 || words.every(isParameter))) {
    return { title, runParameters: parseParameters(run) };
  }
  const choice = parseCollector(words.filter((word) => !isParameter(word)).join(' '));
  const parameters = words.filter(isParameter).join(',');
  return {
    title: title ?? titleOfChoice(choice),
    choice,
    runParameters: parameters === '' ? undefined : parseParameters(parameters),
  };
}

export function settingsOf({ choice, runParameters }: Comparison, own: RunSettings): RunSettings {
  const settings = { ...own, runParameters: runParameters ?? own.runParameters };
  return choice ? withCollector(settings, choice) : settings;
}
