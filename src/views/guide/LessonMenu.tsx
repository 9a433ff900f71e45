import type { JSX } from 'react';
import { openDialog } from '../../app';
import { useLesson } from '../../lessons/state';
import { Button, Icon } from '../common';
import './welcome.css';

/** The header's way to the course, which also says which lesson is open. */
export function LessonMenu(): JSX.Element {
  const title = useLesson(({ lesson }) => lesson?.title);
  const number = useLesson(({ course }) => course?.number);
  return (
    <Button className="lesson-menu" aria-haspopup="dialog" onClick={() => openDialog('lessons')}>
      <span>{number ? `Lesson ${number} · ${title}` : (title ?? 'Lessons')}</span>
      <Icon name="down" />
    </Button>
  );
}
