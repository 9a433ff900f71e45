import { useEffect, useState, type JSX } from 'react';
import {
  closeDialog,
  messageOf,
  openDialog,
  runIsCurrent,
  useRun,
  useRunStore,
  type RunStore,
} from '../../app';
import { exampleLinkFor } from '../../app/sharing/example-link';
import { SAVED_FILE_EXTENSION, savedFileFor } from '../../app/sharing/files';
import { fragmentFor } from '../../app/sharing/link';
import { useLesson } from '../../lessons/state';
import { Button, Callout, Checkbox, Dialog, download, formatNumber } from '../common';
import { NAMED_EXAMPLES } from '../examples/named';
import { Copyable, embedCode } from './Copyable';
import { useAnimationRefusal } from './animation/available';
import { CSV_ROWS, statisticsCsv } from './csv';
import { documentOf } from './opening';
import { pictureOfView, toPng } from './picture';
import './share.css';

/** An example or a lesson of the course is named, since every Camlscope has it. */
async function fragmentOf(store: RunStore, withLesson: boolean): Promise<string> {
  const { course, index } = useLesson.getState();
  if (withLesson && course) return `lesson=${course.id}&stop=${index + 1}`;
  const document = documentOf(store, withLesson);
  return exampleLinkFor(document, NAMED_EXAMPLES) ?? fragmentFor(document);
}

export default function ShareDialog(): JSX.Element {
  const store = useRunStore();
  const step = useRun((state) => state.snapshot?.step ?? 0);
  const isCurrent = useRun(runIsCurrent);
  const hasRun = useRun((state) => state.snapshot !== null);
  const view = useRun((state) => state.view);
  const name = useRun((state) => state.fileName?.replace(/\.[^.]*$/, '') || 'camlscope');
  const hasLesson = useLesson((state) => state.lesson !== null);
  const [withLesson, setWithLesson] = useState(hasLesson);
  const animationRefusal = useAnimationRefusal();
  const [link, setLink] = useState('');
  const [problem, setProblem] = useState<string | null>(null);

  useEffect(() => store.actions.pause(), [store]);
  useEffect(() => {
    let isWanted = true;
    fragmentOf(store, withLesson).then(
      (fragment) => isWanted && setLink(new URL(`#${fragment}`, location.href).href),
      (error: unknown) => isWanted && setProblem(messageOf(error)),
    );
    return () => void (isWanted = false);
  }, [store, step, withLesson]);

  const saver = (fileName: string, make: () => Blob | Promise<Blob>) => async (): Promise<void> => {
    try {
      download(fileName, await make());
    } catch (error) {
      setProblem(`Could not make ${fileName}: ${messageOf(error)}`);
    }
  };
  const pictureName = `${name}-${view}-step-${step}`;
  const hasPicture = hasRun && view !== 'table';

  return (
    <Dialog title="Share" onClose={closeDialog}>
      <div className="share">
        {problem && <Callout tone="error">{problem}</Callout>}
        <section>
          <h3>This moment</h3>
          <p className="muted">
            {isCurrent
              ? `The program, its settings and interventions, step ${formatNumber(step)}, the view and the selection.`
              : 'The text in the editor and its settings, from the start.'}{' '}
            All of it is in the link itself: nothing is uploaded.
          </p>
          {hasLesson && (
            <Checkbox checked={withLesson} onChange={setWithLesson}>
              Open the lesson instead, at this point
            </Checkbox>
          )}
          <Copyable label="Link" text={link} />
          <Copyable label="Embed code" text={link && embedCode(link)} />
          <div className="row">
            <Button
              icon="download"
              onClick={saver(name + SAVED_FILE_EXTENSION, () =>
                savedFileFor(documentOf(store, withLesson)),
              )}
            >
              Save to a file
            </Button>
          </div>
        </section>
        <section>
          <h3>Export</h3>
          <p className="muted">
            {view === 'table'
              ? 'For a picture, choose the map, the graph or the charts. '
              : `A picture of the ${view} as it is now. `}
            The statistics cover the whole run, in at most {formatNumber(CSV_ROWS)} rows.
          </p>
          <div className="row">
            <Button
              icon="download"
              disabledBecause={
                !hasPicture && (hasRun ? 'The table has no picture.' : 'Run a program first.')
              }
              onClick={saver(`${pictureName}.svg`, async () => (await pictureOfView()).svg)}
            >
              SVG
            </Button>
            <Button
              icon="download"
              disabledBecause={
                !hasPicture && (hasRun ? 'The table has no picture.' : 'Run a program first.')
              }
              onClick={saver(`${pictureName}.png`, async () => toPng(await pictureOfView()))}
            >
              PNG
            </Button>
            <Button
              icon="play"
              disabledBecause={animationRefusal}
              onClick={() => openDialog('animation')}
            >
              Animated GIF…
            </Button>
            <Button
              icon="download"
              disabledBecause={!hasRun && 'Run a program first.'}
              onClick={saver(`${name}-statistics.csv`, () => statisticsCsv(store))}
            >
              Statistics as CSV
            </Button>
          </div>
        </section>
      </div>
    </Dialog>
  );
}
