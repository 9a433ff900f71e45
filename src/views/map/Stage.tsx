import { useLayoutEffect, useRef, type JSX } from 'react';
import { useRunStore } from '../../app';
import type { Subject } from '../../app/subjects';
import { NO_BLOCK, type Area, type Snapshot } from '../../protocol';
import { formatCount, usePalette } from '../common';
import { showWords } from './cameras';
import { Painter } from './draw/painter';
import { describe } from './layout/describe';
import { FOLD_WIDTH } from './layout/headings';
import { blockIdAt, hitTest, type Hit } from './layout/hit';
import type { Scene } from './layout/scene';
import { PaneControls } from './PaneControls';
import { Tooltip } from './Tooltip';
import { placedAt, svgSize } from './units';
import { useFollow } from './use-follow';
import { usePointer } from './use-pointer';

/** A step that is taken by hand has no next one to make way for, so its motion can be slower. */
const UNHURRIED = 1.6;

interface StageProps {
  scene: Scene;
  snapshot: Snapshot;
  subjects: readonly Subject[];
  follow: boolean;
  onFold(area: Area, open: boolean): void;
  onUnfoldRows(): void;
  onToggleRoots(): void;
}

function cursorFor(hit: Hit | null): string | undefined {
  if (!hit || hit.kind === 'label') return undefined;
  if (hit.kind === 'root') return hit.pill.root ? 'pointer' : undefined;
  if (hit.kind === 'heading' || hit.kind === 'token') return 'pointer';
  if (hit.kind === 'minimap') return 'ew-resize';
  const id = blockIdAt(hit.section, hit.word);
  if (id === undefined) return 'crosshair';
  return id === NO_BLOCK ? undefined : 'pointer';
}

/** The picture, with real buttons laid over the parts of it that can be pressed. */
export function Stage(props: StageProps): JSX.Element {
  const { scene, snapshot, subjects, follow, onFold, onUnfoldRows, onToggleRoots } = props;
  const store = useRunStore();
  const palette = usePalette();
  const svg = useRef<SVGSVGElement>(null);
  const painter = useRef<Painter>(null);
  const paintedRun = useRef(0);

  useLayoutEffect(() => {
    const { motionMs, runId, playing } = store.getState();
    const durationMs = playing ? motionMs : motionMs * UNHURRIED;
    painter.current ??= new Painter(svg.current!);
    painter.current.paint(scene, palette, runId === paintedRun.current ? durationMs : 0);
    paintedRun.current = runId;
  }, [store, scene, palette]);
  useFollow(svg, scene, snapshot, subjects, follow);

  const { handlers, hover } = usePointer(svg, scene, onFold);
  const hit = hover && hitTest(scene, hover.point);
  const description = hit && describe(scene, hit);
  const more = scene.roots.pills.find(({ style }) => style === 'more');
  const summary = scene.sections.map(({ space }) => `${space.title}: ${space.notes[0]}.`);

  return (
    <div className="map-stage" style={{ cursor: cursorFor(hit) }}>
      <svg
        ref={svg}
        className="map-scene"
        role="img"
        aria-label={`${summary.join(' ')} The Table view lists every block.`}
        data-step={scene.step}
        data-size={scene.metrics.size}
        data-event={scene.event.kind}
        {...svgSize(scene.width, scene.height)}
        {...handlers}
      />
      {more && (
        <button
          type="button"
          className="map-hotspot"
          aria-label={`Roots: ${more.text}`}
          style={placedAt(more.box)}
          onClick={onToggleRoots}
        />
      )}
      {scene.sections.map((section) => (
        <div key={section.area}>
          {section.heading.fold && (
            <button
              type="button"
              className="map-hotspot"
              aria-label={section.heading.title}
              aria-expanded={section.body !== null}
              style={placedAt({ ...section.heading.box, width: FOLD_WIDTH })}
              onClick={() => onFold(section.area, !section.body)}
            />
          )}
          {section.body?.grid.strips
            .filter(({ kind }) => kind === 'fold')
            .map((fold) => (
              <button
                key={fold.startWord}
                type="button"
                className="map-hotspot"
                aria-label={`Unfold ${formatCount(fold.endWord - fold.startWord, 'word')}`}
                style={placedAt(fold)}
                onClick={() => {
                  // What a digest has left out can be seen only through the pane.
                  if (section.space.isLabelled && section.view.digest && section.pane)
                    return showWords(store, section, fold.startWord);
                  onFold(section.area, true);
                  onUnfoldRows();
                }}
              />
            ))}
          {section.pane && <PaneControls section={section} />}
        </div>
      ))}
      {description && <Tooltip description={description} client={hover.client} />}
    </div>
  );
}
