import { lazy, useState, type JSX } from 'react';
import { useStore } from 'zustand';
import { subjectsOf, usePage, useRun } from '../../../app';
import { aboutOf } from '../../../collectors/choice';
import { Popover, usePalette, useSize, ViewBoundary } from '../../common';
import { Controls } from '../Controls';
import type { NamedSide } from '../sides';
import './costs.css';
import { CostPicture } from './CostPicture';
import { CostTable } from './CostTable';
import { Definitions } from './Definitions';
import { footnoteOf, MEASURES } from './measures';
import { useCosts } from './use-costs';

const Charts = lazy(() => import('../../charts/Charts'));

/** Any narrower, and the measures are shown one at a time. */
const ALL_FOUR_REM = 38;
const ALL = 'All costs';
/** For two runs: the charts of a single run, one run laid over the other. */
const OVERLAID = 'Heap and counters';

interface Props {
  sides: NamedSide[];
}

function Overlaid({ sides }: Props): JSX.Element {
  const other = useStore(sides[1].store, (state) => state.timeline);
  return (
    <div className="centre-view">
      <ViewBoundary name="The charts">
        <Charts names={['A', 'B']} other={other} otherAbout={aboutOf(sides[1].settings)} />
      </ViewBoundary>
    </div>
  );
}

/** The Charts view of a comparison. Those that a lesson talks about have the stage to themselves. */
export default function ComparedCharts({ sides }: Props): JSX.Element {
  const [ref, { widthPx }] = useSize();
  const { remPx } = usePalette();
  const measured = useCosts(sides);
  const runs = measured.flatMap(({ costs }) => costs ?? []);
  const footnote = footnoteOf(runs);
  const isSharing = usePage(({ dialog }) => dialog === 'share');
  const subjects = useRun(subjectsOf);
  const talkedOf = subjects.flatMap((each) => (each.kind === 'chart' ? [each.title] : []));
  const [picked, setPicked] = useState<{ title: string; during: string } | null>(null);

  const isWide = widthPx >= ALL_FOUR_REM * remPx;
  const canOverlay = sides.length === 2;
  const titles = MEASURES.map(({ title }) => title);
  const choices = [...(isWide ? [ALL] : []), ...titles, ...(canOverlay ? [OVERLAID] : [])];
  const led = talkedOf.filter((title) => titles.includes(title));
  const byDefault = talkedOf.length > led.length && canOverlay ? OVERLAID : choices[0];
  const isPicked = picked?.during === talkedOf.join() && choices.includes(picked.title);
  const shown = isPicked ? [picked.title] : led.length > 0 ? led : [byDefault];
  const measures = MEASURES.filter(({ title }) => shown.includes(title) || shown[0] === ALL);

  return (
    <div ref={ref} className="compared-charts">
      <div className="run-heading">
        <select
          aria-label="Chart"
          value={shown.length === 1 ? shown[0] : ''}
          onChange={({ target }) => setPicked({ title: target.value, during: talkedOf.join() })}
        >
          {shown.length > 1 && <option value="">{shown.join(', ')}</option>}
          {choices.map((title) => (
            <option key={title}>{title}</option>
          ))}
        </select>
        <Popover small variant="link" text="What is counted">
          <Definitions />
        </Popover>
        <Controls sides={sides} />
      </div>
      {shown[0] === OVERLAID ? (
        <Overlaid sides={sides} />
      ) : (
        <>
          {widthPx > 0 && <CostTable sides={sides} measured={measured} measures={measures} />}
          <p className="cost-footnote muted">
            {measures.length > 2 && '✓ marks the lowest. '}
            {footnote}
          </p>
          {isSharing && runs.length === sides.length && (
            <CostPicture {...{ sides, runs, measures, footnote }} />
          )}
        </>
      )}
    </div>
  );
}
