import { useId, type JSX } from 'react';
import { RELEASES, type ReleaseName } from '../../protocol';
import { Choice } from './Choice';

const SUMMARIES: Record<ReleaseName, string> = {
  '4.14': 'The last of OCaml 4, with threads that take turns.',
  '5.3': 'Adds domains and effects, and has a collector made for them.',
};

interface ReleaseFieldsProps {
  release: ReleaseName;
  /** It is an executable's. */
  isFixed: boolean;
  onChange(release: ReleaseName): void;
}

/** The compiler, the library and the collector that go by the name OCaml. */
export function ReleaseFields({ release, isFixed, onChange }: ReleaseFieldsProps): JSX.Element {
  const group = useId();
  return (
    <fieldset className="settings-collector" disabled={isFixed}>
      <legend>Release</legend>
      <div className="collector-choices">
        {RELEASES.map((each) => (
          <Choice
            key={each}
            group={group}
            title={each}
            checked={each === release}
            onChoose={() => onChange(each)}
          >
            {SUMMARIES[each]}
          </Choice>
        ))}
      </div>
      {isFixed && <p className="muted">An executable runs on the release that made it.</p>}
    </fieldset>
  );
}
