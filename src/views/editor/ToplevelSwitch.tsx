import type { JSX } from 'react';
import { FIRST_EXAMPLE, useActions, useActivity, useRun } from '../../app';
import { useLesson } from '../../lessons/state';
import { Button } from '../common';
import './toplevel-switch.css';

function useReading(): (isPhrases: boolean) => void {
  const { setSettings, run } = useActions();
  return (isPhrases) => {
    setSettings({ toplevel: isPhrases || undefined });
    void run();
  };
}

/** Says whether the text is read as toplevel phrases, and changes that. */
export function ToplevelSwitch(): JSX.Element | null {
  const readAs = useReading();
  const isOn = useRun((state) => state.settings.toplevel === true);
  const hasSource = useRun((state) => state.executable === null);
  // A program of ours is a file, and a newcomer need not wonder what else it could be.
  const isLesson = useLesson(({ lesson }) => lesson !== null);
  const isActivity = useActivity(({ activity }) => activity !== null);
  const isFirst = useRun(({ source }) => source === FIRST_EXAMPLE);
  if (!hasSource || ((isLesson || isActivity || isFirst) && !isOn)) return null;
  const title = isOn
    ? 'Each phrase gets a reply. Press to run the text as a file'
    : 'Run the text as toplevel phrases, each with its reply';
  return (
    <Button
      small
      variant={isOn ? 'plain' : 'quiet'}
      aria-pressed={isOn}
      title={title}
      onClick={() => readAs(!isOn)}
    >
      Toplevel
    </Button>
  );
}

/** Where the page has made that choice by itself, it says so. */
export function ToplevelGuess(): JSX.Element | null {
  const readAs = useReading();
  if (!useRun((state) => state.isToplevelGuessed)) return null;
  return (
    <p className="toplevel-guess" role="note">
      This looks like toplevel phrases.
      <Button small variant="quiet" onClick={() => readAs(false)}>
        Read as a file
      </Button>
    </p>
  );
}
