import type { JSX, ReactNode } from 'react';
import { RunProvider, useRunStore } from '../app';
import { focusedRival, useCompare } from '../app/compare';

/** In a comparison, its children show and move the side in focus. They start afresh on each. */
export function InFocus({ children }: { children: ReactNode }): JSX.Element {
  const own = useRunStore();
  const rival = useCompare(focusedRival);
  return (
    <RunProvider key={rival?.key} store={rival?.store ?? own}>
      {children}
    </RunProvider>
  );
}
