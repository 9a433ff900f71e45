import { useEffect, useState, type JSX } from 'react';
import { messageOf, notify, useActivity, usePage, useRunStore, type RunStore } from '../../app';
import { useLesson } from '../../lessons/state';
import { FILE_PICKER, openFile, openLink } from './entry';
import './share.css';

function followAddress(store: RunStore, signal: AbortSignal): void {
  const onChange = (): void =>
    void openLink(store).catch((error: unknown) => {
      notify(`Could not open this link: ${messageOf(error)}`, { tone: 'error', key: 'open' });
    });
  addEventListener('hashchange', onChange, { signal });
  // Once the user types, reloading should bring back their text and not the link's.
  const unsubscribe = store.subscribe(({ draftId }, before) => {
    const hasTyped = draftId !== null && before.draftId === null && before.loaded !== null;
    // A leak hunt's link brings back their text too.
    const isHunt = /[#&;]hunt(=|%3D)/i.test(location.hash);
    if (hasTyped && !isHunt && location.hash && !usePage.getState().embedded) {
      history.replaceState(null, '', location.pathname + location.search);
    }
  });
  signal.addEventListener('abort', unsubscribe);
}

/** A slide clicker sends Page Down and Page Up. An open lesson has its own use for them. */
function followClicker({ actions }: RunStore, signal: AbortSignal): void {
  function onKeyDown(event: KeyboardEvent): void {
    const direction = ({ PageDown: 'forward', PageUp: 'backward' } as const)[event.key];
    const { presenter, dialog } = usePage.getState();
    if (!direction || !presenter || dialog !== null || useLesson.getState().lesson) return;
    if (useActivity.getState().activity?.Stage) return;
    event.preventDefault();
    void actions.stepBy(direction);
  }
  // Ahead of the editor and the timeline, either of which may have the focus.
  addEventListener('keydown', onKeyDown, { signal, capture: true });
}

function followDrags(store: RunStore, show: (isOver: boolean) => void, signal: AbortSignal): void {
  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    // Or else the editor would paste the file into the user's text.
    event.stopPropagation();
    event.preventDefault();
    show(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
    const [file, ...others] = event.type === 'drop' ? event.dataTransfer.files : [];
    if (others.length > 0) notify(`A program is one file, so only ${file.name} is opened.`);
    if (file) void openFile(store, file);
  }
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, onDrag, { capture: true, signal });
  }
}

/** What reaches the page from outside it: a new address, a clicker, a file. */
export default function Listeners(): JSX.Element {
  const store = useRunStore();
  const [isDragging, setDragging] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    followAddress(store, listening.signal);
    followClicker(store, listening.signal);
    followDrags(store, setDragging, listening.signal);
    return () => listening.abort();
  }, [store]);
  return (
    <>
      <input
        id={FILE_PICKER}
        type="file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) void openFile(store, file);
          target.value = '';
        }}
      />
      {isDragging && (
        <div className="drop-zone">
          <p>Drop an .ml file, a bytecode executable, a lesson or a saved file</p>
        </div>
      )}
    </>
  );
}
