import { useEffect, useRef, type JSX, type RefObject } from 'react';
import { useStore } from 'zustand';
import { closeActivity, collectorOf, runIsCurrent, usePage, useRun, useRunStore } from '../../app';
import { closeCompare, compareCollectors, useCompare } from '../../app/compare';
import type { Sandbox } from '../../sandbox/session';
import { adviceOn } from '../../sandbox/words';
import { Button, Popover, Sentence } from '../common';
import '../practice/practice.css';
import { CollectorSwitch } from '../settings/CollectorSwitch';
import './sandbox.css';

interface PanelProps {
  sandbox: Sandbox;
  onRestart(): void;
}

/** The button that changed the stage has gone with it, and a keyboard would be left nowhere. */
function useFocusOnArrival(): RefObject<HTMLButtonElement | null> {
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (document.activeElement === document.body) button.current?.focus({ preventScroll: true });
  }, []);
  return button;
}

function CompareButton({ variant }: { variant?: 'quiet' }): JSX.Element {
  const settings = useRun(({ loaded }) => loaded?.settings);
  return (
    <Button
      variant={variant}
      disabledBecause={!settings && 'The program has not run yet.'}
      onClick={() => compareCollectors(settings!)}
    >
      Compare collectors
    </Button>
  );
}

function Watching({ sandbox }: PanelProps): JSX.Element {
  const { scene, reply } = useStore(sandbox.state);
  const isComparing = useCompare(({ isOpen }) => isOpen);
  const isOver = useRun(({ step }) => scene !== null && step >= scene.lastStep);
  const back = useFocusOnArrival();
  const hasOutcome = isOver && !isComparing && reply?.isOutcome;

  function build(): void {
    closeCompare();
    void sandbox.build();
  }

  return (
    <div className="practice-controls sandbox-watching">
      <p className="practice-showing" role="status" aria-label="Reply">
        {hasOutcome ? (
          <Sentence parts={reply.text} />
        ) : (
          <>
            <strong>The real run.</strong> Play it, pause it, or step either way.
          </>
        )}
      </p>
      {!isComparing && <CompareButton />}
      <Button ref={back} variant="primary" onClick={build}>
        Back to building
      </Button>
    </div>
  );
}

function Menu({ sandbox, onRestart }: PanelProps): JSX.Element {
  const embedded = usePage((page) => page.embedded);
  return (
    <Popover variant="quiet" icon="down" label="Options of the sandbox">
      {(close) => (
        <div className="menu" onClick={close}>
          <Button variant="quiet" onClick={() => void sandbox.watch()}>
            Watch the last line run
          </Button>
          <CompareButton variant="quiet" />
          <Button variant="quiet" onClick={onRestart}>
            Start again
          </Button>
          {!embedded && (
            <Button variant="quiet" icon="close" onClick={closeActivity}>
              Close the sandbox
            </Button>
          )}
        </div>
      )}
    </Popover>
  );
}

function Words({ sandbox }: { sandbox: Sandbox }): JSX.Element {
  const { scene, trouble, reply, pending } = useStore(sandbox.state);
  const store = useRunStore();
  const isEdited = useRun(
    (state) => !runIsCurrent(state) && state.source !== state.diagnosedSource,
  );

  function task(): JSX.Element | string | null {
    if (isEdited && pending === 0) {
      return (
        <>
          The text has been edited.{' '}
          <Button variant="link" onClick={store.actions.run}>
            Run it
          </Button>{' '}
          to see its heap, or just go on building.
        </>
      );
    }
    return trouble ?? (scene && <Sentence parts={adviceOn(scene)} />);
  }

  const shown = trouble !== null && !reply?.isRefusal ? null : reply;
  return (
    <div
      className="practice-words sandbox-words"
      tabIndex={0}
      role="group"
      aria-label="Advice and reply"
    >
      <div className="practice-task" aria-live="polite">
        <h2>Sandbox.</h2> {task()}
      </div>
      <p
        className="practice-reply"
        role="status"
        aria-label="Reply"
        aria-busy={pending > 0}
        data-tone={shown?.isRefusal ? 'wrong' : undefined}
      >
        {shown && <Sentence parts={shown.text} />}
      </p>
    </div>
  );
}

function Building(props: PanelProps): JSX.Element {
  const { sandbox } = props;
  const hasGenerations = useRun((state) => collectorOf(state).promotionEvent !== undefined);
  const hasGarbage = useStore(sandbox.state, ({ scene }) =>
    Boolean(scene?.blocks.some(({ isGarbage }) => isGarbage)),
  );
  const first = useFocusOnArrival();
  return (
    <>
      <Words sandbox={sandbox} />
      <div className="practice-controls sandbox-controls">
        <div className="practice-moves">
          <Button
            ref={first}
            icon="plus"
            variant={hasGarbage ? 'plain' : 'primary'}
            onClick={() => void sandbox.act({ kind: 'block' })}
          >
            Add block
          </Button>
          <Button icon="plus" onClick={() => void sandbox.act({ kind: 'root' })}>
            Add root
          </Button>
          <Button onClick={() => void sandbox.undo()}>Undo</Button>
          <Menu {...props} />
        </div>
        <div className="practice-moves">
          <span className="sandbox-label muted" aria-hidden>
            Collector
          </span>
          <CollectorSwitch />
          {hasGenerations && (
            <Button
              title="A minor collection, which looks only at young blocks"
              onClick={() => void sandbox.act({ kind: 'collect', extent: 'minor' })}
            >
              Collect young
            </Button>
          )}
          <Button
            variant={hasGarbage ? 'primary' : 'plain'}
            title="Collect the whole heap, and watch it happen"
            onClick={() => void sandbox.act({ kind: 'collect', extent: 'full' })}
          >
            Collect
          </Button>
        </div>
      </div>
    </>
  );
}

/** The sandbox's caption: what to try, what the last action did, and the controls. */
export function SandboxPanel(props: PanelProps): JSX.Element {
  const isWatching = useStore(props.sandbox.state, (state) => state.isWatching);
  return isWatching ? <Watching {...props} /> : <Building {...props} />;
}
