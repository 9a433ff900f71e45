/** The hunt that is open: it keeps what is typed, and judges each run. */
import { create } from 'zustand';
import { messageOf, notify, saveDraft, useDrafts, type RunStore } from '../app';
import { isSameRun } from '../app/comparing/rivals';
import { newDraftId } from '../app/drafts';
import { HUNT_SETTINGS, type Hunt } from './hunt';
import type { HuntName } from './list';
import { measure, type Measure } from './measure';
import { measureAside } from './original';
import { readHunt, saveHunt } from './saved';
import { verdictOn, type Verdict } from './verdict';

export interface OpenHunt extends Hunt {
  name: HuntName;
}

/** What is known of the run on show. */
export type Standing =
  | { kind: 'measuring' }
  | { kind: 'otherSettings' }
  | { kind: 'error'; message: string }
  | { kind: 'judged'; measure: Measure; verdict: Verdict; isOriginal: boolean };

interface HuntState {
  hunt: OpenHunt | null;
  standing: Standing;
  /** The index of the hint that is on show. A new run puts it away. */
  hint: number | null;
  /** The last hint that was asked for. */
  latestHint: number;
}

const MEASURING: Standing = { kind: 'measuring' };
const NO_HUNT: HuntState = { hunt: null, standing: MEASURING, hint: null, latestHint: 0 };

export const useHunt = create<HuntState>(() => NO_HUNT);

/** Each original's peak in words, measured once in a visit. Null while it is not to be had. */
export const useOriginalPeaks = create<Partial<Record<HuntName, number | null>>>(() => ({}));

const fileNameOf = ({ name }: OpenHunt): string => `${name}.ml`;

async function noteOriginalPeak(hunt: OpenHunt, known: number | null): Promise<void> {
  if (known === null && hunt.name in useOriginalPeaks.getState()) return;
  useOriginalPeaks.setState({ [hunt.name]: known });
  const peakWords = known ?? (await measureAside(hunt.source, fileNameOf(hunt)));
  if (peakWords !== null) useOriginalPeaks.setState({ [hunt.name]: peakWords });
}

async function judge(store: RunStore, hunt: OpenHunt, isLatest: () => boolean): Promise<void> {
  const { program } = store.getState().loaded!;
  const isOriginal = program.kind === 'source' && program.text === hunt.source;
  try {
    const measured = await measure(store.api);
    if (measured === null || !isLatest()) return;
    const verdict = verdictOn(hunt, measured);
    useHunt.setState({ standing: { kind: 'judged', measure: measured, verdict, isOriginal } });
    if (verdict.isMet) saveHunt(hunt.name, { isSolved: true });
    const known = isOriginal && measured.kind === 'measured' ? measured.peakWords : null;
    void noteOriginalPeak(hunt, known);
  } catch (error) {
    if (isLatest()) useHunt.setState({ standing: { kind: 'error', message: messageOf(error) } });
  }
}

/** Judges each run after the present one, whenever it comes to rest. Gives the function to stop. */
function followRuns(store: RunStore, hunt: OpenHunt): () => void {
  const { runId: earlierRun } = store.getState();
  let [seen, order] = ['', 0];
  const unsubscribe = store.subscribe((state, before) => {
    const { loaded, runId, revision, status, progress, interventions } = state;
    if (runId === earlierRun || !loaded) return;
    if (runId !== before.runId) useHunt.setState({ standing: MEASURING, hint: null });
    const key = `${revision} ${status} ${progress?.state}`;
    if (key === seen) return;
    seen = key;
    const mine = ++order;
    // A look at what a collection would do leaves the verdict on the run as it was.
    if (interventions.length > 0 && useHunt.getState().standing.kind === 'judged') return;
    const { settings } = loaded;
    if (interventions.length > 0 || settings.toplevel || !isSameRun(settings, HUNT_SETTINGS)) {
      return useHunt.setState({ standing: { kind: 'otherSettings' } });
    }
    if (progress?.state === 'running') useHunt.setState({ standing: MEASURING });
    else if (status === 'idle') void judge(store, hunt, () => mine === order);
  });
  return () => {
    order++;
    unsubscribe();
  };
}

function followText(store: RunStore, hunt: OpenHunt, onOtherProgram: () => void): () => void {
  return store.subscribe(({ source, draftId, fileName }, before) => {
    if (fileName !== fileNameOf(hunt)) return onOtherProgram();
    if (source === before.source) return;
    saveHunt(hunt.name, { source: source === hunt.source ? null : source, draftId });
  });
}

function openText(store: RunStore, hunt: OpenHunt, source: string, draftId?: string): void {
  void store.actions.open({ source, draftId, fileName: fileNameOf(hunt), settings: HUNT_SETTINGS });
}

/** Opens the text as the user left it. Gives the function that ends the hunt. */
export function beginHunt(store: RunStore, hunt: OpenHunt, onOtherProgram: () => void): () => void {
  const { source, draftId } = readHunt(hunt.name);
  // A draft that has since been changed outside the hunt is left alone.
  const draft = useDrafts.getState().drafts.find((it) => it.id === draftId && it.source === source);
  useHunt.setState({ ...NO_HUNT, hunt });
  const stopJudging = followRuns(store, hunt);
  openText(store, hunt, source ?? hunt.source, draft?.id);
  const stopSaving = followText(store, hunt, onOtherProgram);
  return () => {
    stopSaving();
    stopJudging();
    useHunt.setState(NO_HUNT);
  };
}

/** Goes back to the original. The edits become a draft, and a solved hunt stays solved. */
export function startAgain(store: RunStore, hunt: OpenHunt): void {
  const { source, draftId, fileName, settings } = store.getState();
  if (source !== hunt.source && source.trim() !== '') {
    saveDraft({ id: draftId ?? newDraftId(), savedAt: Date.now(), source, fileName, settings });
    notify('This is the original again. Your edits are kept under Drafts.');
  }
  openText(store, hunt, hunt.source);
}

export function runUnderHuntSettings({ actions }: RunStore): void {
  actions.replaceSettings(HUNT_SETTINGS);
  void actions.run();
}

/** A hint that was put away comes back before the next is given. */
export function showHint({ hints }: Hunt): void {
  useHunt.setState(({ hint, latestHint }) => {
    const next = hint === null ? latestHint : (hint + 1) % hints.length;
    return { hint: next, latestHint: next };
  });
}
