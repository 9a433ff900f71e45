import { lazy, type JSX } from 'react';
import { usePage } from '../app';
import { ViewBoundary } from '../views/common';
import { Notices } from './Notices';
import { OVERLAYS, type Mounted } from './registry';
import { useShortcuts } from './shortcuts';
import { Slot } from './Slot';
import { Workspace } from './Workspace';

const DIALOGS: Record<string, Mounted | undefined> = {
  settings: { title: 'Settings', View: lazy(() => import('../views/settings/SettingsDialog')) },
  share: { title: 'Sharing', View: lazy(() => import('../views/share/ShareDialog')) },
  animation: {
    title: 'The animation',
    View: lazy(() => import('../views/share/animation/AnimationDialog')),
  },
  lessons: { title: 'The course', View: lazy(() => import('../views/guide/LessonPicker')) },
  examples: { title: 'The examples', View: lazy(() => import('../views/examples/Examples')) },
  practice: { title: 'Practice', View: lazy(() => import('../views/practice/Picker')) },
  quiz: { title: 'The quiz', View: lazy(() => import('../views/practice/QuizDialog')) },
  set: { title: 'The set', View: lazy(() => import('../views/lecturer/SetDialog')) },
  worksheet: { title: 'Printing', View: lazy(() => import('../views/lecturer/WorksheetDialog')) },
  'hand-in': { title: 'Saving moves', View: lazy(() => import('../views/lecturer/HandInDialog')) },
  offline: { title: 'The download', View: lazy(() => import('../views/offline/OfflineDialog')) },
  help: { title: 'The shortcut sheet', View: lazy(() => import('./HelpDialog')) },
};

export function App(): JSX.Element {
  const dialog = usePage((page) => DIALOGS[page.dialog ?? '']);
  useShortcuts();
  return (
    <>
      <ViewBoundary name="The page">
        <Workspace />
      </ViewBoundary>
      <div className="overlays">
        <Slot views={dialog ? [...OVERLAYS, dialog] : OVERLAYS} />
      </div>
      <Notices />
    </>
  );
}
