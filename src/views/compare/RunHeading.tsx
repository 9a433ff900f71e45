import { lazy, useState, type JSX, type ReactNode } from 'react';
import { useRun } from '../../app';
import { changeSide } from '../../app/comparing/rivals';
import { Button, formatNumber, ViewBoundary } from '../common';
import { FateNote } from './FateNote';
import { SideName } from './SideName';
import type { NamedSide } from './sides';
import { obstacleOf, useFate } from './status';

const SideSettings = lazy(() => import('./SideSettings'));

interface RunHeadingProps {
  side: NamedSide;
  sides: NamedSide[];
  children: ReactNode;
}

/** Over a side that is shown whole: which it is, its settings, and where it has got to. */
export function RunHeading({ side, sides, children }: RunHeadingProps): JSX.Element {
  const step = useRun((state) => state.snapshot?.step ?? 0);
  const position = useRun((state) => state.snapshot?.position);
  const obstacle = useRun(obstacleOf);
  const fate = useFate(side);
  const [isEditing, setIsEditing] = useState(false);
  const isPair = sides.length === 2;
  const first = sides[0].store;
  return (
    <div className="run-heading" data-position={position}>
      <h2>
        <SideName side={side} />
      </h2>
      {isPair && fate && <FateNote fate={fate} />}
      <span className="run-place muted numeric">{obstacle ?? `step ${formatNumber(step)}`}</span>
      <Button
        small
        variant="quiet"
        icon="settings"
        label={`Change side ${side.letter}`}
        onClick={() => setIsEditing(true)}
      />
      {children}
      {isEditing && (
        <ViewBoundary name="The settings">
          <SideSettings
            side={side}
            onClose={(settings) => {
              setIsEditing(false);
              if (settings !== side.settings) void changeSide(first, side.index, settings);
            }}
          />
        </ViewBoundary>
      )}
    </div>
  );
}
