import { useId, type JSX } from 'react';
import { closeDialog, openDialog, useRunStore } from '../../app';
import { COURSE, type CourseLesson } from '../../lessons/catalogue';
import { readProgress } from '../../lessons/progress';
import { openCourseLesson, useLesson } from '../../lessons/state';
import { Button, Dialog, Icon } from '../common';
import './picker.css';

/** Each part runs up to the lesson that the next one starts with. */
const PARTS = [
  { from: 1, title: 'Values, and the minor heap' },
  { from: 5, title: 'The major heap' },
  { from: 11, title: 'When values die' },
  { from: 15, title: 'Memory in practice' },
];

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
      {PARTS.map(({ from, title }, index) => {
        const to = PARTS[index + 1]?.from ?? Infinity;
        return (
          <section key={from} className="picker-part">
            <h3>{title}</h3>
            <ol>
              {COURSE.filter(({ number }) => number >= from && number < to).map((each) => (
                <Entry key={each.id} {...each} />
              ))}
            </ol>
          </section>
        );
      })}
    </Dialog>
  );
}
