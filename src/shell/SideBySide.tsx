import { lazy, type JSX } from 'react';
import { RunProvider, usePage, type ViewId } from '../app';
import { useCompare } from '../app/compare';
import { ViewBoundary } from '../views/common';
import '../views/compare/compare.css';
import { Controls } from '../views/compare/Controls';
import { Picker, PICKER } from '../views/compare/Picker';
import { RunHeading } from '../views/compare/RunHeading';
import { SideRows } from '../views/compare/SideRows';
import { useEachSide } from '../views/compare/each-side';
import { useNamedSides, type NamedSide } from '../views/compare/sides';
import type { Mounted } from './registry';
import { Slot } from './Slot';

const ComparedCharts = lazy(() => import('../views/compare/costs/ComparedCharts'));

interface Props {
  view: Mounted & { id: ViewId };
}

function WholeSide(props: Props & { side: NamedSide; sides: NamedSide[] }): JSX.Element {
  const { view, side, sides } = props;
  const hasControls = sides.length > 2 || side.index === 1;
  return (
    <RunProvider store={side.store}>
      <section className="compare-side" aria-label={`Side ${side.letter}`}>
        <RunHeading side={side} sides={sides}>
          {hasControls && <Controls sides={sides} />}
        </RunHeading>
        <div className="centre-view">
          <Slot views={[view]} />
        </div>
      </section>
    </RunProvider>
  );
}

/** Two runs are both shown whole. Of more, each has a row, and the one in focus is shown whole. */
export default function SideBySide({ view }: Props): JSX.Element | null {
  const sides = useNamedSides();
  const focus = useCompare((comparison) => comparison.focus);
  const areShown = useEachSide(sides, ({ status, snapshot }) => status === 'idle' && !!snapshot);
  const isPicking = usePage(({ dialog }) => dialog === PICKER);
  if (!sides[focus]) return null;

  const layout = view.id === 'charts' ? 'charts' : sides.length === 2 ? 'pair' : 'rows';
  return (
    <div className="compare-runs" data-layout={layout} aria-busy={areShown.includes(false)}>
      {layout === 'rows' && <SideRows sides={sides} />}
      {layout === 'charts' ? (
        <ViewBoundary name="The charts">
          <ComparedCharts sides={sides} />
        </ViewBoundary>
      ) : (
        (layout === 'pair' ? sides : [sides[focus]]).map((side) => (
          <WholeSide key={side.key} view={view} side={side} sides={sides} />
        ))
      )}
      {isPicking && <Picker sides={sides} />}
    </div>
  );
}
