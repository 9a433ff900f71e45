/** What each word of a lesson's facts measures. */
import {
  plainText,
  type BlockId,
  type RunApi,
  type Snapshot,
  type StatField,
  type Step,
} from '../../protocol';
import type { BlockProperty, Measure } from '../format/vocabulary';

/** Undefined where the run has no such thing, which makes no fact true. */
export type Reading = number | string | undefined;

type Gauge = (snapshot: Snapshot, api: RunApi) => Reading | Promise<Reading>;

const percent = (share?: number): Reading =>
  share === undefined ? undefined : Math.round(share * 100);

const entriesOf =
  (name: string): Gauge =>
  ({ work }) =>
    work.panels.find(({ measure }) => measure === name)?.total;

const GAUGES: Record<Exclude<Measure, StatField>, Gauge> = {
  event: ({ event }) => event.kind,
  phase: ({ phase }) => phase,
  output: ({ output }) => output.pieces.map(({ text }) => text).join(''),
  narration: ({ narration }) => plainText(narration),
  ending: ({ outcome }) => outcome?.kind,
  young_words: ({ heap }) => heap.areas.minor?.usedWords,
  minor_heap_size: ({ control }) => control.minorHeapSize,
  outside_words: async ({ step }, api) =>
    (await api.timeline({ from: step, to: step })).series.outsideWords.at(-1),
  remembered: entriesOf('remembered'),
  grey_blocks: entriesOf('grey_blocks'),
  chosen_words: ({ event }) =>
    event.kind === 'fitChosen' && event.focus ? event.focus.words - 1 : undefined,
  watching: ({ finalisers }) => finalisers.watching.total,
  queued: ({ finalisers }) => finalisers.queued.total,
  running: ({ finalisers }) => finalisers.running.total,
  done: ({ finalisers }) => finalisers.done.total,
  slice_allocated: ({ pacing }) => pacing?.lastSlice?.allocatedWords,
  slice_percent: ({ pacing }) => percent(pacing?.lastSlice?.share),
  slice_outside_percent: ({ pacing }) => percent(pacing?.lastSlice?.outsideShare),
  slice_work: ({ pacing }) => pacing?.lastSlice?.workWords,
  credit_percent: ({ pacing }) => percent(pacing?.credit),
  credit_spent_percent: ({ pacing }) => percent(pacing?.lastSlice?.creditSpent),
};

export async function measure(name: Measure, snapshot: Snapshot, api: RunApi): Promise<Reading> {
  return name in GAUGES
    ? GAUGES[name as keyof typeof GAUGES](snapshot, api)
    : snapshot.stat[name as StatField];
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
  const field = detail.fields.items.find((each) => each.index === index);
  return {
    state: detail.block.state,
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
