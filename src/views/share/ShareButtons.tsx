import { useRef, type JSX } from 'react';
import { notify, openDialog, usePage, useRun, useRunStore } from '../../app';
import { closeCompare, openCompare, useCompare } from '../../app/compare';
import type { RunSettings } from '../../worker/protocol';
import { Button } from '../common';
import { withControlInText, parameterText, withParameter } from '../settings/run-parameters';
import { openFile } from './entry';
import './share.css';

/** Something to compare with until the user chooses: another allocation policy. */
function otherPolicy(given: RunSettings): RunSettings {
  const settings = withControlInText(given);
  const policy = parameterText(settings.runParameters, 'a') === '0' ? '2' : '0';
  return { ...settings, runParameters: withParameter(settings.runParameters, 'a', policy) };
}

function togglePresenter(): void {
  const presenter = !usePage.getState().presenter;
  usePage.setState({ presenter });
  if (presenter) notify('A clicker, or Page Down and Page Up, now steps.', { key: 'presenter' });
}

export default function ShareButtons(): JSX.Element {
  const store = useRunStore();
  const picker = useRef<HTMLInputElement>(null);
  const loaded = useRun((state) => state.loaded);
  const isComparing = useCompare(({ isOpen }) => isOpen);
  const isPresenting = usePage((page) => page.presenter);
  const presentsPanels = usePage((page) => page.presentsPanels);

  function toggleCompare(): void {
    if (isComparing) closeCompare();
    else openCompare(useCompare.getState().settings ?? otherPolicy(loaded!.settings));
  }

  return (
    <>
      <Button
        variant="quiet"
        icon="folder"
        title="Open a file"
        onClick={() => picker.current!.click()}
      >
        <span className="share-label">Open</span>
      </Button>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) void openFile(store, file);
          target.value = '';
        }}
      />
      <Button
        variant="quiet"
        icon="compare"
        title="Compare two settings"
        aria-pressed={isComparing}
        disabled={loaded === null && !isComparing}
        onClick={toggleCompare}
      >
        <span className="share-label">Compare</span>
      </Button>
      <Button
        variant="quiet"
        icon="share"
        title="Share or export"
        onClick={() => openDialog('share')}
      >
        <span className="share-label">Share</span>
      </Button>
      <Button
        variant="quiet"
        icon="present"
        label="Presenter mode"
        aria-pressed={isPresenting}
        onClick={togglePresenter}
      />
      {isPresenting && (
        <Button
          variant="quiet"
          aria-pressed={presentsPanels}
          onClick={() => usePage.setState({ presentsPanels: !presentsPanels })}
        >
          Panels
        </Button>
      )}
    </>
  );
}
