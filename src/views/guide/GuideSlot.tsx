import { lazy, type JSX } from 'react';
import { FIRST_EXAMPLE, usePage, useRun } from '../../app';
import { useLesson } from '../../lessons/state';
import './welcome.css';
import { Welcome } from './Welcome';

const Guide = lazy(() => import('./Guide'));

/** The open lesson's guide; or, beside the first example, the way into the course. */
export default function GuideSlot(): JSX.Element | null {
  const lesson = useLesson((state) => state.lesson);
  const isExample = useRun(({ source }) => source === FIRST_EXAMPLE);
  const isEmbedded = usePage(({ embedded }) => embedded);
  if (lesson) return <Guide lesson={lesson} />;
  return isExample && !isEmbedded ? <Welcome /> : null;
}
