import type { JSX } from 'react';
import type { Listing } from '../../protocol';
import { formatNumber } from '../common';

/** Counts what a listing leaves out, as the last item of its list. */
export function More({ of, noun }: { of: Listing<unknown>; noun?: string }): JSX.Element | null {
  const left = of.total - of.items.length;
  return left > 0 ? (
    <li className="muted">
      {formatNumber(left)} more{noun && ` ${noun}`}
    </li>
  ) : null;
}
