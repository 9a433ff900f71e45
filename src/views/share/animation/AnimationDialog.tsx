import { useEffect, useRef, useState, type JSX } from 'react';
import {
  closeDialog,
  collectorOf,
  grainsOf,
  lastStepOf,
  messageOf,
  useRun,
  useRunStore,
} from '../../../app';
import { Button, Callout, Checkbox, Dialog, download, formatNumber } from '../../common';
import { useAnimationRefusal } from './available';
import { FRAME } from './frame';
import type { Collection, Range } from './plan';
import { LAST_FRAME_REST_MS, record } from './record';
import { useCollection, usePlan } from './use-plan';
import { lengthText, readRange, thinningText } from './words';
import './animation.css';

const SPEEDS = [
  { frameMs: 4000, title: 'a frame every 4 seconds' },
  { frameMs: 2000, title: 'a frame every 2 seconds' },
  { frameMs: 1000, title: 'a frame a second' },
  { frameMs: 500, title: '2 frames a second' },
  { frameMs: 250, title: '4 frames a second' },
  { frameMs: 100, title: '10 frames a second' },
];

const COLLECTION_TITLES: Record<Collection['which'], string> = {
  this: 'This collection',
  next: 'The next collection',
  last: 'The last collection',
};

type Outcome = { tone: 'info' | 'success' | 'error'; text: string };

const textsOf = ({ from, to }: Range): Record<keyof Range, string> => ({
  from: String(from),
  to: String(to),
});

export default function AnimationDialog(): JSX.Element {
  const store = useRunStore();
  const view = useRun((state) => state.view);
  const lastStep = useRun(lastStepOf);
  const hasEnded = useRun(({ progress }) => progress?.state === 'ended');
  const grains = grainsOf(useRun(collectorOf));
  const name = useRun((state) => state.fileName?.replace(/\.[^.]*$/, '') || 'camlscope');
  const refusal = useAnimationRefusal();
  const [here] = useState(() => store.getState().step);
  const collection = useCollection(here);
  const [typed, setTyped] = useState<Record<keyof Range, string> | null>(null);
  const [whole] = useState({ from: 0, to: lastStep });
  const [grain, setGrain] = useState('block');
  const [frameMs, setFrameMs] = useState(1000);
  const [hasSentences, setHasSentences] = useState(true);
  const [framesDone, setFramesDone] = useState<number | null>(null);
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  const recording = useRef<AbortController>(null);

  const isRecording = framesDone !== null;
  const texts = typed ?? textsOf(collection ?? whole);
  const read = readRange(texts.from, texts.to, lastStep);
  const range = typeof read === 'string' ? null : read;
  const { plan, error } = usePlan(range, grain);
  const fault = refusal ?? (typeof read === 'string' ? read : error);
  const presets = [
    ...(collection ? [{ ...collection, title: COLLECTION_TITLES[collection.which] }] : []),
    { title: hasEnded ? 'The whole run' : 'The run so far', from: 0, to: lastStep },
    ...(here > 0 && here < lastStep ? [{ title: 'From here', from: here, to: lastStep }] : []),
  ];

  useEffect(() => {
    store.actions.pause();
    return () => recording.current?.abort();
  }, [store]);

  async function save(): Promise<void> {
    const fileName = `${name}-${view}-steps-${range!.from}-${range!.to}.gif`;
    const { signal } = (recording.current = new AbortController());
    setTyped(texts);
    setOutcome(null);
    setFramesDone(0);
    try {
      const choices = { moments: plan!.moments, frameMs, hasSentences };
      const gif = await record(store, { ...choices, signal, onFrame: setFramesDone });
      download(fileName, gif);
      const size = `${formatNumber(Math.ceil(gif.size / 1000))} kB`;
      setOutcome({ tone: 'success', text: `Saved ${fileName}, ${size}.` });
    } catch (failure) {
      setOutcome(
        signal.aborted
          ? { tone: 'info', text: 'Cancelled. Nothing was saved.' }
          : { tone: 'error', text: `Could not make ${fileName}: ${messageOf(failure)}` },
      );
    }
    setFramesDone(null);
  }

  const frames = plan?.moments.length ?? 0;
  const footer = (
    <div className="animation-foot">
      {isRecording && <progress aria-label="Frames drawn" value={framesDone} max={frames} />}
      {isRecording && (
        <span className="numeric">
          {framesDone} of {frames}
        </span>
      )}
      {/* One button for both, so that it keeps the focus. */}
      <Button
        variant={isRecording ? 'plain' : 'primary'}
        icon={isRecording ? undefined : 'download'}
        disabledBecause={!isRecording && (fault ?? (!plan && 'The frames are being counted.'))}
        onClick={isRecording ? () => recording.current!.abort() : save}
      >
        {isRecording ? 'Cancel' : 'Save GIF'}
      </Button>
    </div>
  );

  return (
    <Dialog title="Save an animation" onClose={closeDialog} footer={footer}>
      <fieldset className="animation" disabled={isRecording}>
        <p className="muted">
          A looping GIF of the {view} as you see it, {FRAME.widthPx} by {FRAME.heightPx} pixels, for
          slides.
        </p>
        <div className="row" role="group" aria-label="Ranges">
          {presets.map(({ title, from, to }) => (
            <Button
              key={title}
              aria-pressed={from === range?.from && to === range.to}
              onClick={() => setTyped(textsOf({ from, to }))}
            >
              {title}
            </Button>
          ))}
        </div>
        <div className="animation-fields">
          {(['from', 'to'] as const).map((end) => (
            <label key={end}>
              {end === 'from' ? 'From step' : 'To step'}
              <input
                type="text"
                inputMode="numeric"
                value={texts[end]}
                onChange={({ target }) => setTyped({ ...texts, [end]: target.value })}
              />
            </label>
          ))}
          <label>
            Grain
            <select value={grain} onChange={({ target }) => setGrain(target.value)}>
              {grains.map(({ key, title }) => (
                <option key={key} value={key}>
                  {title}
                </option>
              ))}
            </select>
          </label>
          <label>
            Speed
            <select value={frameMs} onChange={({ target }) => setFrameMs(Number(target.value))}>
              {SPEEDS.map((speed) => (
                <option key={speed.frameMs} value={speed.frameMs}>
                  {speed.title}
                </option>
              ))}
            </select>
          </label>
        </div>
        <Checkbox checked={hasSentences} onChange={setHasSentences}>
          Draw each step’s sentence beneath
        </Checkbox>
        <div className="stack" role="status" aria-label="The animation">
          {fault ? (
            <Callout tone="error">{fault}</Callout>
          ) : (
            <p>
              {plan
                ? lengthText(frames, frames * frameMs + LAST_FRAME_REST_MS)
                : 'Counting frames…'}
            </p>
          )}
          {range && plan?.isThinned && (
            <Callout tone="warning">{thinningText(range, plan, grain)}</Callout>
          )}
          {outcome && <Callout tone={outcome.tone}>{outcome.text}</Callout>}
        </div>
      </fieldset>
    </Dialog>
  );
}
