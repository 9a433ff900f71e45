import { useState, type JSX } from 'react';
import { collectorOf, openDialog, useRun, useRunStore } from '../../app';
import { latestLesson } from '../../lessons/progress';
import { openCourseLesson } from '../../lessons/state';
import { Button } from '../common';
import './welcome.css';

/** Beside the first example: the one thing to do on a first visit. */
export function Welcome(): JSX.Element {
  const store = useRunStore();
  const [latest] = useState(latestLesson);
  const { isOcamls } = useRun(collectorOf);
  const isFive = useRun(({ settings }) => settings.ocaml === '5.3');
  return (
    <section className="welcome" aria-label="Welcome">
      <h2>Watch a garbage collector at work</h2>
      <p>
        Each box is a value that this program made. {isOcamls ? 'OCaml' : 'The collector'} finds
        those that it no longer needs, and uses their memory again.{' '}
        {isFive ? (
          <Button variant="link" onClick={() => openDialog('examples')}>
            See domains and effects.
          </Button>
        ) : (
          'Settings has other collectors to try.'
        )}
      </p>
      <Button variant="primary" onClick={() => void openCourseLesson(store, latest ?? 1)}>
        {latest ? 'Continue the course' : 'Start lesson 1'}
      </Button>
    </section>
  );
}
