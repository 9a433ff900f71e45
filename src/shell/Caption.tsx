import { lazy, type JSX } from 'react';
import { useLayout } from '../app';
import { useLesson } from '../lessons/state';
import { ViewBoundary } from '../views/common';
import { DoItNow, Narration, PlayControls, Position } from '../views/transport';
import './caption.css';
import { InFocus } from './InFocus';
import { FINE_CONTROLS, TIMELINE } from './registry';
import { useIsTall, useSetting } from './setting';
import { Slot } from './Slot';

const Guide = lazy(() => import('../views/guide/Guide'));
const Pager = lazy(() => import('../views/guide/Pager'));

/** The one voice, which is the lesson's if one is open, above the controls of time. */
export function Caption(): JSX.Element {
  const lesson = useLesson((state) => state.lesson);
  const showsDetails = useLayout((layout) => layout.showsDetails);
  const isTall = useIsTall();
  const isPhone = useSetting() === 'phone';
  const isFull = showsDetails && !isTall;
  const timeline = <Slot views={[TIMELINE]} />;
  const narration = (
    <InFocus>
      <Narration />
    </InFocus>
  );
  return (
    <section className="caption" aria-label="Caption and time" data-full={isFull || undefined}>
      <div className="caption-words">
        <ViewBoundary name="The caption">
          {lesson ? <Guide lesson={lesson} narration={narration} /> : narration}
        </ViewBoundary>
      </div>
      <div className="caption-controls">
        <InFocus>
          <PlayControls isBrief={isPhone || (lesson !== null && !isFull)} />
          {isFull ? <Slot views={[FINE_CONTROLS]} /> : timeline}
          {(!lesson || isFull) && !isPhone && <Position />}
          {!lesson && !showsDetails && <DoItNow folded />}
        </InFocus>
        <ViewBoundary name="The lesson’s controls">
          {lesson && <Pager lesson={lesson} />}
        </ViewBoundary>
      </div>
      {isFull && <InFocus>{timeline}</InFocus>}
    </section>
  );
}
