/** Puts a hunt's panel in the caption. */
import { closeActivity, openActivity, usePage, type RunStore } from '../../app';
import { HUNT_NAMES, HUNTS, isHuntName } from '../../hunts/list';
import { beginHunt } from '../../hunts/session';
import { showInAddress } from '../practice/address';
import { makeWay } from '../share/way';
import { HuntPanel } from './HuntPanel';

/** Throws, with nothing changed, if there is no such hunt or it cannot be fetched. */
export async function openHunt(store: RunStore, name: string): Promise<void> {
  if (!isHuntName(name)) {
    throw new Error(`There is no leak hunt called “${name}”. There are ${HUNT_NAMES.join(', ')}.`);
  }
  const hunt = { name, ...(await HUNTS[name].load()).default };
  makeWay(store);
  const putRankingAway = (): void => usePage.setState({ panel: null });
  const cleanUps = [
    beginHunt(store, hunt, closeActivity),
    showInAddress(`hunt=${name}`),
    // A new run starts at step 0, where nothing is held.
    store.subscribe(({ runId }, before) => runId !== before.runId && putRankingAway()),
    putRankingAway,
  ];
  openActivity({
    title: HUNTS[name].title,
    Panel: HuntPanel,
    Stage: null,
    onClose: () => cleanUps.forEach((cleanUp) => cleanUp()),
  });
}
