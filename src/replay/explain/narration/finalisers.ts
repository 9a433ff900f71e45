import { GcEvent } from '../../../runtime/events';
import { NULL, type Block } from '../../../runtime/heap/value';
import type { Sentence } from '../../../worker/protocol';
import type { Scene } from '../scene';
import { code, count, say } from '../sentence';
import type { Narrators } from './narrator';
import { actor, chip } from './phrases';

/** " from line 8", the line that registered it. */
function registeredOn({ moment, vocabulary }: Scene, id: number): string {
  const line = vocabulary.locator.locate(moment.finaliserRecord(id)?.site ?? -1)?.line;
  return line === undefined ? '' : ` from line ${line}`;
}

function watch(scene: Scene, id: number, block: Block): Sentence {
  const record = scene.moment.finaliserRecord(id);
  const subject = chip(scene, block);
  if (record?.isAlarm) {
    const isRinging =
      scene.rt.finalisers.running.some((each) => each.isAlarm) &&
      scene.moment.originOf(block)!.bornAt < scene.moment.step - 2;
    return isRinging
      ? say`The [[alarm]] sets itself again, by putting a new finaliser on ${subject}.`
      : say`${actor(scene)} sets an [[alarm]]: a finaliser on ${subject}, a block that nothing keeps alive, so that a major cycle will find it dead.`;
  }
  const when =
    record?.kind === 'finalise_last'
      ? 'once that block is gone for good'
      : 'once a major cycle finds that block unreachable';
  return say`${actor(scene)} puts a [[finaliser]] on ${subject}, to be called ${when}.`;
}

function queue(scene: Scene, id: number, block: Block): Sentence {
  const record = scene.moment.finaliserRecord(id);
  const subject = chip(scene, block);
  if (record?.isAlarm)
    return say`Marking did not reach ${subject}, since nothing points to it, so the [[alarm]] is queued to ring.`;
  if (record?.kind !== 'finalise_last') {
    return say`Marking has found all that the program can reach and ${subject} is still [[white]], so its [[finaliser]] is queued.`;
  }
  const cause = scene.rt.minor.contains(block)
    ? 'did not survive the minor collection'
    : 'is still white at the very end of marking';
  return say`${subject} ${cause}, so it is gone for good, and its ${code('finalise_last')} [[finaliser]] is queued.`;
}

function run(scene: Scene, id: number, block: Block, isAlarm: number): Sentence {
  if (isAlarm) {
    const active = scene.heap.targetOf(block);
    const isDeleted = active !== NULL && scene.rt.memory.intField(active, 0) === 0;
    return isDeleted
      ? say`The [[alarm]] comes due, but it has been deleted, so it calls nothing and is not set again.`
      : say`The [[alarm]] rings: the program is interrupted to call its function, since a major cycle has done its marking.`;
  }
  const finaliser = say`the [[finaliser]]${registeredOn(scene, id)}`;
  if (block === NULL)
    return say`The program is interrupted to call ${finaliser}, with ${code('()')} in place of the value, which is gone.`;
  return say`The program is interrupted to call ${finaliser} on ${chip(scene, block)}.`;
}

function done(scene: Scene, id: number, raised: number): Sentence {
  const { moment, rt } = scene;
  const record = moment.finaliserRecord(id);
  const noun = record?.isAlarm
    ? say`The [[alarm]]’s function`
    : say`The [[finaliser]]${registeredOn(scene, id)}`;
  if (raised) return say`${noun} raises an exception, which lands in whatever code it interrupted.`;
  const block =
    record?.kind === 'finalise' && !record.isAlarm ? moment.addressOf(record.valueId) : NULL;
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
    return say`${noun} returns, having put a new finaliser on ${subject}, which a later cycle will queue in its turn.`;
  }
  return say`${noun} returns; ${subject} is [[garbage]] again, and a later cycle will free it.`;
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
    say`The queued function will be given ${chip(scene, block)}, so that block is marked after all, with all it
      points to: this cycle will not free it.`,
  [GcEvent.FinaliserRun]: run,
  [GcEvent.FinaliserDone]: done,
  [GcEvent.FinaliserRelease]: release,
} satisfies Partial<Narrators>;
