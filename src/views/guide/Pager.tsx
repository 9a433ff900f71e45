import { useEffect, type JSX } from 'react';
import { openDialog, useRunStore } from '../../app';
import type { Lesson } from '../../lessons/format';
import { showStop, turnStop } from '../../lessons/session';
import { openCourseLesson, useLesson } from '../../lessons/state';
import { Button } from '../common';

/** What a slide clicker sends. */
const TURNS: Partial<Record<string, 1 | -1>> = { PageDown: 1, PageUp: -1 };

function useClicker(): void {
  const store = useRunStore();
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const by = TURNS[event.key];
      const isModified = event.ctrlKey || event.metaKey || event.altKey || event.shiftKey;
      const target = event.target instanceof Element ? event.target : null;
      if (!by || isModified || target?.closest('dialog, textarea, [contenteditable=true]')) return;
      event.preventDefault();
      event.stopPropagation();
      void turnStop(store, by);
    }
    // Ahead of the focused control: the timeline has its own use for these keys.
    document.addEventListener('keydown', onKeyDown, true);
    return () => document.removeEventListener('keydown', onKeyDown, true);
  }, [store]);
}

export function Pager({ lesson, isWaiting }: { lesson: Lesson; isWaiting: boolean }): JSX.Element {
  const store = useRunStore();
  const index = useLesson((state) => state.index);
  const course = useLesson((state) => state.course);
  const isLast = index === lesson.stops.length - 1;
  useClicker();

  function goOn(): void {
    if (!isLast) void showStop(store, index + 1);
    else if (course?.next) void openCourseLesson(store, course.next);
    else openDialog('lessons');
  }

  return (
    <nav className="guide-pager" aria-label="Stops of the lesson">
      <Button
        small
        variant="quiet"
        icon="left"
        label="Previous (Page Up)"
        aria-disabled={index === 0}
        onClick={() => void turnStop(store, -1)}
      />
      <ol className="guide-dots">
        {lesson.stops.map(({ title }, at) => (
          <li key={at}>
            <button
              type="button"
              title={title}
              aria-label={`Part ${at + 1}`}
              aria-current={at === index ? 'step' : undefined}
              data-passed={at < index || undefined}
              tabIndex={at === index ? 0 : -1}
              onClick={() => void showStop(store, at)}
            />
          </li>
        ))}
      </ol>
      <Button
        small
        variant={isWaiting ? 'plain' : 'primary'}
        title={isLast ? undefined : 'Page Down'}
        onClick={goOn}
      >
        {!isLast ? 'Next' : course?.next ? 'Next lesson' : 'See the course'}
      </Button>
    </nav>
  );
}
