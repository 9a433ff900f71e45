import type { JSX, RefObject } from 'react';
import type { GraphOptions } from '../../app';
import { Button, Checkbox, formatCount, Popover } from '../common';
import { Legend, type LegendKey } from '../map/Legend';
import { keyOfNote } from '../map/layout/legend';
import { fadesAway, type Item, type Picture } from './layout/picture';
import { BADGES } from './shapes';
import { ZOOM_STEP } from './Stage';
import type { CameraControls } from './use-camera';

function keysOf(item: Item): LegendKey[] {
  if (item.type === 'root') return item.root.dead ? ['deadRoot'] : [];
  if (item.type !== 'block') return [];
  const { block, flags } = item.node;
  const badges = BADGES.filter(({ flag }) => flags & flag).map(({ kind }) => kind);
  const notes = block.note ? [keyOfNote(block.note)] : [];
  return [
    block.state,
    'header',
    ...badges,
    ...notes,
    ...(fadesAway(item) ? (['garbage'] as const) : []),
  ];
}

const legendOf = ({ items, links }: Picture): LegendKey[] => [
  ...items.flatMap(keysOf),
  ...(links.some(({ kind }) => kind === 'weak') ? (['weakArrow'] as const) : []),
];

interface FootProps {
  picture: Picture | undefined;
  omittedBlocks: number;
  options: Required<GraphOptions>;
  onOptions(options: Required<GraphOptions>): void;
  controls: RefObject<CameraControls | null>;
}

/** One line under the picture: the legend, the zoom and the options. */
export function Foot(props: FootProps): JSX.Element {
  const { picture, omittedBlocks, options, onOptions, controls } = props;
  const quiet = { small: true, variant: 'quiet' } as const;
  const zoom = { ...quiet, disabledBecause: !picture && 'There is no graph until a program runs.' };
  const omitted = omittedBlocks > 0 && `${formatCount(omittedBlocks, 'block')} not drawn`;
  const why = 'garbage, or beyond the fields and roots that there is room for';
  return (
    <div className="graph-foot">
      <div className="graph-key">
        <Legend shown={picture && legendOf(picture)} />
      </div>
      {omitted && (
        <span className="graph-omitted" title={`They are ${why}.`}>
          {omitted}
        </span>
      )}
      <div className="graph-zoom" role="group" aria-label="Graph zoom">
        <Button
          {...zoom}
          icon="minus"
          label="Zoom out"
          onClick={() => controls.current?.zoomBy(1 / ZOOM_STEP)}
        />
        <Button
          {...zoom}
          icon="plus"
          label="Zoom in"
          onClick={() => controls.current?.zoomBy(ZOOM_STEP)}
        />
        <Button
          {...zoom}
          icon="fit"
          label="Fit the whole graph"
          onClick={() => controls.current?.showWhole()}
        />
      </div>
      <Popover {...quiet} icon="settings" label="Graph options">
        <div className="graph-options stack">
          <Checkbox
            checked={options.showLibrary}
            onChange={(showLibrary) => onOptions({ ...options, showLibrary })}
          >
            Show the library’s data
          </Checkbox>
          <Button
            small
            disabledBecause={options.expanded.length === 0 && 'Nothing has been unfolded.'}
            onClick={() => onOptions({ ...options, expanded: [] })}
          >
            Fold again
          </Button>
          {omitted && (
            <p className="muted">
              {omitted}: {why}.
            </p>
          )}
        </div>
      </Popover>
    </div>
  );
}
