import type { JSX } from 'react';
import { RunProvider, useRun } from '../../app';
import { focusOn, useCompare } from '../../app/compare';
import { formatCompact } from '../common';
import { FateNote } from './FateNote';
import { HeapStrip } from './HeapStrip';
import { SideName } from './SideName';
import { useEachSide } from './each-side';
import type { NamedSide } from './sides';
import { doingOf, lagOf, obstacleOf, useFate } from './status';
import { wordsIn } from './strip';

interface RowProps {
  side: NamedSide;
  spanWords: number;
  /** Of the side in focus. */
  position: number;
}

function Row({ side, spanWords, position }: RowProps): JSX.Element {
  const snapshot = useRun((state) => state.snapshot);
  const obstacle = useRun(obstacleOf);
  const doing = useRun((state) => lagOf(state, position) ?? doingOf(state));
  const fate = useFate(side);
  const hasFocus = useCompare(({ focus }) => focus === side.index);
  const words = (measure: 'usedWords' | 'totalWords'): string =>
    formatCompact(wordsIn(snapshot!, measure));
  return (
    <li
      className="side-row"
      aria-current={hasFocus}
      data-position={snapshot?.position}
      data-step={snapshot?.step}
      onClick={() => focusOn(side.index)}
    >
      <SideName side={side} />
      {snapshot && obstacle === null ? (
        <>
          <HeapStrip snapshot={snapshot} spanWords={spanWords} />
          <span className="side-doing" data-busy={snapshot.activity !== 'program' || undefined}>
            {doing}
          </span>
          {fate ? (
            <FateNote fate={fate} />
          ) : (
            <span className="side-words muted numeric" title="Words in use, of the heap’s size">
              {words('usedWords')}
              <span className="side-heap"> of {words('totalWords')}</span> words
            </span>
          )}
        </>
      ) : (
        <span className="side-obstacle muted" title={obstacle ?? undefined}>
          {obstacle}
        </span>
      )}
    </li>
  );
}

/** One row for each run: its heap to a common scale, and what it is doing. */
export function SideRows({ sides }: { sides: NamedSide[] }): JSX.Element {
  const sizes = useEachSide(sides, ({ snapshot }) =>
    snapshot ? wordsIn(snapshot, 'totalWords') : 0,
  );
  const positions = useEachSide(sides, ({ snapshot }) => snapshot?.position ?? 0);
  const focus = useCompare((comparison) => comparison.focus);
  return (
    <ul className="side-rows" aria-label="The runs">
      {sides.map((side) => (
        <RunProvider key={side.key} store={side.store}>
          <Row side={side} spanWords={Math.max(...sizes)} position={positions[focus]} />
        </RunProvider>
      ))}
    </ul>
  );
}
