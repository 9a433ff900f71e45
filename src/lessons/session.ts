/** Takes a run store through the open lesson. */
import {
  closeActivity,
  messageOf,
  notify,
  runIsCurrent,
  usePage,
  type RunState,
  type RunStore,
} from '../app';
import { closeCompare, focusOn, openCompare } from '../app/compare';
import { rivalRun } from '../app/comparing/rival-run';
import { isSameChoice } from '../collectors/choice';
import type { BlockId } from '../protocol';
import type { Lesson, Setup, Stop } from './format';
import { recordProgress } from './progress';
import { LessonReader, type Staging } from './reading/reader';
import { NO_LESSON, useLesson, type Answer, type LessonState } from './state';

/** The latest order wins. */
let order = 0;
let reading: { lesson: Lesson; revision: number; reader: LessonReader } | null = null;

function holds(state: RunState, { source, settings }: Setup): boolean {
  if (!runIsCurrent(state) || state.source !== source || state.status !== 'idle') return false;
  const { settings: loaded } = state.loaded!;
  const { control = {} } = loaded;
  const names = [
    'scale',
    'nakedPointers',
    'stdin',
    'runParameters',
    'toplevel',
    'schedule',
  ] as const;
  const isSame =
    names.every((name) => loaded[name] === settings[name]) && isSameChoice(loaded, settings);
  return isSame && Object.keys(control).length === 0 && state.interventions.length === 0;
}

/** Without the blanks outside strings and characters, and those that end the text. */
const unspaced = (source: string): string =>
  source.trimEnd().replace(/('(?:[^'\\]|\\.)'|"(?:[^"\\]|\\.)*")|[ \t]+/g, '$1');

/** Whether the run is an experiment's own, however the user has spaced its change. */
const isTried = (state: RunState, { result, setup }: Stop): boolean =>
  result !== null &&
  holds(state, { ...setup, source: state.source }) &&
  unspaced(state.source) === unspaced(setup.source);

function readerFor(store: RunStore, lesson: Lesson): LessonReader {
  const { revision } = store.getState();
  if (reading?.lesson !== lesson || reading.revision !== revision) {
    reading = { lesson, revision, reader: new LessonReader(lesson, store.api, rivalRun) };
  }
  return reading.reader;
}

async function load(store: RunStore, setup: Setup): Promise<boolean> {
  const { draftId, source } = store.getState();
  if (holds(store.getState(), setup)) return true;
  if (draftId !== null && source !== setup.source) {
    notify('What you typed is kept under Drafts.');
  }
  return store.actions.open(setup);
}

/** Settles when the step is on show, with its subjects. */
async function stage(store: RunStore, stop: Stop, staging: Staging): Promise<void> {
  const { actions } = store;
  const { step, subjects, blocks, panel } = staging;
  const mine = order;
  // The page may not have heard yet that the first pass has come this far.
  store.setState({ progress: await store.api.progress() });
  if (mine !== order) return;
  const spotlight = stop.spotlight.flatMap(({ text }) => blocks.get(text) ?? []);
  actions.setView(stop.view);
  actions.setShowGarbage(stop.showGarbage);
  actions.select(stop.select ? (blocks.get(stop.select.text) ?? null) : null);
  store.setState({ isSelectionStaged: true });
  actions.setSpotlight(spotlight.length > 0 ? spotlight : null);
  usePage.setState({ panel });

  // The picture on show keeps its own subjects until the new one replaces it.
  const staged = { step, subjects };
  const unsubscribe = store.subscribe(({ snapshot }, before) => {
    if (snapshot !== before.snapshot && snapshot?.step === step) store.setState({ staged });
  });
  await actions.seek(step).finally(unsubscribe);
  if (mine === order) store.setState({ staged });
}

const compareAt = ({ compare, comparesAll }: Stop): void =>
  openCompare(comparesAll ? compare : compare.slice(0, 1));

/** An experiment that waits to be tried shows the run that it will change. */
async function preview(
  store: RunStore,
  lesson: Lesson,
  index: number,
  isLatest: () => boolean,
): Promise<void> {
  const stop = lesson.stops[index];
  if (!(await load(store, stop.unchanged)) || !isLatest()) return;
  store.actions.pause();
  if (stop.comparesAll) compareAt(stop);
  const { revision } = store.getState();
  const staging = await readerFor(store, lesson).untried(index);
  if (!isLatest() || store.getState().revision !== revision) return;
  useLesson.setState({ figures: staging.figures });
  await stage(store, stop, staging);
}

async function drive(
  store: RunStore,
  lesson: Lesson,
  index: number,
  isLatest: () => boolean,
): Promise<void> {
  const stop = lesson.stops[index];
  const started = isTried(store.getState(), stop) || (await load(store, stop.setup));
  if (!isLatest()) return;
  if (!started) throw new Error('The program did not start. The Output panel has any errors.');
  store.actions.pause();
  // Its words may have figures from the other runs.
  if (stop.comparesAll) compareAt(stop);
  const { revision } = store.getState();
  const scene = await readerFor(store, lesson).scene(index);
  if (!isLatest() || store.getState().revision !== revision) return;
  await stage(store, stop, scene);
  if (!isLatest()) return;
  useLesson.setState({ scene: { ...scene, revision }, figures: scene.figures });
  compareAt(stop);
}

/** An experiment's own run starts only if `tryIt`: until then the user has the run before it. */
export async function showStop(store: RunStore, wanted: number, tryIt = false): Promise<void> {
  const { lesson, course } = useLesson.getState();
  if (!lesson) return;
  const mine = ++order;
  const isLatest = (): boolean => mine === order && useLesson.getState().lesson === lesson;
  const last = lesson.stops.length - 1;
  const index = Math.max(0, Math.min(wanted, last));
  useLesson.setState({ index, busy: true, scene: null, figures: null, failure: null });
  // A panel that the next stop shares stays out, so that the page holds still.
  if (usePage.getState().panel !== lesson.stops[index].panel) usePage.setState({ panel: null });
  if (lesson.stops[index].compare[0]) focusOn(0);
  else closeCompare();
  if (course) recordProgress(course.id, index, index === last);
  try {
    if (tryIt || !lesson.stops[index].result) await drive(store, lesson, index, isLatest);
    else await preview(store, lesson, index, isLatest);
  } catch (error) {
    if (isLatest()) useLesson.setState({ failure: messageOf(error) });
  }
  if (isLatest()) useLesson.setState({ busy: false });
}

/** For a clicker: forwards, an experiment is tried before it is left. */
export async function turnStop(store: RunStore, by: 1 | -1): Promise<void> {
  const { lesson, index, scene, busy } = useLesson.getState();
  if (!lesson) return;
  if (by === 1 && lesson.stops[index].result && !scene && !busy) await showStop(store, index, true);
  else if (lesson.stops[index + by]) await showStop(store, index + by);
}

/** Settles when the stop is on show. A fault in the lesson is shown in the guide. */
export function openLesson(
  store: RunStore,
  lesson: Lesson,
  { stop = 0, course = null }: { stop?: number; course?: LessonState['course'] } = {},
): Promise<void> {
  closeActivity();
  useLesson.setState({ ...NO_LESSON, lesson, course });
  // An experiment that the user makes by hand gets its answer too.
  const stopWatching = store.subscribe((state, before) => {
    if (state.status === before.status) return;
    const { index, scene, busy } = useLesson.getState();
    if (!scene && !busy && isTried(state, lesson.stops[index])) void showStop(store, index, true);
  });
  const unsubscribe = useLesson.subscribe((state) => {
    if (state.lesson === lesson) return;
    unsubscribe();
    stopWatching();
    order++;
    store.setState({ staged: null });
  });
  return showStop(store, stop);
}

function record(answer: Answer): void {
  useLesson.setState(({ answers, index }) => ({ answers: { ...answers, [index]: answer } }));
}

export function choose(choice: number): void {
  const { scene } = useLesson.getState();
  if (!scene) return;
  const reason = scene.reasons[choice];
  record({ kind: 'choice', choice, right: reason === null, reason });
}

/** Null if the user has moved on by the time that the run has answered. */
async function askRun<T>(
  store: RunStore,
  ask: (reader: LessonReader, index: number) => Promise<T>,
): Promise<T | null> {
  const { lesson, index, scene } = useLesson.getState();
  if (!lesson || scene?.revision !== store.getState().revision) return null;
  try {
    const answer = await ask(readerFor(store, lesson), index);
    return useLesson.getState().scene === scene ? answer : null;
  } catch (error) {
    notify(`Could not check the answer: ${messageOf(error)}`, { tone: 'error' });
    return null;
  }
}

export async function answerWith(store: RunStore, block: BlockId): Promise<void> {
  const { answers, index } = useLesson.getState();
  // Showing the answer selects it, which is no answer of the user's.
  if (answers[index]?.kind === 'shown') return;
  const verdict = await askRun(store, async (reader) => {
    const reason = await reader.reasonAgainst(index, block);
    return { right: reason === null, reason };
  });
  if (verdict) record({ kind: 'click', block, ...verdict });
}

export async function revealBlocks(store: RunStore): Promise<void> {
  const answer = await askRun(store, (reader, index) => reader.revealed(index));
  if (!answer) return;
  const { right, ...staged } = answer;
  record({ kind: 'shown', blocks: right.length });
  store.actions.select(right[0] ?? null);
  store.setState({ staged, isSelectionStaged: true });
  store.actions.setSpotlight(right);
}
