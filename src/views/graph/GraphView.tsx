import { useMemo, useState, type JSX } from 'react';
import { useRun, useStepQuery } from '../../app';
import type { BlockId, GraphRequest, HeapGraph, RunApi, Snapshot } from '../../worker/protocol';
import {
  Button,
  Callout,
  Checkbox,
  formatCount,
  usePalette,
  useReducedMotion,
  useSize,
} from '../common';
import { Legend } from '../map/Legend';
import { pixelsPerUnit } from '../map/units';
import { layOutGraph } from './layout';
import { Stage } from './Stage';
import './graph.css';

/** For a change that is no step: an unfolding, a new selection, a zoom. */
const CHANGE_MS = 250;

/** A graph is drawn with the roots and event of its own step, which may be a little behind. */
interface Answer extends Pick<Snapshot, 'step' | 'roots' | 'event'> {
  graph: HeapGraph;
  selection: BlockId | null;
  newborn: BlockId | undefined;
}

async function ask(api: RunApi, snapshot: Snapshot, request: GraphRequest): Promise<Answer> {
  const { step, roots, event } = snapshot;
  const graph = await api.graph(step, request);
  const newborn = event.kind === 'allocate' ? event.block : undefined;
  return { step, roots, event, graph, newborn, selection: request.selection ?? null };
}

/** What points to what. A new run starts with everything folded and the camera at rest. */
export default function GraphView(): JSX.Element {
  return <Graph key={useRun((state) => state.runId)} />;
}

function Graph(): JSX.Element {
  const snapshot = useRun((state) => state.snapshot);
  const selection = useRun((state) => state.selection);
  const showGarbage = useRun((state) => state.showGarbage);
  const [showLibrary, setShowLibrary] = useState(false);
  const [expanded, setExpanded] = useState<string[]>([]);
  const request = { selection, showGarbage, showLibrary, expanded };
  const { data, error } = useStepQuery(snapshot && ((api) => ask(api, snapshot, request)), [
    request,
  ]);
  const picture = useMemo(() => data && layOutGraph(data.graph, data.roots, data.newborn), [data]);

  const [[before, latest], setAnswers] = useState<(Answer | undefined)[]>([]);
  if (latest !== data) setAnswers([latest, data]);
  let follows: 'step' | 'selection' | 'nothing' = 'nothing';
  if ((before?.selection ?? null) !== data?.selection) follows = 'selection';
  else if (before?.step !== data?.step) follows = 'step';
  const stepMs = useRun((state) => state.motionMs);
  const changeMs = useReducedMotion() ? 0 : CHANGE_MS;

  const [measure, { widthPx, heightPx }] = useSize();
  const scale = pixelsPerUnit(usePalette());
  const view = { width: widthPx / scale, height: heightPx / scale };
  const omitted = data?.graph.omittedBlocks ?? 0;
  return (
    <div className="graph">
      <div ref={measure} className="graph-stage" data-step={data?.step}>
        {error && <Callout tone="error">The graph could not be worked out: {error}</Callout>}
        {data && picture && widthPx > 0 && (
          <Stage
            picture={picture}
            event={data.event}
            follows={follows}
            view={view}
            durationMs={follows === 'step' ? stepMs : changeMs}
            onUnfold={(key) => setExpanded((keys) => (keys.includes(key) ? keys : [...keys, key]))}
          />
        )}
        {(!snapshot || picture?.items.length === 0) && (
          <p className="graph-empty muted">
            {snapshot
              ? 'No variable holds anything at this step.'
              : 'Boxes and arrows appear here when a program runs.'}
          </p>
        )}
      </div>
      <div className="graph-foot">
        <Legend shown={data?.graph.nodes.map(({ block }) => block.state)} />
        <div className="graph-tools">
          <span title="Garbage, or blocks beyond the fields and roots that there is room for">
            {omitted > 0 && `${formatCount(omitted, 'block')} not drawn`}
          </span>
          {expanded.length > 0 && (
            <Button variant="link" onClick={() => setExpanded([])}>
              Fold again
            </Button>
          )}
          <Checkbox checked={showLibrary} onChange={setShowLibrary}>
            Show the library’s data
          </Checkbox>
        </div>
      </div>
    </div>
  );
}
