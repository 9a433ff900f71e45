import type { JSX } from 'react';
import { useActions, useRun } from '../../app';
import { compareCollectors } from '../../app/compare';
import { aboutOf, collectorsFor } from '../../collectors/choice';

const COMPARE = 'Compare collectors';

/** Says which collector is on, and starts the program again under another, or under all. */
export function CollectorSwitch(): JSX.Element {
  const { name, summary } = useRun(({ settings }) => aboutOf(settings));
  const ocaml = useRun(({ settings }) => settings.ocaml);
  const loaded = useRun((state) => state.loaded);
  const { setCollector, run } = useActions();
  return (
    <select
      aria-label="Collector"
      title={summary}
      value={name}
      onChange={(event) => {
        if (event.target.value === COMPARE) return compareCollectors(loaded!.settings);
        setCollector({ collector: event.target.value });
        void run();
      }}
    >
      {collectorsFor({ ocaml }).map((each) => (
        <option key={each.name} value={each.name}>
          {each.title}
        </option>
      ))}
      <hr />
      <option disabled={loaded === null}>{COMPARE}</option>
    </select>
  );
}
