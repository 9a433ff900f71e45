import { lazy, type JSX } from 'react';
import {
  changeLayout,
  FIRST_EXAMPLE,
  openDialog,
  useActions,
  useActivity,
  useHasOwnStage,
  useLayout,
  usePage,
  useRun,
} from '../app';
import { useLesson } from '../lessons/state';
import { Button, Checkbox, Popover, useMediaQuery, ViewBoundary } from '../views/common';
import { LessonMenu } from '../views/guide/LessonMenu';
import { CollectorSwitch } from '../views/settings/CollectorSwitch';
import { ScaleSwitch } from '../views/settings/ScaleSwitch';
import { chooseTheme, useTheme } from './appearance';
import logo from './logo.svg';
import { MENU_ITEMS } from './registry';
import { useSetting } from './setting';
import { Slot } from './Slot';
import { ViewTabs } from './Stage';

const WholePageLink = lazy(() => import('./WholePageLink'));

function GarbageSwitch(): JSX.Element {
  const showGarbage = useRun((state) => state.showGarbage);
  return (
    <Checkbox checked={showGarbage} onChange={useActions().setShowGarbage}>
      Show garbage
    </Checkbox>
  );
}

function SettingsAndShare(): JSX.Element {
  const embedded = usePage((page) => page.embedded);
  return (
    <>
      <Button variant="quiet" icon="settings" onClick={() => openDialog('settings')}>
        Settings
      </Button>
      {!embedded && (
        <Button variant="quiet" icon="share" onClick={() => openDialog('share')}>
          Share
        </Button>
      )}
    </>
  );
}

function PracticeButton(): JSX.Element {
  const isOpen = useActivity(({ activity }) => activity !== null);
  return (
    <Button
      variant={isOpen ? 'plain' : 'quiet'}
      aria-haspopup="dialog"
      onClick={() => openDialog('practice')}
    >
      Practice
    </Button>
  );
}

interface MenuProps {
  /** Which of the header's controls have found no room in it. */
  holds: {
    garbage: boolean;
    collector: boolean;
    scale: boolean;
    dialogs: boolean;
    practice: boolean;
  };
  close(): void;
}

function Menu({ holds, close }: MenuProps): JSX.Element {
  const other = useTheme() === 'dark' ? 'light' : 'dark';
  return (
    <div
      className="menu"
      onClick={({ target }) => (target as Element).closest('button') && close()}
    >
      {holds.practice && <PracticeButton />}
      {holds.collector && <CollectorSwitch />}
      {holds.scale && <ScaleSwitch />}
      {holds.garbage && <GarbageSwitch />}
      {holds.dialogs && <SettingsAndShare />}
      <Slot views={MENU_ITEMS} />
      <Button
        variant="quiet"
        icon={other === 'dark' ? 'moon' : 'sun'}
        onClick={() => chooseTheme(other)}
      >
        Switch to the {other} theme
      </Button>
      <Button variant="quiet" icon="keyboard" onClick={() => openDialog('help')}>
        Keyboard shortcuts
      </Button>
    </div>
  );
}

export function Header(): JSX.Element {
  const setting = useSetting();
  const embedded = usePage((page) => page.embedded);
  const showsDetails = useLayout((layout) => layout.showsDetails);
  const isLesson = useLesson(({ lesson }) => lesson !== null);
  const isLaptop = useMediaQuery('(width >= 62rem)') && setting === 'laptop';
  const hasOwnStage = useHasOwnStage();
  const isActivity = useActivity(({ activity }) => activity !== null);
  const hasPractice = !embedded && setting !== 'presenter' && (isLaptop || !isLesson);
  // A lesson or an exercise sets these two.
  const hasSwitches = useMediaQuery('(width >= 76rem)') && isLaptop && !isLesson && !isActivity;
  const hasGarbage = hasSwitches && showsDetails;
  const isFirstSight = useRun(
    ({ source, settings }) =>
      source === FIRST_EXAMPLE && !settings.collector && settings.scale === 'classroom',
  );
  const isWide = useMediaQuery('(width >= 84rem)');
  // A first visit has enough to press: there, these choices are in Settings and in the menu.
  const hasCollector = hasSwitches && (showsDetails ? isWide : !isFirstSight);
  const hasScale = hasSwitches && (showsDetails || !isFirstSight);
  const holds = {
    collector: !hasCollector && !embedded,
    garbage: !hasGarbage,
    scale: !hasScale && !embedded,
    dialogs: !isLaptop,
    practice: !hasPractice && !embedded,
  };
  return (
    <header className="header">
      <h1>
        <img src={logo} alt="" />
        <span className={isLaptop ? undefined : 'visually-hidden'}>Camlscope</span>
      </h1>
      {!embedded && <LessonMenu />}
      {hasPractice && <PracticeButton />}
      {setting !== 'phone' && !hasOwnStage && <ViewTabs />}
      {hasGarbage && <GarbageSwitch />}
      <div className="header-end">
        {embedded && (
          <ViewBoundary name="The link">
            <WholePageLink />
          </ViewBoundary>
        )}
        {hasCollector && <CollectorSwitch />}
        {hasScale && <ScaleSwitch />}
        {hasSwitches && !hasScale && <span className="muted">Classroom scale</span>}
        {isLaptop && <SettingsAndShare />}
        {!hasOwnStage && (
          <Button
            variant="quiet"
            icon={setting === 'phone' ? undefined : 'panels'}
            title="The panels, and finer controls of time"
            aria-pressed={showsDetails}
            onClick={() => changeLayout({ showsDetails: !showsDetails })}
          >
            Details{' '}
          </Button>
        )}
        <Popover variant="quiet" icon="more" label="More">
          {(close) => <Menu holds={holds} close={close} />}
        </Popover>
      </div>
    </header>
  );
}
