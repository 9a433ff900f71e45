/**
 * A comparison: the program again, under other collectors or settings. This much is in the first
 * download. `comparing/` starts the other runs and keeps them together, once they are on the stage.
 */
import { create } from 'zustand';
import { aboutOf, collectorsFor, withCollector } from '../collectors/choice';
import type { Intervention, RunSettings, Step } from '../protocol';
import type { RunStore } from './store';

export const MAX_RIVALS = 4;

/** A run to set beside the page's own. */
export interface Rival {
  settings: RunSettings;
  /** A lesson's name for it. A side with none is named by what sets it apart. */
  title?: string;
  interventions?: Intervention[];
}

export interface Side {
  /** Stays the same for as long as the store does. */
  key: number;
  store: RunStore;
}

export interface Focus {
  /** Side 0 is the page's own run, and the rivals follow. */
  side: number;
  step: Step;
}

interface Comparison {
  isOpen: boolean;
  /** They outlast the comparison, so that it reopens as it was left. */
  rivals: readonly Rival[];
  /** The side that the controls move, and that the caption and the panels are about. */
  focus: number;
  /** A new object at each opening. `step` is where the side in focus is to go. */
  opening: { step: Step | null };
  /** While the comparison is on the stage. */
  sides: readonly Side[];
  /** The keys of the sides that have no block to match the selected one. */
  unmatched: readonly number[];
}

export const useCompare = create<Comparison>(() => ({
  isOpen: false,
  rivals: [],
  focus: 0,
  opening: { step: null },
  sides: [],
  unmatched: [],
}));

export function openCompare(rivals: readonly Rival[], focus?: Focus): void {
  if (rivals.length === 0) return closeCompare();
  if (rivals.length > MAX_RIVALS) {
    throw new Error(`At most ${MAX_RIVALS + 1} runs can be compared, not ${rivals.length + 1}.`);
  }
  const { side = 0, step = null } = focus && focus.side <= rivals.length ? focus : {};
  useCompare.setState({ isOpen: true, rivals, focus: side, opening: { step } });
}

export const underCollector = (settings: RunSettings, collector: string): Rival => ({
  settings: withCollector(settings, { collector }),
});

export const otherCollectors = (settings: RunSettings): Rival[] =>
  collectorsFor(settings)
    .filter((about) => about !== aboutOf(settings))
    .slice(0, MAX_RIVALS)
    .map(({ name }) => underCollector(settings, name));

export const compareCollectors = (own: RunSettings): void => openCompare(otherCollectors(own));

export const closeCompare = (): void => useCompare.setState({ isOpen: false, focus: 0 });

export const focusOn = (side: number): void => useCompare.setState({ focus: side });

/** The rival in focus. Null if the page's own run has the focus, or is alone. */
export const focusedRival = ({ focus, sides }: Comparison): Side | null =>
  (focus > 0 && sides[focus]) || null;

/** What `openCompare` needs to show the same again. */
export function comparisonOnShow(): { rivals: Rival[]; focus?: Focus } | null {
  const { isOpen, rivals, focus, sides } = useCompare.getState();
  if (!isOpen) return null;
  const step = sides[focus]?.store.getState().snapshot?.step;
  return {
    rivals: rivals.map(({ settings, title }, index) => {
      const { interventions = [] } = sides[index + 1]?.store.getState() ?? {};
      return { settings, title, ...(interventions.length > 0 && { interventions }) };
    }),
    ...(focus > 0 && step !== undefined && { focus: { side: focus, step } }),
  };
}
