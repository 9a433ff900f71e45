/** How a block was lost: a step for each part of the story. */
import type { Narrators } from '../../../../explain/collector-words';
import { actorAt } from '../../../../explain/narration/actors';
import { chip, fieldPhrase } from '../../../../explain/narration/phrases';
import { programNarrators } from '../../../../explain/narration/program';
import type { Scene } from '../../../../explain/scene';
import { say } from '../../../../protocol/sentence';
import { GcEvent } from '../../../../machine/events';
import { NO_SITE, type Sentence, type SiteId } from '../../../../protocol';
import { MarkSweepEvent } from '../../events';
import type { Loss, Store } from '../../incremental/loss';
import { lossOf, markSweepOf } from '../reading';

const lossAt = (scene: Scene): Loss => lossOf(markSweepOf(scene))!;

function siteOf({ vocabulary }: Scene, { pcs }: Store): SiteId {
  return pcs.find((pc) => vocabulary.map.unitAt(pc - 1)?.isUsers) ?? NO_SITE;
}

function hidingSite(scene: Scene): SiteId {
  const { hiding, holder } = lossAt(scene);
  if (hiding === null) return NO_SITE;
  return hiding.isInitial
    ? (scene.moment.originOf(holder)?.site ?? NO_SITE)
    : siteOf(scene, hiding);
}

function behind(scene: Scene): Sentence {
  const { block, hiding, holder, slot } = lossAt(scene);
  const subject = chip(scene, block);
  if (hiding === null) {
    return say`${fieldPhrase(scene, slot)} points to ${subject}, but not by a store that the collector could have seen.`;
  }
  const pc = hiding.isInitial ? (scene.moment.originOf(holder)?.pc ?? -1) : hiding.pcs[0];
  const who = actorAt(scene, pc, hidingSite(scene));
  return hiding.isInitial
    ? say`${who} made ${chip(scene, holder)} with a pointer to ${subject} in it. A block made during marking
        is [[black]], so the marker never looked there.`
    : say`${who} stored ${subject} in ${fieldPhrase(scene, slot)} when that block was already [[black]],
        so the marker never looked there again.`;
}

function path(scene: Scene): Sentence {
  const { block, cut } = lossAt(scene);
  const { pcs, slot, target } = cut!;
  const led = target === block ? '' : say`${chip(scene, target)} and so on to `;
  return say`${actorAt(scene, pcs[0], siteOf(scene, cut!))} overwrote ${fieldPhrase(scene, slot)} before the marker
    had scanned that block. That cut the path from a [[grey]] block to ${led}${chip(scene, block)}.`;
}

function end(scene: Scene): Sentence {
  const loss = lossOf(markSweepOf(scene));
  if (loss === null) return programNarrators[GcEvent.End](scene);
  return say`The run stops before the sweep frees ${chip(scene, loss.block)}. An [[insertion barrier]] would have
    turned it grey when it was stored; a [[deletion barrier]] would have turned grey what was cut off.`;
}

export const lossNarrators: Narrators = {
  [MarkSweepEvent.Lost]: (scene, block) =>
    say`Marking is over and ${chip(scene, block)} is still [[white]], yet the program can reach it through
      ${fieldPhrase(scene, lossAt(scene).slot)}: it is a [[lost block]], which the sweep would free.`,
  [MarkSweepEvent.LostBehind]: behind,
  [MarkSweepEvent.LostPath]: path,
  [GcEvent.End]: end,
};

export function siteOfStep(scene: Scene): SiteId | null {
  const kind: MarkSweepEvent | undefined = scene.moment.event?.kind;
  if (kind === MarkSweepEvent.LostBehind) return hidingSite(scene);
  return kind === MarkSweepEvent.LostPath ? siteOf(scene, lossAt(scene).cut!) : null;
}
