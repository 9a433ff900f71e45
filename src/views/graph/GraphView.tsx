import { useMemo, useRef, useState, type JSX } from 'react';
import { subjectsOf, useRun, type GraphOptions, type Subject } from '../../app';
import { Callout, formatNumber, usePalette, useReducedMotion, useSize } from '../common';
import { pixelsPerUnit } from '../map/units';
import { Foot } from './Foot';

import { Stage, type Attention } from './Stage';
import type { CameraControls } from './use-camera';
import { useGraph } from './use-graph';
import { usePicture } from './use-picture';
import './graph.css';

/** For a change that is no step: an unfolding, a new selection, a zoom. */
const CHANGE_MS = 250;

/** What points to what. A new run starts with everything folded and the camera at rest. */
export default function GraphView(): JSX.Element {
  return <Graph key={useRun((state) => state.runId)} />;
}

function useAttention(
  step: number | undefined,
  subjects: readonly Subject[],
): [Attention, () => void] {
  const selection = useRun((state) => (state.isSelectionStaged ? null : state.selection));
  const [seen, setSeen] = useState({ step, subjects, selection, follows: 'step' as Attention });
  const isNewStep = seen.step !== step || seen.subjects !== subjects;
  if (isNewStep || seen.selection !== selection) {
    const follows = isNewStep || selection === null ? 'step' : 'selection';
    setSeen({ step, subjects, selection, follows });
  }
  return [seen.follows, () => setSeen({ ...seen, follows: 'nothing' })];
}

function Graph(): JSX.Element {
  const step = useRun(({ snapshot }) => snapshot?.step);
  const talkedOf = useRun(subjectsOf);
  const [options, setOptions] = useState<Required<GraphOptions>>({
    expanded: [],
    showLibrary: false,
  });
  const { shown: latest, error } = useGraph(options);
  const stepMs = useRun((state) => state.motionMs);
  const changeMs = useReducedMotion() ? 0 : CHANGE_MS;

  const [measure, { widthPx, heightPx }] = useSize();
  const scale = pixelsPerUnit(usePalette());
  const view = useMemo(
    () => ({ width: widthPx / scale, height: heightPx / scale }),
    [widthPx, heightPx, scale],
  );
  const { laid, isPending } = usePicture(latest, talkedOf, view);
  const picture = laid?.picture;
  const { shown, subjects = talkedOf } = laid?.order ?? {};
  const [follows, letGo] = useAttention(shown?.step, subjects);
  const glideMs = follows === 'step' ? stepMs : changeMs;
  const controls = useRef<CameraControls>(null);
  const isLarge = useRun(({ snapshot }) => snapshot?.graph === null);
  const isBehind = isPending || (isLarge && !error && shown?.step !== step);

  function unfold(key: string): void {
    letGo();
    setOptions({ ...options, expanded: [...new Set([...options.expanded, key])] });
  }

  return (
    <div className="graph">
      <div ref={measure} className="graph-stage" data-step={shown?.step} aria-busy={isBehind}>
        {error && <Callout tone="error">The graph could not be worked out: {error}</Callout>}
        {shown && picture && (
          <Stage
            picture={picture}
            event={shown.event}
            states={shown.description.states}
            subjects={subjects}
            follows={follows}
            controls={controls}
            view={view}
            durationMs={picture.bundles ? 0 : glideMs}
            onUnfold={unfold}
          />
        )}
        {isBehind && (
          <p className="graph-behind">
            {isLarge
              ? 'This heap is large, and its graph is on its way.'
              : 'A large graph is being laid out.'}
            {shown && shown.step !== step && ` This one is of step ${formatNumber(shown.step)}.`}
          </p>
        )}
        {(step === undefined || picture?.items.length === 0) && !isBehind && (
          <p className="graph-empty muted">
            {step === undefined
              ? 'Boxes and arrows appear here when a program runs.'
              : 'No variable holds anything at this step.'}
          </p>
        )}
      </div>
      <Foot
        picture={picture}
        omittedBlocks={shown?.graph.omittedBlocks ?? 0}
        options={options}
        onOptions={setOptions}
        controls={controls}
      />
    </div>
  );
}
