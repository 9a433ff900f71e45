/**
 * Where each view is mounted. A view is a component without props that reads the store. Give it as
 * `lazy(() => import('../views/name/Name'))`, which takes the module's default export; the shell
 * puts each in an error boundary of its own. Those of the first screen are imported outright, which
 * makes the first download smaller.
 */
import { lazy, type ComponentType } from 'react';
import type { RunStore, ViewId } from '../app';
import Glossary from '../views/glossary/Glossary';
import MapView from '../views/map/MapView';
import { openLink } from '../views/share/entry';
import Listeners from '../views/share/Listeners';
import Timeline from '../views/timeline/Timeline';

export interface Mounted {
  title: string;
  View: ComponentType;
}

/** The stage's tabs, in the order Map, Graph, Charts, Table. Each fills a box and scrolls itself. */
export const CENTRE_VIEWS: (Mounted & { id: ViewId })[] = [
  { id: 'map', title: 'Map', View: MapView },
  { id: 'graph', title: 'Graph', View: lazy(() => import('../views/graph/GraphView')) },
  { id: 'charts', title: 'Charts', View: lazy(() => import('../views/charts/Charts')) },
  { id: 'table', title: 'Table', View: lazy(() => import('../views/table/TableView')) },
];

/** The card at the top of the right column: the Inspector. */
export const INSPECTORS: Mounted[] = [
  { title: 'The inspector', View: lazy(() => import('../views/inspector/Inspector')) },
];

/** Below it, each made of `Fold`s: Work lists, Finalisers and alarms, Pacing, Statistics. */
export const SIDE_VIEWS: Mounted[] = [
  { title: 'The counters', View: lazy(() => import('../views/compare/Counters')) },
  { title: 'The call stack', View: lazy(() => import('../views/call-stack/CallStack')) },
  { title: 'The work lists', View: lazy(() => import('../views/work-lists/WorkLists')) },
  { title: 'The finalisers', View: lazy(() => import('../views/finalisers/Finalisers')) },
  { title: 'The pacing', View: lazy(() => import('../views/pacing/Pacing')) },
  { title: 'The statistics', View: lazy(() => import('../views/statistics/Statistics')) },
];

/** Beside the controls of time. */
export const TIMELINE: Mounted = {
  title: 'The timeline',
  View: Timeline,
};

/** The controls of time that are behind Details. */
export const FINE_CONTROLS: Mounted = {
  title: 'The finer controls',
  View: lazy(() => import('../views/transport/FineControls')),
};

/** In the header's More menu. */
export const MENU_ITEMS: Mounted[] = [
  { title: 'Sharing', View: lazy(() => import('../views/share/ShareItems')) },
];

/** Mounted outside the layout: pop-ups, dialogs, listeners. */
export const OVERLAYS: Mounted[] = [
  { title: 'Links and files', View: Listeners },
  { title: 'The glossary', View: Glossary },
];

/** Tried in turn when the page loads. One that opens a program, from a link say, returns true. */
export const OPENERS: ((store: RunStore) => Promise<boolean>)[] = [openLink];

/** Keys that views handle themselves, for the shortcut sheet. */
export const VIEW_SHORTCUTS: { group: string; keys: string[]; title: string }[] = [
  { group: 'Lessons', keys: ['Page Down', 'Page Up'], title: 'Next or previous stop' },
  { group: 'Time', keys: ['PgDn', 'PgUp'], title: 'Step, in presenter mode' },
  { group: 'Editor', keys: ['F9'], title: 'Set or clear a breakpoint on this line' },
  { group: 'Editor', keys: ['Esc'], title: 'Leave the editor' },
  {
    group: 'Map',
    keys: ['←', '→', '↑', '↓'],
    title: 'Select a block, once Tab has reached the map',
  },
  { group: 'Map', keys: ['Enter'], title: 'Select the step’s block' },
  { group: 'Map', keys: ['+', '-'], title: 'Zoom a large heap in or out' },
  { group: 'Map', keys: ['0'], title: 'Show the whole heap' },
  { group: 'Map', keys: ['Shift+↑', 'Shift+↓'], title: 'Pan a large heap' },
  { group: 'Graph', keys: ['←', '→', '↑', '↓'], title: 'Move, once Tab has reached the graph' },
  { group: 'Graph', keys: ['Enter'], title: 'Select or unfold' },
  { group: 'Graph', keys: ['+', '-', '0'], title: 'Zoom in, zoom out, fit' },
  { group: 'Timeline', keys: ['+', '-'], title: 'Zoom, once Tab has reached the timeline' },
  { group: 'Timeline', keys: ['0'], title: 'Show all steps' },
  { group: 'Timeline', keys: ['<', '>'], title: 'Previous or next mark' },
  {
    group: 'Charts',
    keys: ['←', '→'],
    title: 'Previous or next change, once Tab has reached a chart',
  },
];
