import { useMemo, useState, type JSX } from 'react';
import { useRun, useRunStore } from '../../app';
import type { Place } from '../../worker/protocol';
import { STATE_NAMES, usePalette, useSize } from '../common';
import { showWords } from './cameras';
import { layOutMap, type MapOptions } from './layout';
import { sizeThatFits, type BlockSize } from './layout/metrics';
import { sectionOf } from './layout/overlay';
import { Legend } from './Legend';
import { Options } from './Options';
import { SiteMatches, SiteSearch } from './SiteSearch';
import { Stage } from './Stage';
import { pixelsPerUnit } from './units';
import { useKeyboard } from './use-keyboard';
import './map.css';

/** In steps a second. Any faster, and scrolling after each step would only make the map shake. */
const FASTEST_FOLLOWED_SPEED = 12;

/** Where everything is: the roots, both heaps and the memory outside them. */
export default function MapView(): JSX.Element {
  const store = useRunStore();
  const snapshot = useRun((state) => state.snapshot);
  const selectedRoot = useRun((state) => state.selectedRoot);
  const spotlight = useRun((state) => state.spotlight);
  const site = useRun((state) => state.highlightSite);
  const highlighting = site !== null;
  const racing = useRun((state) => state.playing && state.speed > FASTEST_FOLLOWED_SPEED);
  const [chosenSize, setSize] = useState<BlockSize | null>(null);
  const [open, setOpen] = useState<MapOptions['open']>({});
  const [allRoots, setAllRoots] = useState(false);
  const [follow, setFollow] = useState(true);

  const [measure, { widthPx, heightPx }] = useSize();
  const scale = pixelsPerUnit(usePalette());
  const [width, height] = [widthPx / scale, heightPx / scale];
  const size = chosenSize ?? sizeThatFits(width, height);
  const options = useMemo(
    () => ({ width, height, size, open, allRoots, selectedRoot, highlighting, spotlight }),
    [width, height, size, open, allRoots, selectedRoot, highlighting, spotlight],
  );
  const scene = useMemo(
    () => (snapshot && options.width > 0 ? layOutMap(snapshot, options) : null),
    [snapshot, options],
  );
  const keys = useKeyboard(scene);

  function zoomTo({ area, word }: Place): void {
    const section = scene && sectionOf(scene, area);
    if (section?.foldable) setOpen({ ...open, [area]: true });
    if (section) showWords(store, section, word);
  }

  const selected = snapshot?.selection?.block;
  return (
    <div className="map">
      <div
        ref={measure}
        className="map-scroller"
        role="group"
        aria-label="Heap map"
        aria-description="Arrow keys select blocks. Plus and minus zoom."
        tabIndex={0}
        {...keys}
      >
        {scene && snapshot ? (
          <Stage
            scene={scene}
            snapshot={snapshot}
            follow={follow && !racing}
            onFold={(area, opened) => setOpen({ ...open, [area]: opened })}
            onToggleRoots={() => setAllRoots(!allRoots)}
          />
        ) : (
          <p className="map-empty muted">The heap appears here when a program runs.</p>
        )}
      </div>
      {site !== null && <SiteMatches key={site} site={site} onFound={zoomTo} />}
      <div className="map-foot">
        <Legend shown={scene?.sections.flatMap(({ blocks }) => blocks.map(({ state }) => state))} />
        <div className="map-tools">
          <SiteSearch />
          <Options size={size} onSize={setSize} follow={follow} onFollow={setFollow} />
        </div>
      </div>
      <p className="visually-hidden" aria-live="polite">
        {selected && `Selected ${selected.label}, ${STATE_NAMES[selected.state]}`}
      </p>
    </div>
  );
}
