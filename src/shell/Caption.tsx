import { lazy, type JSX } from 'react';
import { useActivity, useLayout } from '../app';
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
function Narrator({ isFull }: { isFull: boolean }): JSX.Element {
  const lesson = useLesson((state) => state.lesson);
  const showsDetails = useLayout((layout) => layout.showsDetails);
  const isPhone = useSetting() === 'phone';
  const isActivity = useActivity(({ activity }) => activity !== null);
  const timeline = <Slot views={[TIMELINE]} />;
  const narration = (
    <InFocus>
      <Narration />
    </InFocus>
  );
  return (
    <>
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
          {!lesson && !isActivity && !showsDetails && <DoItNow folded />}
        </InFocus>
        <ViewBoundary name="The lesson’s controls">
          {lesson && <Pager lesson={lesson} />}
        </ViewBoundary>
      </div>
      {isFull && <InFocus>{timeline}</InFocus>}
    </>
  );
}

export function Caption(): JSX.Element {
  const activity = useActivity((state) => state.activity);
  const showsDetails = useLayout((layout) => layout.showsDetails);
  const isFull = !useIsTall() && showsDetails && !activity?.Stage;
  return (
    <section className="caption" aria-label="Caption and time" data-full={isFull || undefined}>
      {activity && (
        <section className="activity-panel" aria-label="Practice">
          <ViewBoundary name={activity.title}>
            <activity.Panel />
          </ViewBoundary>
        </section>
      )}
      {!activity?.Stage && <Narrator isFull={isFull} />}
    </section>
  );
}
