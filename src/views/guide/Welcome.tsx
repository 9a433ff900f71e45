import { useState, type JSX } from 'react';
import { openDialog, useRunStore } from '../../app';
import { latestLesson } from '../../lessons/progress';
import { openCourseLesson } from '../../lessons/state';
import { Button, Panel, Term } from '../common';

export function Welcome(): JSX.Element | null {
  const store = useRunStore();
  const [isDismissed, setDismissed] = useState(false);
  const [latest] = useState(latestLesson);
  if (isDismissed) return null;
  const dismiss = (
    <Button variant="quiet" small icon="close" label="Dismiss" onClick={() => setDismissed(true)} />
  );
  return (
    <Panel title="Watch a collector at work" actions={dismiss} className="welcome">
      <p>
        Each box on the map is a value that this program made. OCaml’s collector finds the{' '}
        <Term term="garbage">garbage</Term> among them and uses its memory again.
      </p>
      <div className="row">
        <Button variant="primary" onClick={() => void openCourseLesson(store, latest ?? 1)}>
          {latest ? 'Continue the course' : 'Start lesson 1'}
        </Button>
        <Button variant="quiet" onClick={() => openDialog('lessons')}>
          See the course
        </Button>
      </div>
    </Panel>
  );
}
