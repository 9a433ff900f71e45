import type { JSX } from 'react';
import type { Fate } from './status';

const MEANINGS: Record<Fate['kind'], string> = {
  present: 'The selected value is in this run’s memory.',
  gone: 'This run has already freed the selected value.',
  unborn: 'This run has yet to make the selected value.',
  unmatched:
    'This run makes no such value at that place in the program. What a finaliser makes has no match, and nor has what comes after the runs have parted ways. Between releases, only what the program’s own code makes is matched.',
};

export function FateNote({ fate }: { fate: Fate }): JSX.Element {
  return (
    <span className="side-fate" data-fate={fate.kind} title={MEANINGS[fate.kind]}>
      {fate.text}
    </span>
  );
}
