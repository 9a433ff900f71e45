import type { JSX } from 'react';
import { focusOn, useCompare } from '../../app/compare';
import type { NamedSide } from './sides';

/** A side's letter and title, which give it the focus. */
export function SideName({ side }: { side: NamedSide }): JSX.Element {
  const hasFocus = useCompare(({ focus }) => focus === side.index);
  return (
    <button
      type="button"
      className="side-name"
      aria-pressed={hasFocus}
      title={`${side.title}: ${hasFocus ? 'the controls move this run' : 'step through this run'}`}
      onClick={() => focusOn(side.index)}
    >
      <span className="run-name">{side.letter}</span>{' '}
      <span className="side-title">{side.title}</span>
    </button>
  );
}
