/**
 * What the stage must show at a stop. An author may say so; otherwise it is inferred from what the
 * stop selects, outlines and mentions, then from the step. Inference never singles out the answer
 * to a click: that is staged beside the wrong blocks that the stop names, or among its look-alikes,
 * or not at all.
 */
import { subjectKey, type Subject } from '../../app/subjects';
import {
  NO_BLOCK,
  PACING_PANEL,
  STAT_FIELDS,
  type Area,
  type BlockId,
  type LessonWords,
  type Snapshot,
  type Step,
} from '../../protocol';
import { leavesOf, MAX_SUBJECTS, wordsOf, type Stop, type SubjectName } from '../format';
import { isOneOf, OUTSIDE_CHART, PROMOTION_CHART, vocabularyOf } from '../format/vocabulary';
import { aboutOf } from '../../collectors/choice';
import { lessonWordsOf } from './collector-words';
import type { Locator } from './locator';
import { nameOf } from './names';
import { spaceTitled } from './quantities';

/** A stop, with the step and the blocks that it comes to. */
export interface Setting {
  stop: Stop;
  step: Step;
  /** By the `text` of each name that the stop uses. */
  blocks: ReadonlyMap<string, BlockId>;
  locator: Locator;
}

/** The blocks on the map, by whether a click on each would be right. */
export interface Candidates {
  right: BlockId[];
  wrong: BlockId[];
}

const mentionsOf = (stop: Stop): { text: string; name: string }[] =>
  leavesOf(wordsOf(stop)).flatMap((part) =>
    part.kind === 'block' ? { text: part.text, name: part.block.text } : [],
  );

/** The words by which the stop calls a block, those that the reader sees first. */
export function wordingFor(id: BlockId, { stop, blocks }: Setting): string[] {
  const shown = mentionsOf(stop).filter(({ name }) => blocks.get(name) === id);
  const meant = [...blocks].filter(([, each]) => each === id);
  return [...shown.map(({ text }) => text), ...meant.map(([name]) => name)];
}

/** Those that are there at the step, each once. */
export async function blockSubjects(ids: BlockId[], setting: Setting): Promise<Subject[]> {
  const subjects: Subject[] = [];
  for (const id of new Set(ids)) {
    const name = await nameOf(id, setting.step, setting.locator, wordingFor(id, setting));
    if (name !== null) subjects.push({ kind: 'block', id, name });
  }
  return subjects;
}

export const fewOf = (subjects: Subject[]): Subject[] =>
  [...new Map(subjects.map((each) => [subjectKey(each), each])).values()].slice(0, MAX_SUBJECTS);

/** Null if the run has no such block or variable at the step. For a space, it throws. */
export async function findSubject(wanted: SubjectName, setting: Setting): Promise<Subject | null> {
  if (wanted.kind === 'block') {
    const id = setting.blocks.get(wanted.block.text);
    return id === undefined ? null : ((await blockSubjects([id], setting))[0] ?? null);
  }
  if (wanted.kind === 'space') {
    const { area } = spaceTitled(await setting.locator.snapshot(setting.step), wanted.title);
    return { kind: 'area', area };
  }
  if (wanted.kind !== 'root') return wanted;
  const { roots } = await setting.locator.snapshot(setting.step);
  const isThere = roots.some((group) => group.roots.some(({ name }) => name === wanted.name));
  return isThere ? wanted : null;
}

/** Whether every block that is staged is a right answer. */
export function givesAway(subjects: Subject[], right: BlockId[]): boolean {
  const ids = subjects.flatMap((subject) => (subject.kind === 'block' ? subject.id : []));
  return ids.length > 0 && ids.every((id) => right.includes(id));
}

const codeOf = (stop: Stop): string[] =>
  leavesOf(wordsOf(stop)).flatMap(({ kind, text }) => (kind === 'code' ? text : []));

const countersOf = (stop: Stop): string[] =>
  codeOf(stop).filter((text) => isOneOf(STAT_FIELDS, text));

/** The first that the text matches is the one that it relies on. A list goes by its title. */
function panelCues({ setup }: Stop): [RegExp, string][] {
  const { panels = [] } = aboutOf(setup.settings);
  const lists = panels.filter((title) => title !== PACING_PANEL);
  const cueFor = (title: string): RegExp =>
    RegExp(`${title.replace(/s$/, '').replace(/\W/g, '.')}s?\\b`, 'i');
  const cues: [RegExp, string][] = [
    [/address and bits/i, 'Address and bits'],
    [/pointed at by/i, 'Pointed at by'],
    [/\binspector\b|why it is alive|retained size/i, 'Inspector'],
    ...lists.map((title): [RegExp, string] => [cueFor(title), title]),
    [/weak pointers panel/i, 'Weak pointers'],
    [/finalisers panel|finaliser queue/i, 'Finalisers'],
    [/alarms panel/i, 'Alarms'],
  ];
  return panels.includes(PACING_PANEL) ? [...cues, [/pacing panel/i, PACING_PANEL]] : cues;
}

const OF_THE_SELECTION = ['Inspector', 'Address and bits', 'Pointed at by'];

/** A prediction gets no panel that its author did not ask for, since it may hold the answer. */
export function panelOf(stop: Stop): string | null {
  if (stop.panel !== null) return stop.panel;
  if (stop.subjects.some(({ kind }) => kind === 'counter')) return 'Gc.stat';
  if (stop.subjects.length > 0 || stop.prediction) return null;
  const words = leavesOf(wordsOf(stop))
    .map(({ text }) => text)
    .join('');
  const cued = panelCues(stop).find(
    ([cue, panel]) => cue.test(words) && (stop.select || !OF_THE_SELECTION.includes(panel)),
  );
  return cued?.[1] ?? (countersOf(stop).length > 0 ? 'Gc.stat' : null);
}

function chartOf(stop: Stop, { measures = {} }: LessonWords): Subject {
  const { charts } = vocabularyOf(stop.setup.settings);
  const used = stop.checks.flatMap(({ text }) => text.split(/\W+/));
  const cues = [
    ['outside_words', OUTSIDE_CHART],
    ...Object.entries(measures).map(([name, { chart = '' }]) => [name, chart]),
    ['promoted_words', PROMOTION_CHART],
  ];
  const cued = cues.find(([name, title]) => used.includes(name) && charts.includes(title));
  return { kind: 'chart', title: cued?.[1] ?? charts[0] };
}

/** Of the collector's own spaces, the one that the step is about, or else one that is in use. */
function busiestArea({ event, description, heap }: Snapshot): Area {
  const focused = event.focus?.area;
  if (focused !== undefined && focused !== 'library') return focused;
  const heaps = description.spaces.filter(({ role }) => role === 'heap');
  const inUse = heaps.find(({ area }) => heap.areas[area].usedWords > 0);
  return (heaps.find(({ concerned }) => concerned) ?? inUse ?? heaps[0]).area;
}

/** The right blocks among the wrong ones of the same tag and size; their area if there are many. */
async function lookAlikes({ right, wrong }: Candidates, setting: Setting): Promise<Subject[]> {
  const { step, locator } = setting;
  const model = right.length > 0 ? await locator.api.inspect(step, right[0]) : null;
  if (!model) return [];
  const alike = [...right];
  for (const id of wrong) {
    const header = (await locator.api.inspect(step, id))?.header;
    if (header?.tag === model.header.tag && header.sizeWords === model.header.sizeWords) {
      alike.push(id);
    }
  }
  if (alike.length === right.length || alike.length > MAX_SUBJECTS) {
    return [{ kind: 'area', area: model.place.area }];
  }
  return blockSubjects(
    alike.toSorted((a, b) => a - b),
    setting,
  );
}

/** `candidates` is null unless the stop asks for a click. */
export async function inferSubjects(
  setting: Setting,
  candidates: Candidates | null,
): Promise<Subject[]> {
  const { stop, step, blocks, locator } = setting;
  const named = panelOf(stop) === 'Gc.stat' ? countersOf(stop) : [];
  const counters = named.map((name): Subject => ({ kind: 'counter', name }));
  const words = await lessonWordsOf(stop.setup.settings);
  if (stop.view === 'charts') return fewOf([chartOf(stop, words), ...counters]);

  const names = [
    ...[stop.select ?? [], stop.spotlight].flat().map(({ text }) => text),
    ...mentionsOf(stop).map(({ name }) => name),
  ];
  const ids = names.flatMap((name) => blocks.get(name) ?? []);
  const snapshot = await locator.snapshot(step);
  const area: Subject = { kind: 'area', area: (words.areaOf ?? busiestArea)(snapshot) };
  if (candidates) {
    const others = ids.filter((id) => !candidates.right.includes(id));
    const isLineUp = others.length > 0 && others.length < ids.length;
    const lineUp = isLineUp
      ? await blockSubjects(
          ids.toSorted((a, b) => a - b),
          setting,
        )
      : [];
    if (lineUp.length > 1 && lineUp.length <= MAX_SUBJECTS) return lineUp;
    const plausible = await lookAlikes(candidates, setting);
    const subjects = fewOf([...plausible, ...(await blockSubjects(others, setting))]);
    return subjects.length > 0 ? subjects : [area];
  }

  let subjects = await blockSubjects(ids, setting);
  if (subjects.length === 0 && snapshot.event.block !== NO_BLOCK) {
    subjects = await blockSubjects([snapshot.event.block], setting);
  }
  if (subjects.length === 0) subjects = [area];
  return fewOf([subjects[0], ...counters.slice(0, 2), ...subjects]);
}
