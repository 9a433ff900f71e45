/** Who can be working under a collector: their names and colours. */
import type { BandColour, CollectorAbout, Named } from '../../protocol';

export interface ActivityLook extends Named {
  key: string;
  title: string;
  /** A design token. */
  token: string;
}

const TOKENS: Readonly<Record<BandColour, string>> = {
  amber: 'phase-minor',
  black: 'phase-mark',
  violet: 'phase-clean',
  blue: 'phase-sweep',
  green: 'phase-compact',
  rose: 'dead-head',
};

const PROGRAM: ActivityLook = {
  key: 'program',
  name: 'program',
  title: 'Program',
  meaning: 'Your code allocates, writes and prints.',
  token: 'phase-program',
};

const FINALISER: ActivityLook = {
  key: 'finaliser',
  name: 'finalise',
  title: 'Finaliser',
  meaning: 'The function of a finaliser or an alarm is at work.',
  token: 'phase-finaliser',
};

export const activitiesOf = ({ activities = [] }: CollectorAbout): ActivityLook[] => [
  PROGRAM,
  ...activities.map((activity) => ({ ...activity, token: TOKENS[activity.colour] })),
  FINALISER,
];

/** For a moment after Run, what is on show may still be another collector's. */
export const activityOf = (about: CollectorAbout, key: string): ActivityLook =>
  activitiesOf(about).find((each) => each.key === key) ?? {
    ...PROGRAM,
    key,
    name: key,
    title: key,
  };
