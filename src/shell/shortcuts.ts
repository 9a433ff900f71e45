import { useEffect } from 'react';
import { collectorOf, grainsOf, openDialog, useActivity, useRunStore, type RunStore } from '../app';
import { focusedRival, useCompare } from '../app/compare';
import type { CollectorAbout } from '../protocol';
import { changeSpeed } from '../views/transport';
import { CENTRE_VIEWS } from './registry';

export interface Shortcut {
  group: string;
  /** As `keyName` gives them. Any of them will do. */
  keys: string[];
  title: string;
  run(store: RunStore): unknown;
}

const group = (name: string, rows: [string[], string, Shortcut['run']][]): Shortcut[] =>
  rows.map(([keys, title, run]) => ({ group: name, keys, title, run }));

const shiftSpeed =
  (way: 'faster' | 'slower'): Shortcut['run'] =>
  (store) =>
    store.actions.setSpeed(changeSpeed(store.getState().speed, way));

export const shortcutsUnder = (about: CollectorAbout): Shortcut[] => [
  ...group('Time', [
    [['→'], 'Step forward', ({ actions }) => actions.stepBy('forward')],
    [['←'], 'Step back', ({ actions }) => actions.stepBy('backward')],
    [['Shift+→'], 'Next phase', ({ actions }) => actions.stepBy('forward', 'phase')],
    [['Shift+←'], 'Previous phase', ({ actions }) => actions.stepBy('backward', 'phase')],
    [
      ['Space', 'K'],
      'Play or pause',
      ({ actions, getState }) => (getState().playing ? actions.pause() : actions.play()),
    ],
    [['Home'], 'First step', ({ actions }) => actions.seek(0)],
    [['End'], 'Last step', ({ actions }) => actions.seek(Infinity)],
    [[']'], 'Faster', shiftSpeed('faster')],
    [['['], 'Slower', shiftSpeed('slower')],
    [['N'], 'Next breakpoint', ({ actions }) => actions.goToBreakpoint('forward')],
    [['Shift+N'], 'Previous breakpoint', ({ actions }) => actions.goToBreakpoint('backward')],
  ]),
  ...grainsOf(about).map(({ key, title }, index): Shortcut => ({
    group: 'Grain',
    keys: [String(index + 1)],
    title: `Step ${title}`,
    run: ({ actions }) => actions.setGrain(key),
  })),
  ...CENTRE_VIEWS.map(({ id, title }): Shortcut => ({
    group: 'Views',
    keys: [title[0]],
    title,
    run: ({ actions }) => actions.setView(id),
  })),
  ...group('Views', [
    [
      ['X'],
      'Show or hide garbage',
      ({ actions, getState }) => actions.setShowGarbage(!getState().showGarbage),
    ],
    [['Esc'], 'Clear the selection', ({ actions }) => actions.select(null)],
    [[','], 'Settings', () => openDialog('settings')],
    [['?'], 'This sheet', () => openDialog('help')],
  ]),
  ...group('Editor', [
    [['Ctrl+Enter'], 'Run', ({ actions }) => actions.run()],
    [['Ctrl+.'], 'Stop', ({ actions }) => actions.stop()],
    [['E'], 'Go to the editor', () => document.querySelector<HTMLElement>('.cm-content')?.focus()],
  ]),
];

const KEY_NAMES: Record<string, string> = {
  ArrowRight: '→',
  ArrowLeft: '←',
  ' ': 'Space',
  Escape: 'Esc',
};

function keyName(event: KeyboardEvent): string {
  const { key = '', shiftKey, ctrlKey, metaKey, altKey } = event;
  const name = KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  // Which keys it takes to type a sign or a digit depends on the keyboard.
  const sign = /^[^a-z ]$/i.test(key);
  if (sign && (altKey || event.getModifierState('AltGraph'))) return name;
  const held = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && !sign && 'Shift'];
  return [...held.filter(Boolean), name].join('+');
}

/** Whether the focused control has a use of its own for the key. */
function isTaken(target: Element, key: string): boolean {
  // The focus is on the body once a dialog's focused button has gone.
  if (target.closest('dialog') || document.querySelector('dialog:modal')) return true;
  if (key.startsWith('Ctrl+')) return false;
  if (document.querySelector('[popover=auto]:popover-open')) return true;
  if (target.matches('input[type=range], input[type=radio]')) return /^(→|←|Home|End)$/.test(key);
  // Up and down are enough to choose with.
  if (target.matches('select')) return !/[→←]$/.test(key);
  if (target.matches('button, summary, input[type=checkbox]')) return key === 'Space';
  return target.matches('input, textarea, [contenteditable=true]');
}

export function useShortcuts(): void {
  const store = useRunStore();
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (event.defaultPrevented || !(event.target instanceof Element)) return;
      const key = keyName(event);
      const focused = focusedRival(useCompare.getState())?.store ?? store;
      const shortcuts = shortcutsUnder(collectorOf(focused.getState()));
      const shortcut = shortcuts.find(({ keys }) => keys.includes(key));
      if (!shortcut || isTaken(event.target, key)) return;
      // Time and the views are put away while an activity has the stage.
      if (
        useActivity.getState().activity?.Stage &&
        !['?', ','].includes(key) &&
        shortcut.group !== 'Editor'
      )
        return;
      event.preventDefault();
      shortcut.run(shortcut.group === 'Editor' ? store : focused);
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [store]);
}
