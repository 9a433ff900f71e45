import { useMemo, type JSX, type MouseEvent } from 'react';
import { useStore } from 'zustand';
import { focusOn } from '../../../app/compare';
import { reportFailure } from '../../../app/failures';
import type { Costs } from '../../../protocol';
import type { NamedSide } from '../sides';
import type { Extent, Measure } from './measures';
import { barPlaces, PLOT_SIZE, shapesOf, type Shape } from './shapes';

/** As a share of the width: how near a click must be to a pause to go to it. */
const REACH = 0.03;

interface Props extends Extent {
  side: NamedSide;
  measure: Measure;
  costs: Costs;
}

export function Paths({ shapes }: { shapes: Shape[] }): JSX.Element[] {
  return shapes.map(({ role, path }) => (
    <path key={role} data-role={role} d={path} vectorEffect="non-scaling-stroke" />
  ));
}

/** One measure of one run over the program's position. A click goes there, on that side. */
export function Plot({ side, measure, costs, lastPosition, top }: Props): JSX.Element {
  const { api, actions } = side.store;
  const position = useStore(side.store, ({ snapshot }) => snapshot?.position ?? 0);
  const shapes = useMemo(
    () => shapesOf(measure.key, costs, { lastPosition, top }),
    [measure, costs, lastPosition, top],
  );

  async function goTo({ clientX, currentTarget }: MouseEvent): Promise<void> {
    const { left, width } = currentTarget.getBoundingClientRect();
    const share = (clientX - left) / width;
    const wanted = Math.round(share * lastPosition);
    const pauses = measure.key === 'pauses' ? costs.pauses : [];
    const distances = barPlaces(pauses, lastPosition).map((x) => Math.abs(x / PLOT_SIZE - share));
    const pause = pauses[distances.indexOf(Math.min(REACH, ...distances))];
    focusOn(side.index);
    await actions.seek(pause?.step ?? (await api.stepAtPosition(wanted)));
  }

  const cursor = Math.min(position / Math.max(lastPosition, 1), 1) * PLOT_SIZE;
  return (
    <svg
      className="cost-plot"
      viewBox={`0 0 ${PLOT_SIZE} ${PLOT_SIZE}`}
      preserveAspectRatio="none"
      aria-hidden
      onClick={(event) => void goTo(event).catch((error) => reportFailure('go there', error))}
    >
      <Paths shapes={shapes} />
      <path data-role="cursor" vectorEffect="non-scaling-stroke" d={`M${cursor} 0V${PLOT_SIZE}`} />
    </svg>
  );
}
