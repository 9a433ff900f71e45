import type { JSX } from 'react';
import { useActions, useRun } from '../../app';
import { compareCollectors } from '../../app/compare';
import { aboutOf, COLLECTORS, collectorsFor } from '../../collectors/choice';
import type { CollectorAbout } from '../../protocol';

const COMPARE = 'Compare collectors';

/**
 * Says which collector is on, and starts the program again under another, or under all. To choose
 * the other release's collector is to choose that release.
 */
export function CollectorSwitch(): JSX.Element {
  const settings = useRun((state) => state.settings);
  const loaded = useRun((state) => state.loaded);
  const hasSource = useRun(({ executable }) => executable === null);
  const { setCollector, run, runOn } = useActions();
  const available = collectorsFor(settings);
  const { name, summary } = aboutOf(settings);
  const valueOf = (about: CollectorAbout): string =>
    available.includes(about) ? about.name : `${about.name}-${about.release}`;

  function choose(value: string): void {
    if (value === COMPARE) return compareCollectors(loaded!.settings);
    const about = COLLECTORS.find((each) => valueOf(each) === value)!;
    setCollector({ collector: about.name });
    void (about.release ? runOn(about.release) : run());
  }

  return (
    <select
      aria-label="Collector"
      title={summary}
      value={name}
      onChange={(event) => choose(event.target.value)}
    >
      {(hasSource ? COLLECTORS : available).map((each) => (
        <option key={each.title} value={valueOf(each)}>
          {each.title}
        </option>
      ))}
      <hr />
      <option disabled={loaded === null}>{COMPARE}</option>
    </select>
  );
}
