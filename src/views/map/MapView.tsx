import { useMemo, useState, type JSX } from 'react';
import { useRun, useRunStore } from '../../app';
import { subjectsOf } from '../../app/state';
import type { Area, Place } from '../../protocol';
import { Button, usePalette, useSize } from '../common';
import { showStart, showWords } from './cameras';
import { Director } from './director';
import type { MapOptions } from './layout';
import { sectionOf } from './layout/locate';
import type { BlockSize } from './layout/metrics';
import { shownIn } from './layout/shown';
import { Legend } from './Legend';
import { Options } from './Options';
import { SiteMatches } from './SiteSearch';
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
  const runId = useRun((state) => state.runId);
  const subjects = useRun(subjectsOf);
  const selectedRoot = useRun((state) => state.selectedRoot);
  const spotlight = useRun((state) => state.spotlight);
  const site = useRun((state) => state.highlightSite);
  const highlighting = site !== null;
  const racing = useRun((state) => state.playing && state.speed > FASTEST_FOLLOWED_SPEED);
  const [size, setSize] = useState<BlockSize | null>(null);
  const [open, setOpen] = useState<MapOptions['open']>({});
  const [allRoots, setAllRoots] = useState(false);
  const [allRows, setAllRows] = useState(false);
  const [follow, setFollow] = useState(true);
  const [scrollTopPx, setScrollTopPx] = useState(0);
  const [director] = useState(() => new Director());

  const [measure, { widthPx, heightPx }] = useSize();
  const scale = pixelsPerUnit(usePalette());
  const [width, height, scrollTop] = [widthPx / scale, heightPx / scale, scrollTopPx / scale];
  const foldsRows = follow && !allRows;
  const options = useMemo(
    (): MapOptions => ({
      ...{ width, height, scrollTop, size, foldsRows, open, allRoots },
      ...{ selectedRoot, highlighting, spotlight, subjects },
    }),
    [
      width,
      height,
      scrollTop,
      size,
      foldsRows,
      open,
      allRoots,
      selectedRoot,
      highlighting,
      spotlight,
      subjects,
    ],
  );
  const scene = useMemo(
    () => (snapshot && options.width > 0 ? director.layOut(runId, snapshot, options) : null),
    [director, runId, snapshot, options],
  );
  const keys = useKeyboard(scene);

  function fold(area: Area, opened: boolean): void {
    setOpen({ ...open, [area]: opened });
    if (opened) showStart(store, sectionOf(scene!, area)!);
  }

  /** A digest takes in the selected block by itself. */
  function zoomTo({ area, word }: Place): void {
    const section = scene && sectionOf(scene, area);
    if (section?.pane?.window) showWords(store, section, word);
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
        onScroll={({ currentTarget }) => setScrollTopPx(currentTarget.scrollTop)}
        {...keys}
      >
        {scene && snapshot ? (
          <Stage
            scene={scene}
            snapshot={snapshot}
            subjects={subjects}
            follow={follow && !racing}
            onFold={fold}
            onUnfoldRows={() => setAllRows(true)}
            onToggleRoots={() => setAllRoots(!allRoots)}
          />
        ) : (
          <p className="map-empty muted">The heap appears here when a program runs.</p>
        )}
      </div>
      {site !== null && <SiteMatches key={site} site={site} onFound={zoomTo} />}
      <div className="map-foot">
        <Legend shown={scene ? shownIn(scene) : []} />
        <div className="map-tools">
          {allRows && (
            <Button small variant="quiet" onClick={() => setAllRows(false)}>
              Fold to fit
            </Button>
          )}
          <Options size={size} onSize={setSize} follow={follow} onFollow={setFollow} />
        </div>
      </div>
      <p className="visually-hidden" aria-live="polite">
        {selected &&
          `Selected ${selected.label}, ${snapshot.description.states[selected.state].word}`}
      </p>
    </div>
  );
}
