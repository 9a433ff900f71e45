/** What the user has brought out from behind Details, which is remembered from visit to visit. */
import { create } from 'zustand';
import { usePage, type PageState } from './page';
import { readShaped, readStored, writeStored } from './storage';

const KEY = 'layout';

export interface Layout {
  showsDetails: boolean;
  /** By title, the panels that the user has opened or closed. The rest follow the step. */
  folds: Readonly<Record<string, boolean>>;
}

const BARE: Layout = { showsDetails: false, folds: {} };

export const useLayout = create<Layout>(() => BARE);

/** An audience sees the bare stage, whatever the lecturer or the reader likes on their own. */
const isForAudience = ({ presenter, embedded }: PageState): boolean => presenter || embedded;

export function readLayout(): Layout {
  const data = readShaped(KEY, 'layout');
  if (data) return { showsDetails: data.showsDetails, folds: data.folds };
  // Only someone who uses the panels has sized their column.
  const hasSizedPanels = ['panes.columns', 'panes.right'].some((key) => readStored(key));
  return { ...BARE, showsDetails: hasSizedPanels };
}

export function changeLayout(changes: Partial<Layout>): void {
  useLayout.setState(changes);
  if (!isForAudience(usePage.getState())) writeStored(KEY, { version: 1, ...useLayout.getState() });
}

export function followLayout(): void {
  useLayout.setState(readLayout());
  usePage.subscribe((page, before) => {
    if (isForAudience(page) === isForAudience(before)) return;
    useLayout.setState(isForAudience(page) ? BARE : readLayout());
  });
}
