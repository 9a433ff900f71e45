/** An alarm is a finaliser that sets itself again, just before it calls the program's function: in 5.3, just after. */
import { NULL, type Block } from '../../memory/value';
import type { Sentence, SiteId } from '../../protocol';
import type { AlarmRecord, FinaliserRecord } from '../records';
import type { Scene } from '../scene';
import { code, count, say } from '../../protocol/sentence';
import { finaliserName, interrupted, lineActor, lineAt } from './actors';
import { chip } from './phrases';

/** "`Gc.full_major` on line 5", or else whatever on that line set the collector off. */
function collectionAt(scene: Scene, site: SiteId): Sentence {
  const callee = scene.vocabulary.sites.calleeAt(site);
  const line = lineAt(scene, site);
  if (callee?.startsWith('Gc.') && line) return say`${code(callee)} on line ${line}`;
  return say`${scene.words.trigger}${line ? ` on line ${line}` : ''}`;
}

const isOwnDoing = ({ queuedInside, valueId }: FinaliserRecord): boolean =>
  queuedInside?.valueId === valueId;

export function alarmSet(scene: Scene, record: FinaliserRecord, block: Block): Sentence {
  const subject = chip(scene, block);
  const when =
    scene.rt.release === '4.14'
      ? 'Before it calls its function'
      : 'Now that its function has finished';
  return scene.moment.runningFinaliser()?.valueId === record.valueId
    ? say`${when}, the [[alarm]] sets itself again, by putting a new finaliser on ${subject}.`
    : say`${lineActor(scene)} sets an [[alarm]]: a finaliser on ${subject}, a block that nothing keeps alive, so that ${scene.words.finder} will find it dead.`;
}

export function alarmQueued(scene: Scene, record: FinaliserRecord, block: Block): Sentence {
  if (isOwnDoing(record)) {
    return say`The alarm’s own ${collectionAt(scene, record.queuedInside!.at)} has found ${chip(scene, block)} dead
      again, so the [[alarm]] is queued while it is still ringing.`;
  }
  return say`${scene.words.foundDead(scene, block, 'alarm')}, so the [[alarm]] is queued to ring.`;
}

export function alarmRings(
  scene: Scene,
  record: FinaliserRecord | undefined,
  block: Block,
): Sentence {
  const name = finaliserName(scene, { isAlarm: true, site: record?.site ?? -1 });
  const active = scene.heap.targetOf(block);
  if (active !== NULL && scene.rt.memory.intField(active, 0) === 0) {
    return say`${name} comes due, but it has been deleted, so it calls nothing and is not set again.`;
  }
  const { since, did } = scene.words.alarm;
  const inside = record?.queuedInside;
  if (!inside)
    return say`${name} rings: ${interrupted(scene)} is interrupted to call its function, since ${since}.`;
  const collection = collectionAt(scene, inside.at);
  return isOwnDoing(record)
    ? say`${name} rings again at once: its own ${collection} ${did}, which is what rings an alarm.`
    : say`${name} rings, because the ${collection}, in ${finaliserName(scene, inside)}, ${did}.`;
}

export function alarmReturns(scene: Scene, record: FinaliserRecord): Sentence {
  const next = scene.rt.finalisers
    .queued()
    .map(({ id }) => scene.moment.finaliserRecord(id))
    .find((each) => each?.valueId === record.valueId && isOwnDoing(each));
  if (!next) return say`The [[alarm]]’s function returns.`;
  return say`The [[alarm]]’s function returns, but its own ${collectionAt(scene, next.queuedInside!.at)} has already
    queued the alarm again, so the program gets no turn.`;
}

export function ownRings(scene: Scene, { ownRings, ownSite }: AlarmRecord): Sentence | null {
  if (ownRings === 0) return null;
  return say`It rang itself again ${ownRings === 1 ? 'once' : count(ownRings, 'time')}: its own ${collectionAt(scene, ownSite)}
    ${scene.words.alarm.does}, which is what rings an alarm.`;
}
