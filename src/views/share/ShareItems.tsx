import type { JSX } from 'react';
import { notify, usePage, useRun } from '../../app';
import { closeCompare, openCompare, useCompare } from '../../app/compare';
import type { RunSettings } from '../../protocol';
import { Button } from '../common';
import { withControlInText, parameterText, withParameter } from '../settings/run-parameters';
import { pickFile } from './entry';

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

/** The items of the More menu that open, compare and present. */
export default function ShareItems(): JSX.Element {
  const loaded = useRun((state) => state.loaded);
  const isComparing = useCompare(({ isOpen }) => isOpen);
  const { presenter, embedded } = usePage();

  function toggleCompare(): void {
    if (isComparing) closeCompare();
    else openCompare(useCompare.getState().settings ?? otherPolicy(loaded!.settings));
  }

  return (
    <>
      {!embedded && (
        <Button variant="quiet" icon="folder" onClick={pickFile}>
          Open a file
        </Button>
      )}
      <Button
        variant="quiet"
        icon="compare"
        title="Run the program under two settings, side by side"
        aria-pressed={isComparing}
        disabledBecause={loaded === null && !isComparing && 'Run a program first.'}
        onClick={toggleCompare}
      >
        Compare
      </Button>
      <Button variant="quiet" icon="present" aria-pressed={presenter} onClick={togglePresenter}>
        Presenter mode
      </Button>
    </>
  );
}
