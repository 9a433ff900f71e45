import type { JSX } from 'react';
import { useRunStore } from '../../app';
import { Button } from '../common';
import { moveCamera, showWords, wordOfInterest, zoomBy } from './cameras';
import { showsWhole, wholeCamera } from './layout/camera';
import type { Section } from './layout/scene';
import { placedAt } from './units';

export function PaneControls({ section }: { section: Section }): JSX.Element {
  const store = useRunStore();
  const { shape, camera, controls, scale, window } = section.pane!;
  const isZooming = window !== null;
  const whole = isZooming && showsWhole(shape, camera);
  return (
    <div
      className="map-pane-controls"
      role="group"
      aria-label={`${section.heading.title} zoom`}
      style={placedAt(controls)}
    >
      <span className="muted numeric">{scale}</span>
      {isZooming && (
        <>
          <Button
            small
            title="Show the program’s own blocks by name, and fold the rest"
            onClick={() => store.actions.setViewport(section.area, null)}
          >
            Names
          </Button>
          <Button
            small
            icon="minus"
            label="Zoom out"
            aria-disabled={whole}
            onClick={() => zoomBy(store, section, 1)}
          />
          <Button
            small
            icon="plus"
            label="Zoom in"
            aria-disabled={camera.level === 0}
            onClick={() => zoomBy(store, section, -1)}
          />
        </>
      )}
      <Button
        small
        title="Show all of it"
        aria-disabled={whole}
        onClick={() => moveCamera(store, section, wholeCamera)}
      >
        Whole
      </Button>
      <Button
        small
        title="Show single words, where the step or the selection is"
        onClick={() =>
          showWords(store, section, wordOfInterest(store.getState().snapshot!, section.area))
        }
      >
        Words
      </Button>
    </div>
  );
}
