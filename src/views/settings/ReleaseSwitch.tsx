import type { JSX } from 'react';
import { useActions, useRun } from '../../app';
import { releaseOf, RELEASES, type ReleaseName } from '../../protocol';

/** Says which release the program is on, and starts it again on the other. */
export function ReleaseSwitch(): JSX.Element {
  const release = useRun(({ settings }) => releaseOf(settings));
  const isFixed = useRun(({ executable }) => executable !== null);
  const { runOn } = useActions();
  return (
    <select
      className="release-switch"
      aria-label="Release"
      title={isFixed ? 'An executable has its own release' : 'The release of OCaml'}
      disabled={isFixed}
      value={release}
      onChange={(event) => void runOn(event.target.value as ReleaseName)}
    >
      {RELEASES.map((each) => (
        <option key={each} value={each}>
          OCaml {each}
        </option>
      ))}
    </select>
  );
}
