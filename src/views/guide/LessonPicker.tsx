import { useId, useState, type JSX } from 'react';
import { closeDialog, openDialog, useRunStore } from '../../app';
import { COURSE, type CourseLesson } from '../../lessons/catalogue';
import { chooseRoute } from '../../lessons/course';
import { readProgress } from '../../lessons/progress';
import { chosenRoute, partsOn, ROUTE_NAMES, ROUTES } from '../../lessons/routes';
import { openCourseLesson, useLesson } from '../../lessons/state';
import { Button, Dialog, Icon } from '../common';
import './picker.css';

function Entry({ id, number, lesson }: CourseLesson): JSX.Element {
  const store = useRunStore();
  const isOpen = useLesson(({ course }) => course?.id === id);
  const aboutId = useId();
  const progress = readProgress(id);
  const stops = lesson.stops.length;
  const reached = progress && `${Math.min(progress.stop + 1, stops)} of ${stops}`;
  return (
    <li>
      <button
        type="button"
        className="picker-entry"
        aria-label={`${number}. ${lesson.title}`}
        aria-describedby={aboutId}
        aria-current={isOpen || undefined}
        data-finished={progress?.finished || undefined}
        onClick={() => {
          closeDialog();
          void openCourseLesson(store, id);
        }}
      >
        <span className="picker-number">{progress?.finished ? <Icon name="check" /> : number}</span>
        <strong>{lesson.title}</strong>
        <span id={aboutId} className="muted">
          {lesson.summary} {progress && <em>{progress.finished ? 'Finished' : reached}</em>}
        </span>
      </button>
    </li>
  );
}

export default function LessonPicker(): JSX.Element {
  const [route, setRoute] = useState(chosenRoute);
  const finished = COURSE.filter(({ id }) => readProgress(id)?.finished).length;
  const footer = (
    <>
      <span className="picker-tally muted">
        {finished} of {COURSE.length} finished. Short of time? Take 3, 5 and 11.
      </span>
      <Button onClick={() => openDialog('glossary')}>Glossary</Button>
    </>
  );
  return (
    <Dialog title="The course" wide onClose={closeDialog} footer={footer}>
      <div className="row picker-routes" role="group" aria-label="Order of the course">
        {ROUTE_NAMES.map((name) => (
          <Button
            key={name}
            small
            aria-pressed={name === route}
            onClick={() => {
              chooseRoute(name);
              setRoute(name);
            }}
          >
            {ROUTES[name].title}
          </Button>
        ))}
        <span className="muted">“Next lesson” follows this order.</span>
      </div>
      {partsOn(route).map(({ title, lessons }) => (
        <section key={title} className="picker-part">
          <h3>{title}</h3>
          <ol>
            {lessons.map((each) => (
              <Entry key={each.id} {...each} />
            ))}
          </ol>
        </section>
      ))}
    </Dialog>
  );
}
