import type { JSX } from 'react';
import { ViewBoundary } from '../views/common';
import type { Mounted } from './registry';

export function Slot({ views }: { views: readonly Mounted[] }): JSX.Element {
  return (
    <>
      {views.map(({ title, View }) => (
        <ViewBoundary key={title} name={title}>
          <View />
        </ViewBoundary>
      ))}
    </>
  );
}
