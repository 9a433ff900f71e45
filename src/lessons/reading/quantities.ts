/** What each word of a lesson's facts measures. */
import {
  plainText,
  spaceOf,
  STAT_FIELDS,
  type BlockId,
  type CollectorChoice,
  type RunApi,
  type Snapshot,
  type Space,
  type Step,
  type ThreadStatus,
} from '../../protocol';
import { LessonError } from '../format';
import { isOneOf, SHARED_MEASURES } from '../format/vocabulary';
import type { BlockProperty, PartProperty, SharedMeasure } from '../format/vocabulary';
import { lessonWordsOf } from './collector-words';

/** Undefined where the run has no such thing, which makes no fact true. */
export type Reading = number | string | undefined;

type SharedGauge = (snapshot: Snapshot, api: RunApi) => Reading | Promise<Reading>;

/** Those that the lanes list and that have not ended. None while there has been only one. */
const threadsOf = ({ threads }: Snapshot): ThreadStatus[] =>
  threads?.threads.items.filter(({ state }) => state !== 'ended') ?? [];

const GAUGES: Record<SharedMeasure, SharedGauge> = {
  event: ({ event }) => event.kind,
  phase: ({ phase }) => phase,
  output: ({ output }) => output.pieces.map(({ text }) => text).join(''),
  narration: ({ narration }) => plainText(narration),
  ending: ({ outcome }) => outcome?.kind,
  outside_words: async ({ step }, api) =>
    (await api.timeline({ from: step, to: step })).series.outsideWords.at(-1),
  watching: ({ finalisers }) => finalisers.watching.total,
  queued: ({ finalisers }) => finalisers.queued.total,
  running: ({ finalisers }) => finalisers.running.total,
  done: ({ finalisers }) => finalisers.done.total,
  thread: (snapshot) => threadsOf(snapshot).find(({ state }) => state === 'running')?.title,
  threads: (snapshot) => (snapshot.threads ? threadsOf(snapshot).length : 1),
  waiting_threads: (snapshot) =>
    threadsOf(snapshot).filter(({ state }) => state === 'waiting').length,
};

export async function measure(
  name: string,
  snapshot: Snapshot,
  api: RunApi,
  choice: CollectorChoice,
): Promise<Reading> {
  if (isOneOf(SHARED_MEASURES, name)) return GAUGES[name](snapshot, api);
  if (isOneOf(STAT_FIELDS, name)) return snapshot.stat[name];
  return (await lessonWordsOf(choice)).measures?.[name]?.read(snapshot);
}

/** The one that has `wanted` as a name, in any case. Throws, and lists those that there are. */
function titled<Part>(
  parts: Part[],
  namesOf: (part: Part) => string[],
  wanted: string,
  noun: string,
): Part {
  const isWanted = (name: string): boolean => name.toLowerCase() === wanted.toLowerCase();
  const found = parts.find((part) => namesOf(part).some(isWanted));
  if (found) return found;
  const names = parts.map((part) => namesOf(part)[0]).join(', ') || 'none';
  throw new LessonError(`There is no ${noun} “${wanted}” here. This step has: ${names}.`);
}

export const spaceTitled = ({ description }: Snapshot, wanted: string): Space =>
  titled(description.spaces, ({ title, area }) => [title, area], wanted, 'space');

/** Each panel, as the sum of its lists, and each row of blocks that has a title of its own. */
const listsOf = ({ work }: Snapshot): { title: string; total: number }[] =>
  work.panels.flatMap((panel) => [
    panel,
    ...panel.lists.flatMap((list) =>
      list.kind === 'blocks' ? { title: list.title, total: list.entries.total } : [],
    ),
  ]);

export function partProperty(name: PartProperty, title: string, snapshot: Snapshot): Reading {
  switch (name) {
    case 'length':
      return titled(listsOf(snapshot), (list) => [list.title], title, 'list').total;
    case 'cursor': {
      const cursors = snapshot.description.spaces.flatMap((space) => space.cursors);
      return titled(cursors, (cursor) => [cursor.name, cursor.key], title, 'cursor').word;
    }
    case 'used_words':
      return snapshot.heap.areas[spaceTitled(snapshot, title).area].usedWords;
  }
}

export async function property(
  { property: name, index }: { property: BlockProperty; index: number },
  id: BlockId,
  step: Step,
  api: RunApi,
): Promise<Reading> {
  if (name === 'liveness') return (await api.whyAlive(step, id))?.verdict ?? 'gone';
  if (name === 'root') return (await api.whyAlive(step, id))?.root?.name;
  const detail = await api.inspect(step, id, index);
  if (!detail) {
    if (name !== 'state') return undefined;
    return (await api.snapshot(step, { selection: id })).selection?.status;
  }
  if (name === 'legend' || name === 'area') {
    const { description } = await api.snapshot(step);
    return name === 'legend'
      ? description.states[detail.block.state]?.names.at(-1)
      : spaceOf(description, detail.place.area).title.toLowerCase();
  }
  const field = detail.fields.items.find((each) => each.index === index);
  return {
    state: detail.block.state,
    note: detail.block.note?.text ?? '',
    size: detail.header.sizeWords,
    tag: detail.header.tag,
    position: detail.place.word,
    line: detail.site?.span?.line,
    reachable_words: detail.reachableWords,
    retained_words: detail.retainedWords,
    field: field?.text,
    bits: field && `0x${field.raw.replace(/^(0x)?0*(?=.)/, '')}`,
  }[name];
}
