import { GcEvent } from '../../machine/events';
import { NULL, type Block } from '../../memory/value';
import type { Sentence } from '../../protocol';
import type { Narrators } from '../collector-words';
import type { Scene } from '../scene';
import { code, count, say } from '../../protocol/sentence';
import { finaliserName, interrupted, lineActor } from './actors';
import { alarmQueued, alarmReturns, alarmRings, alarmSet } from './alarms';
import { captureOf, isForEver, whatItHolds } from './captures';
import { chip } from './phrases';

/** A step must not wait for a search of all that a function can reach. */
const BLOCKS_SEARCHED = 200;

function watch(scene: Scene, id: number, block: Block): Sentence {
  const record = scene.moment.finaliserRecord(id);
  if (record?.isAlarm) return alarmSet(scene, record, block);
  const puts = say`${lineActor(scene)} puts a [[finaliser]] on ${chip(scene, block)}`;
  const { first, last } = scene.rt.finalisers;
  const isLast = record?.kind === 'finalise_last';
  const capture = captureOf(
    scene,
    block,
    (isLast ? last : first).entries.slice(-1),
    BLOCKS_SEARCHED,
  );
  if (capture && isForEver(scene, capture)) {
    return say`${puts}, but it can never run: ${whatItHolds(scene, capture)}, and a finaliser’s function is a [[root]].`;
  }
  const when = isLast
    ? 'once that block is gone for good'
    : `once ${scene.words.finder} finds that block unreachable`;
  return say`${puts}, to be called ${when}.`;
}

function queue(scene: Scene, id: number, block: Block): Sentence {
  const record = scene.moment.finaliserRecord(id);
  if (record?.isAlarm) return alarmQueued(scene, record, block);
  const kind = record?.kind ?? 'finalise';
  const cause = scene.words.foundDead(scene, block, kind);
  return kind === 'finalise'
    ? say`${cause}, so its [[finaliser]] is queued.`
    : say`${cause}, so it is gone for good, and its ${code('finalise_last')} [[finaliser]] is queued.`;
}

function run(scene: Scene, id: number, block: Block, isAlarm: number): Sentence {
  const record = scene.moment.finaliserRecord(id);
  if (isAlarm) return alarmRings(scene, record, block);
  const finaliser = finaliserName(scene, record);
  if (block === NULL)
    return say`${interrupted(scene)} is interrupted to call ${finaliser}, with ${code('()')} in place of the value, which is gone.`;
  return say`${interrupted(scene)} is interrupted to call ${finaliser} on ${chip(scene, block)}.`;
}

function done(scene: Scene, id: number, raised: number): Sentence {
  const { moment, rt } = scene;
  const record = moment.finaliserRecord(id);
  const noun = finaliserName(scene, record);
  if (raised) return say`${noun} raises an exception, which lands in whatever code it interrupted.`;
  if (record?.isAlarm) return alarmReturns(scene, record);
  const block = record?.kind === 'finalise' ? moment.addressOf(record.valueId) : NULL;
  if (block === NULL) return say`${noun} returns.`;
  const subject = chip(scene, block);
  if (scene.isReachable(block)) {
    const root = scene.roots.at(scene.reach.pathTo(block)[0].slot);
    if (root?.kind === 'finaliser')
      return say`${noun} returns, but ${subject} stays alive for the sake of another finaliser.`;
    const from = root ? say` from ${root.phrase}` : '';
    return say`${noun} returns, having made ${subject} reachable again${from}: the value is [[resurrected|resurrection]].`;
  }
  if (rt.finalisers.first.entries.some(({ value }) => value === block)) {
    return say`${noun} returns, having put a new finaliser on ${subject}, which ${scene.words.willLater} queue in its turn.`;
  }
  return say`${noun} returns; ${subject} is [[garbage]] again, and ${scene.words.willLater} free it.`;
}

function release({ rt }: Scene, id: number): Sentence {
  const call = code('Gc.finalise_release');
  if (id < 0) return say`${call} is called outside any [[finaliser]], where it does nothing.`;
  const waiting = rt.finalisers.queued().length;
  return say`The running [[finaliser]] calls ${call}, so others may start before it returns; ${count(waiting, 'is', 'are')} waiting.`;
}

export const finaliserNarrators = {
  [GcEvent.FinaliserWatch]: watch,
  [GcEvent.FinaliserQueue]: queue,
  [GcEvent.FinaliserRevive]: (scene, _id, block) =>
    say`The queued function will be given ${chip(scene, block)}, so ${scene.words.revival}.`,
  [GcEvent.FinaliserRun]: run,
  [GcEvent.FinaliserDone]: done,
  [GcEvent.FinaliserRelease]: release,
} satisfies Narrators;
