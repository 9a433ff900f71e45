import type { JSX } from 'react';
import { INSPECTORS, SIDE_VIEWS } from './registry';
import { Slot } from './Slot';

export function Side(): JSX.Element {
  return (
    <div className="column">
      <div className="panel side-inspector">
        <Slot views={INSPECTORS} />
      </div>
      <div className="panel side-views">
        <Slot views={SIDE_VIEWS} />
      </div>
    </div>
  );
}
