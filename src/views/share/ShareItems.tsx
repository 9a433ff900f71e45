import type { JSX } from 'react';
import { notify, openDialog, usePage, useRun } from '../../app';
import { closeCompare, compareCollectors, openCompare, useCompare } from '../../app/compare';
import { Button } from '../common';
import { oneRival, onOtherRelease, underNextSchedule } from '../compare/suggestions';
import { useAnimationRefusal } from './animation/available';
import { pickFile } from './entry';

function togglePresenter(): void {
  const presenter = !usePage.getState().presenter;
  usePage.setState({ presenter });
  if (presenter) notify('A clicker, or Page Down and Page Up, now steps.', { key: 'presenter' });
}

/** The items of the More menu that open, compare and present. */
export default function ShareItems(): JSX.Element {
  const loaded = useRun((state) => state.loaded);
  const suggest = useRun(({ progress }) => (progress?.threadCount ?? 1) > 1)
    ? underNextSchedule
    : oneRival;
  const isComparing = useCompare(({ isOpen }) => isOpen);
  const { presenter, embedded } = usePage();
  const animationRefusal = useAnimationRefusal();

  function toggleCompare(): void {
    const { rivals } = useCompare.getState();
    if (isComparing) closeCompare();
    else openCompare(rivals.length > 0 ? rivals : [suggest(loaded!.settings)]);
  }

  return (
    <>
      <Button
        variant="quiet"
        icon="compare"
        title="Run the program under every collector, side by side"
        disabledBecause={loaded === null && 'Run a program first.'}
        onClick={() => compareCollectors(loaded!.settings)}
      >
        Compare collectors
      </Button>
      <Button
        variant="quiet"
        icon="compare"
        title="Run the program on OCaml 4.14 and 5.3, side by side"
        disabledBecause={
          loaded === null
            ? 'Run a program first.'
            : loaded.program.kind === 'executable' &&
              'An executable runs only on the release that made it.'
        }
        onClick={() => openCompare([onOtherRelease(loaded!.settings)])}
      >
        Compare releases
      </Button>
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
      {!embedded && (
        <Button variant="quiet" icon="folder" onClick={pickFile}>
          Open a file
        </Button>
      )}
      {!embedded && (
        <Button variant="quiet" icon="folder" onClick={() => openDialog('examples')}>
          Examples
        </Button>
      )}
      {!embedded && (
        <Button
          variant="quiet"
          icon="download"
          disabledBecause={animationRefusal}
          onClick={() => openDialog('animation')}
        >
          Save an animation
        </Button>
      )}
      <Button variant="quiet" icon="present" aria-pressed={presenter} onClick={togglePresenter}>
        Presenter mode
      </Button>
      {!embedded && (
        <Button
          variant="quiet"
          icon="download"
          title="Keep both releases, every collector, the lessons and practice in this browser"
          onClick={() => openDialog('offline')}
        >
          Download for offline use
        </Button>
      )}
    </>
  );
}
