import type { JSX } from 'react';
import { useActions, useRun } from '../../app';
import { aboutOf, COLLECTORS } from '../../collectors/choice';

/** Says which collector is on, and starts the program again under another. */
export function CollectorSwitch(): JSX.Element {
  const { name, summary } = useRun(({ settings }) => aboutOf(settings));
  const { setCollector, run } = useActions();
  return (
    <select
      aria-label="Collector"
      title={summary}
      value={name}
      onChange={(event) => {
        setCollector({ collector: event.target.value });
        void run();
      }}
    >
      {COLLECTORS.map((each) => (
        <option key={each.name} value={each.name}>
          {each.title}
        </option>
      ))}
    </select>
  );
}
