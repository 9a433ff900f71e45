/**
 * The programs that the user has typed. Each is stored under a key of its own, so that one tab
 * never rewrites another's, and one that this release cannot read is left as it is.
 */
import { create } from 'zustand';
import type { RunSettings } from '../protocol';

import { readShaped, removeStored, storedKeys, writeStored } from './storage';
import { settingsIn, versionFor } from './versions';

const KEY = 'draft.';

export interface Draft {
  id: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  source: string;
  fileName: string | null;
  settings: RunSettings;
}

/** Newest first. It also holds the drafts that storage refused. */
export const useDrafts = create<{ drafts: Draft[] }>(() => ({ drafts: [] }));

export const newDraftId = (): string =>
  `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;

function readDraft(id: string): Draft | undefined {
  const data = readShaped(KEY + id, 'draft');
  if (!data) return undefined;
  const { version, savedAt, source, fileName, settings } = data;
  return { id, savedAt, source, fileName, settings: settingsIn(version, settings) };
}

export function loadDrafts(): Draft[] {
  const ids = storedKeys().flatMap((key) => (key.startsWith(KEY) ? [key.slice(KEY.length)] : []));
  const drafts = ids.flatMap((id) => readDraft(id) ?? []).sort((a, b) => b.savedAt - a.savedAt);
  useDrafts.setState({ drafts });
  return drafts;
}

const others = (id: string): Draft[] => useDrafts.getState().drafts.filter((d) => d.id !== id);

/** Gives the id under which it is kept: a new one, if another tab has taken the draft over. */
export function saveDraft(draft: Draft): string {
  const { id, ...content } = draft;
  const known = useDrafts.getState().drafts.find((each) => each.id === id);
  const stored = readDraft(id);
  if (stored && known && stored.savedAt > known.savedAt) {
    useDrafts.setState({ drafts: [stored, ...others(id)] });
    return saveDraft({ ...draft, id: newDraftId() });
  }
  writeStored(KEY + id, { version: versionFor(draft.settings), ...content }, 'Your program');
  useDrafts.setState({ drafts: [draft, ...others(id)] });
  return id;
}

export function deleteDraft(id: string): void {
  removeStored(KEY + id);
  useDrafts.setState({ drafts: others(id) });
}

export function draftTitle({ fileName, source }: Draft): string {
  return fileName ?? /\S.{0,59}/.exec(source)?.[0] ?? 'An empty program';
}
