import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { withCollector } from '../collectors/choice';
import { DEFAULT_RUN_SETTINGS } from '../protocol';
import { autosave } from './autosave';
import { loadDrafts, saveDraft, useDrafts } from './drafts';
import fixture from './fixtures/storage-v1.json';
import fixture2 from './fixtures/storage-v2.json';
import fixture3 from './fixtures/storage-v3.json';
import fixture4 from './fixtures/storage-v4.json';
import { usePage } from './page';
import { loadShapes } from './storage';
import { createRunStore } from './store';

await loadShapes();

let items;
beforeEach(() => {
  items = Object.create({
    getItem: (key) => items[key] ?? null,
    setItem: (key, value) => void (items[key] = value),
  });
  vi.stubGlobal('localStorage', items);
  useDrafts.setState({ drafts: [] });
  usePage.setState({ notices: [] });
});
afterEach(() => void vi.unstubAllGlobals());

/** Drafts have nothing to do with the worker, so this one starts no program. */
function editor() {
  const api = { start: async () => ({ started: false, diagnostics: [] }) };
  const store = createRunStore({}, () => ({ api, dispose() {} }));
  return { actions: store.actions, leave: autosave(store) };
}
const sources = (drafts) => drafts.map(({ source }) => source).sort();

it('opens a version 1 draft whole', () => {
  for (const [key, value] of Object.entries(fixture)) items[key] = JSON.stringify(value);
  const { version, ...content } = fixture['camlscope.draft.m5x2k1-a8f3zq'];
  expect(version).toBe(1);
  expect(loadDrafts()).toEqual([{ id: 'm5x2k1-a8f3zq', ...content }]);
});

it('opens a version 2 draft whole, and writes that version only for toplevel phrases', () => {
  const [[key, stored]] = Object.entries(fixture2);
  items[key] = JSON.stringify(stored);
  const [draft] = loadDrafts();
  expect(draft).toMatchObject({ source: stored.source, settings: stored.settings });
  saveDraft(draft);
  expect(JSON.parse(items[key])).toEqual(stored);
  saveDraft({ ...draft, settings: { ...draft.settings, toplevel: undefined } });
  expect(JSON.parse(items[key]).version).toBe(1);
});

it('opens a version 3 draft whole, and writes that version only for another collector', () => {
  const [[key, stored]] = Object.entries(fixture3);
  items[key] = JSON.stringify(stored);
  const [draft] = loadDrafts();
  expect(draft).toMatchObject({ source: stored.source, settings: stored.settings });
  saveDraft(draft);
  expect(JSON.parse(items[key])).toEqual(stored);
  saveDraft({ ...draft, settings: withCollector(draft.settings, {}) });
  expect(JSON.parse(items[key]).version).toBe(1);
});

it('opens a version 4 draft whole, and writes that version only for 5.3 or a schedule', () => {
  const [[key, stored]] = Object.entries(fixture4);
  items[key] = JSON.stringify(stored);
  const [draft] = loadDrafts();
  expect(draft.settings).toEqual({ ...DEFAULT_RUN_SETTINGS, ocaml: '5.3', schedule: 7 });
  saveDraft(draft);
  expect(JSON.parse(items[key])).toEqual(stored);
  saveDraft({ ...draft, settings: DEFAULT_RUN_SETTINGS });
  expect(JSON.parse(items[key]).version).toBe(1);
});

it.each([
  [{ collector: 'train' }, 'no collector called “train”'],
  [{ collectorSettings: { cars: '3' } }, 'no setting called “cars”'],
])('opens the text of a draft with %j, at its start, and says why', async (choice, cause) => {
  const requests = [];
  const api = { start: async (request) => (requests.push(request), { diagnostics: [] }) };
  const store = createRunStore({}, () => ({ api, dispose() {} }));
  const interventions = [{ step: 3, action: { kind: 'major' } }];
  const settings = { ...choice, stdin: 'typed' };
  await store.actions.open({ source: 'mine', settings, interventions, step: 9 });
  expect(requests).toMatchObject([{ program: { text: 'mine' }, interventions: [] }]);
  expect(requests[0].settings).toEqual({ ...DEFAULT_RUN_SETTINGS, stdin: 'typed' });
  expect(usePage.getState().notices).toMatchObject([{ text: expect.stringContaining(cause) }]);
});

it('keeps what was typed when something else is opened, and saves nothing else', async () => {
  const { actions, leave } = editor();
  await actions.open({ source: 'an example' });
  actions.setSource('mine');
  actions.setSource('mine,\r\nmore');
  await actions.open({ source: 'a lesson' });
  actions.setSettings({ scale: 'real' });
  await actions.open({ source: 'a link' });
  actions.setSource('a link, changed');
  await actions.open({ executable: new Uint8Array(4), fileName: 'a.out' });
  leave();
  expect(sources(loadDrafts())).toEqual(['a link, changed', 'mine,\nmore']);
});

it('leaves alone a draft that it cannot read', () => {
  const unreadable = { 'camlscope.draft.a': '{"version":2}', 'camlscope.draft.b': '{"vers' };
  Object.assign(items, unreadable);
  expect(loadDrafts()).toEqual([]);
  const { actions, leave } = editor();
  actions.setSource('new');
  leave();
  expect(items).toMatchObject(unreadable);
  expect(sources(loadDrafts())).toEqual(['new']);
});

it('keeps both texts when two tabs change one draft', () => {
  const stored = fixture['camlscope.draft.m5x2k1-a8f3zq'];
  items['camlscope.draft.a'] = JSON.stringify(stored);
  const [draft] = loadDrafts();
  const theirs = { ...stored, savedAt: stored.savedAt + 1, source: 'theirs' };
  items['camlscope.draft.a'] = JSON.stringify(theirs);
  saveDraft({ ...draft, savedAt: stored.savedAt + 2, source: 'ours' });
  expect(sources(loadDrafts())).toEqual(['ours', 'theirs']);
});

it('gives each of two tabs one draft, however often they take turns', async () => {
  vi.useFakeTimers({ now: 1_800_000_000_000 });
  const stored = fixture['camlscope.draft.m5x2k1-a8f3zq'];
  items['camlscope.draft.a'] = JSON.stringify(stored);
  loadDrafts();
  const { actions, leave } = editor();
  await actions.open({ source: stored.source, draftId: 'a' });
  for (const turn of [1, 2, 3]) {
    vi.advanceTimersByTime(1000);
    const theirs = { ...stored, savedAt: Date.now(), source: `theirs ${turn}` };
    items['camlscope.draft.a'] = JSON.stringify(theirs);
    actions.setSource(`ours ${turn}`);
    vi.advanceTimersByTime(1000);
  }
  leave();
  vi.useRealTimers();
  expect(sources(loadDrafts())).toEqual(['ours 3', 'theirs 3']);
});

it('says that storage is full, and keeps the text in the page', async () => {
  Object.getPrototypeOf(items).setItem = () => {
    throw new DOMException('', 'QuotaExceededError');
  };
  const { actions, leave } = editor();
  actions.setSource('mine');
  await actions.open({ source: 'a lesson' });
  leave();
  expect(usePage.getState().notices).toMatchObject([{ text: expect.stringContaining('is full') }]);
  expect(sources(useDrafts.getState().drafts)).toEqual(['mine']);
});
