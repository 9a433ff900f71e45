import { useEffect, type JSX } from 'react';
import { messageOf, notify, openDialog, usePage, useRunStore } from '../../app';
import { EXERCISE_AFTER } from '../../lessons/exercises';
import type { Lesson } from '../../lessons/format';
import { showStop, turnStop } from '../../lessons/session';
import { closeLesson, openCourseLesson, useLesson } from '../../lessons/state';
import { ABOUT } from '../../practice/kinds/about';
import { Button, Popover } from '../common';

/** What a slide clicker sends. */
const TURNS: Partial<Record<string, 1 | -1>> = { PageDown: 1, PageUp: -1 };

function useClicker(): void {
  const store = useRunStore();
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const by = TURNS[event.key];
      const isModified = event.ctrlKey || event.metaKey || event.altKey || event.shiftKey;
      const target = event.target instanceof Element ? event.target : null;
      // A clicker must work wherever the lecturer's last click left the focus.
      const isPaging = !usePage.getState().presenter && target?.closest('[contenteditable=true]');
      if (!by || isModified || isPaging || target?.closest('dialog, textarea')) return;
      event.preventDefault();
      event.stopPropagation();
      void turnStop(store, by);
    }
    // Ahead of the focused control: the timeline has its own use for these keys.
    document.addEventListener('keydown', onKeyDown, true);
    return () => document.removeEventListener('keydown', onKeyDown, true);
  }, [store]);
}

function StopList({ lesson, close }: { lesson: Lesson; close(): void }): JSX.Element {
  const store = useRunStore();
  const index = useLesson((state) => state.index);

  function goTo(stop: number): void {
    close();
    void showStop(store, stop);
  }

  function leave(): void {
    store.actions.setSpotlight(null);
    store.setState({ staged: null });
    closeLesson();
  }

  return (
    <div className="menu">
      {lesson.stops.map(({ title }, at) => (
        <Button
          key={at}
          variant="quiet"
          aria-current={at === index ? 'step' : undefined}
          onClick={() => goTo(at)}
        >
          <span className="muted numeric">Part {at + 1}</span> {title}
        </Button>
      ))}
      <hr />
      <Button variant="quiet" icon="close" onClick={leave}>
        Close the lesson
      </Button>
    </div>
  );
}

function ExerciseOffer({ id, next }: { id: string; next: string | null }): JSX.Element {
  const store = useRunStore();
  const [kind, level] = EXERCISE_AFTER[id];
  async function open(): Promise<void> {
    try {
      await (await import('../practice/open')).openFresh(store, kind, level, next);
    } catch (error) {
      notify(`Could not open the exercise: ${messageOf(error)}`, { tone: 'error' });
    }
  }
  return (
    <Button
      className="guide-exercise"
      title={`${ABOUT[kind].title}: ${ABOUT[kind].does.toLowerCase()}`}
      onClick={open}
    >
      Try an exercise
    </Button>
  );
}

/** Back and Next, and between them the list of the lesson's stops. */
export default function Pager({ lesson }: { lesson: Lesson }): JSX.Element {
  const store = useRunStore();
  const { index, course, scene, answers } = useLesson();
  const { result, prediction } = lesson.stops[index];
  const isWaiting = (result !== null && !scene) || (prediction !== null && !answers[index]);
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
        title="Page Up"
        disabledBecause={index === 0 && 'This is the first stop of the lesson.'}
        onClick={() => void turnStop(store, -1)}
      >
        Back
      </Button>
      <Popover
        variant="quiet"
        className="guide-count numeric"
        title="All the stops"
        text={`${index + 1} of ${lesson.stops.length}`}
      >
        {(close) => <StopList lesson={lesson} close={close} />}
      </Popover>
      {isLast && course && <ExerciseOffer {...course} />}
      <Button
        className="guide-next"
        variant={isWaiting ? 'plain' : 'primary'}
        title={isLast ? undefined : 'Page Down'}
        onClick={goOn}
      >
        {!isLast ? 'Next' : course?.next ? 'Next lesson' : 'See the course'}
      </Button>
    </nav>
  );
}
