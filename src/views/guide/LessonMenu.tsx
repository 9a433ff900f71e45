import { lazy, Suspense, type JSX } from 'react';
import { openDialog, usePage } from '../../app';
import { useLesson } from '../../lessons/state';
import { Button, Icon } from '../common';
import './welcome.css';

const LessonPicker = lazy(() => import('./LessonPicker'));

/** The header's way to the course, which also says which lesson is open. */
export default function LessonMenu(): JSX.Element {
  const title = useLesson(({ lesson }) => lesson?.title);
  const number = useLesson(({ course }) => course?.number);
  const isOpen = usePage(({ dialog }) => dialog === 'lessons');
  const text = number ? `Lesson ${number} · ${title}` : (title ?? 'Lessons');
  return (
    <>
      <Button
        className="lesson-menu"
        icon="book"
        aria-haspopup="dialog"
        onClick={() => openDialog('lessons')}
      >
        <span>{text}</span>
        <Icon name="down" />
      </Button>
      <Suspense>{isOpen && <LessonPicker />}</Suspense>
    </>
  );
}
