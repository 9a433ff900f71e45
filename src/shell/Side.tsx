import type { JSX } from 'react';
import { usePage } from '../app';
import { INSPECTORS, SIDE_VIEWS } from './registry';
import { Slot } from './Slot';

export function Side(): JSX.Element {
  const launched = usePage((page) => page.launched);
  return (
    <div className="column">
      <div className="panel side-inspector">
        <Slot views={launched ? INSPECTORS : []} />
      </div>
      <div className="panel side-views">
        <Slot views={launched ? SIDE_VIEWS : []} />
      </div>
    </div>
  );
}
