/** Puts the sandbox on the stage, and takes it off again. */
import { createElement } from 'react';
import {
  changeActivity,
  closeActivity,
  openActivity,
  runIsCurrent,
  useActivity,
  type RunStore,
} from '../../app';
import { useCompare } from '../../app/compare';
import { isSandboxText } from '../../sandbox/mark';
import { FIRST_TEXT } from '../../sandbox/program';
import { Sandbox, whenIdle } from '../../sandbox/session';
import { makeWay, putAway } from '../share/way';
import { SandboxPanel } from './SandboxPanel';
import { SandboxStage } from './SandboxStage';

const TITLE = 'Sandbox';

const isOpen = (): boolean => useActivity.getState().activity?.title === TITLE;

function mount(store: RunStore, isWatching: boolean): void {
  const { showGarbage } = store.getState();
  const sandbox = new Sandbox(store, isWatching);
  const onRestart = (): void => void startSandbox(store);
  const Panel = () => createElement(SandboxPanel, { sandbox, onRestart });
  const Stage = () => createElement(SandboxStage, { sandbox });
  const cleanUps = [
    () => sandbox.close(),
    () => store.actions.setShowGarbage(showGarbage),
    sandbox.state.subscribe(({ isWatching }, before) => {
      if (isWatching !== before.isWatching) changeActivity({ Stage: isWatching ? null : Stage });
    }),
    useCompare.subscribe((comparison) => comparison.isOpen && sandbox.showRun()),
    store.subscribe(({ openings }, before) => openings !== before.openings && closeActivity()),
  ];
  openActivity({
    title: TITLE,
    Panel,
    Stage: isWatching ? null : Stage,
    onClose: () => cleanUps.forEach((cleanUp) => cleanUp()),
  });
  // The board draws garbage, so the real views must not lose sight of it.
  store.actions.setShowGarbage(true);
}

/** With no blocks yet, under the collector that is chosen. */
export async function startSandbox(store: RunStore): Promise<void> {
  const { collector, collectorSettings, ocaml } = store.getState().settings;
  const settings = {
    ...(collector && { collector }),
    ...(collectorSettings && { collectorSettings }),
    ...(ocaml && { ocaml }),
  };
  makeWay(store);
  const opening = store.actions.open({ source: FIRST_TEXT, settings, view: 'map' });
  mount(store, false);
  await opening;
}

/** Goes on with the editor's text if the sandbox wrote it. */
export async function openSandbox(store: RunStore): Promise<void> {
  const { source, executable } = store.getState();
  if (executable || !isSandboxText(source)) return startSandbox(store);
  putAway();
  mount(store, false);
}

/** For a text that has just been opened. A link to a moment of the run stays at that moment. */
export async function resumeSandbox(store: RunStore): Promise<void> {
  if (isOpen()) return;
  const { openings } = store.getState();
  await whenIdle(store);
  const step = runIsCurrent(store.getState()) ? store.getState().step : 0;
  const end = step > 0 ? (await store.api.waitFor('end')).programEnd : null;
  const isSuperseded = store.getState().openings !== openings;
  if (isSuperseded || isOpen()) return;
  mount(store, useCompare.getState().isOpen || (step > 0 && step !== end));
}
