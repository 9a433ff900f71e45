import { lazy, type JSX } from 'react';
import { useRun } from '../app';
import { ViewBoundary } from '../views/common';
import { InFocus } from './InFocus';

const Lanes = lazy(() => import('../views/lanes/Lanes'));

function IfSeveral(): JSX.Element | null {
  const hasSeveral = useRun(({ progress }) => progress?.threadCount !== undefined);
  return hasSeveral ? (
    <ViewBoundary name="The lanes">
      <Lanes />
    </ViewBoundary>
  ) : null;
}

/** Under the stage. A run with one thread neither fetches the lanes nor gives them room. */
export const LanesSlot = (): JSX.Element => (
  <InFocus>
    <IfSeveral />
  </InFocus>
);
