import { useMemo, useRef, useSyncExternalStore } from 'react';
import { shallow } from 'zustand/shallow';
import type { RunState } from '../../app';
import type { Side } from '../../app/compare';

export const letterOf = (index: number): string => 'ABCDE'[index];

/** As `useRun`, of every side. */
export function useEachSide<T>(sides: readonly Side[], selector: (state: RunState) => T): T[] {
  const latest = useRef<T[]>([]);
  const subscribe = useMemo(
    () => (notify: () => void) => {
      const unsubscribes = sides.map(({ store }) => store.subscribe(notify));
      return () => unsubscribes.forEach((unsubscribe) => unsubscribe());
    },
    [sides],
  );
  return useSyncExternalStore(subscribe, () => {
    const values = sides.map(({ store }) => selector(store.getState()));
    if (!shallow(values, latest.current)) latest.current = values;
    return latest.current;
  });
}
