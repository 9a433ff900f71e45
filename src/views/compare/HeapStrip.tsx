import type { JSX } from 'react';
import { useActions } from '../../app';
import { NO_BLOCK, type Place, type Snapshot } from '../../protocol';
import { formatNumber, useSize } from '../common';
import { heapsOf, piecesOf } from './strip';

const GAP_PX = 6;
/** Room for the ring round a block. */
const INSET_PX = 2;
const NARROWEST_RING_PX = 5;
/** An outline would hide a narrower block's colour. */
const NARROWEST_OUTLINED_PX = 3;

interface Props {
  snapshot: Snapshot;
  /** The words that would fill the width: the same on every side. */
  spanWords: number;
}

/** A run's spaces end to end, to scale. A click on a block selects it. */
export function HeapStrip({ snapshot, spanWords }: Props): JSX.Element {
  const [ref, { widthPx, heightPx }] = useSize();
  const { select } = useActions();
  const { description, event, selection } = snapshot;
  const heaps = heapsOf(snapshot);
  const pxPerWord = Math.max(widthPx - 2 * INSET_PX - GAP_PX, 0) / Math.max(spanWords, 1);
  const gapPx = GAP_PX / Math.max(heaps.length - 1, 1);
  const leftPx = (index: number): number =>
    heaps
      .slice(0, index)
      .reduce((x, { view }) => x + view.totalWords * pxPerWord + gapPx, INSET_PX);
  const box = (startWord: number, words: number): Record<string, number> => ({
    x: startWord * pxPerWord,
    y: INSET_PX,
    width: words * pxPerWord,
    height: Math.max(heightPx - 2 * INSET_PX, 0),
  });

  function ring(role: string, { area, word }: Place, words: number): JSX.Element | null {
    const index = heaps.findIndex((heap) => heap.area === area);
    if (index < 0) return null;
    const { x, width, ...rest } = box(word, words);
    const extraPx = Math.max(NARROWEST_RING_PX - width, 0);
    const across = { x: leftPx(index) + x - extraPx / 2, width: width + extraPx };
    return <rect className="strip-ring" data-role={role} rx={1} {...rest} {...across} />;
  }

  const summary = heaps.map(
    ({ title, view }) =>
      `${title}: ${formatNumber(view.usedWords)} of ${formatNumber(view.totalWords)} words in use`,
  );
  return (
    <div ref={ref} className="strip" role="img" aria-label={summary.join('. ')}>
      <svg width={widthPx} height={heightPx}>
        {heaps.map(({ area, view }, index) => (
          <g key={area} transform={`translate(${leftPx(index)} 0)`}>
            <title>{summary[index]}</title>
            <rect className="strip-space" {...box(0, view.totalWords)} />
            {piecesOf(view).map(({ startWord, words, state, isGarbage, id, label }) => (
              <rect
                key={startWord}
                className="strip-piece"
                data-state={description.states[state]?.look ?? state}
                data-garbage={isGarbage || undefined}
                data-dense={
                  id === NO_BLOCK || words * pxPerWord < NARROWEST_OUTLINED_PX || undefined
                }
                data-id={id === NO_BLOCK ? undefined : id}
                onClick={id === NO_BLOCK ? undefined : () => select(id)}
                {...box(startWord, words)}
              >
                {id !== NO_BLOCK && label && <title>{label}</title>}
              </rect>
            ))}
          </g>
        ))}
        {event.focus && ring('step', event.focus, event.focus.words)}
        {selection?.place && ring('selection', selection.place, selection.block!.sizeWords + 1)}
      </svg>
    </div>
  );
}
