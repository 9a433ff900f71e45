import type { JSX, ReactNode } from 'react';
import { useDocked } from '../common';

/** What a list is for. The dock has no room for it, and the caption says it there. */
export function About({ children }: { children: ReactNode }): JSX.Element | null {
  return useDocked() ? null : <p className="muted">{children}</p>;
}
