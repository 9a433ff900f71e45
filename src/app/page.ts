import { create } from 'zustand';
import type { CollectorAbout } from '../protocol';

export type Theme = 'light' | 'dark';

export interface Notice {
  /** A notice replaces an earlier one with the same key. */
  key: string;
  text: string;
  /** `info` and `success` go away by themselves. */
  tone: 'info' | 'success' | 'warning' | 'error';
  action?: { title: string; run(): void };
}

export interface PageState {
  /** Null follows the system. */
  theme: Theme | null;
  /** Enlarges the type. */
  presenter: boolean;
  /** In an iframe of someone's notes. */
  embedded: boolean;
  /** The modal dialog that is open, by a name of its owner's choosing. */
  dialog: string | null;
  /** The glossary term that was clicked, under which collector, and where. */
  term: { key: string; collector: CollectorAbout; anchor: HTMLElement } | null;
  /** The title of the fold that a lesson points at. */
  panel: string | null;
  notices: Notice[];
  /** Until the first step is on show, what it does not need leaves the network to the runtime. */
  launched: boolean;
}

/** Change it with `usePage.setState`. */
export const usePage = create<PageState>(() => ({
  theme: null,
  presenter: false,
  embedded: false,
  dialog: null,
  term: null,
  panel: null,
  notices: [],
  launched: false,
}));

export const openDialog = (dialog: string): void => usePage.setState({ dialog });
export const closeDialog = (): void => usePage.setState({ dialog: null });

export function notify(text: string, options: Partial<Omit<Notice, 'text'>> = {}): void {
  const notice: Notice = { key: text, text, tone: 'info', ...options };
  dismissNotice(notice.key);
  usePage.setState(({ notices }) => ({ notices: [...notices, notice] }));
}

export function dismissNotice(key: string): void {
  usePage.setState(({ notices }) => ({ notices: notices.filter((each) => each.key !== key) }));
}
