/** The page's visual vocabulary. The design tokens are in `tokens.css`, helpers in `base.css`. */
export { BlockChip, STATE_NAMES } from './BlockChip';
export { Button, type ButtonProps } from './Button';
export { Callout, type Tone } from './Callout';
export { Checkbox } from './Checkbox';
export { Dialog } from './Dialog';
export { Fold } from './Fold';
export * from './format';
export * from './hooks';
export { Icon, type IconName } from './Icon';
export { usePalette, type Palette } from './palette';
export { Panel } from './Panel';
export { placeBeside, Popover } from './Popover';
export { Sentence, Term } from './Sentence';
export { Tabs } from './Tabs';
export { ViewBoundary } from './ViewBoundary';
export { InSight } from './InSight';
export { StepLink } from './StepLink';
export { useTravel } from './useTravel';
