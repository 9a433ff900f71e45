/** `Gc.Memprof.start`, `stop` and `discard`, as 5.3 has them. */
import type { Core } from '../../../machine/core';
import { failwith, invalidArgument } from '../../../machine/fail';
import type { Primitive, Primitives } from '../../../machine/primitive';
import { suspendThenReturn } from '../../../machine/primitive-calls';
import { Tag, UNIT, fieldSlot, smallInt, type Block } from '../../../memory/value';
import { workThrough, type ProfileContext } from './callbacks';
import { setAside } from './desk';
import { ProfileField, Status } from './ledger';

export type Context = ProfileContext & Core;

const start: Primitive<Context> = (rt, a, framesSlot, tracker) => {
  const { alloc, barrier, memory, memprof, roots } = rt;
  const rateSlot = roots.holdWord(a);
  const rate = memory.floatAt(memory.load(rateSlot));
  const maxFrames = memory.intAt(framesSlot);
  if (maxFrames < 0 || !(rate >= 0 && rate <= 1)) invalidArgument(rt, 'Gc.Memprof.start');
  if (memprof.activeTerms() !== null) failwith(rt, 'Gc.Memprof.start: already started.');
  setAside(memprof.desk);

  const wordsPerLog = rate === 1 ? 0 : -Math.abs(1 / Math.log1p(-rate));
  const wordsPerLogSlot = roots.hold(alloc.float(wordsPerLog));
  const profile = alloc.large(ProfileField.Count, Tag.Tuple);
  setStatus(rt, profile, Status.Sampling);
  barrier.initialise(fieldSlot(profile, ProfileField.Rate), rateSlot);
  barrier.initialise(fieldSlot(profile, ProfileField.WordsPerLog), wordsPerLogSlot);
  barrier.initialise(fieldSlot(profile, ProfileField.MaxFrames), framesSlot);
  for (let index = ProfileField.Callbacks; index < ProfileField.Count; index++) {
    const callback = fieldSlot(memory.load(tracker), index - ProfileField.Callbacks);
    barrier.initialise(fieldSlot(profile, index), callback);
  }
  const status = Status.Sampling;
  memprof.begin(profile, { status, rate: wordsPerLog === -Infinity ? 0 : rate, maxFrames });
  return profile;
};

/** The thread first announces what it has allocated, unless it is in a callback. */
const stop: Primitive<Context> = (rt) => {
  const { agenda, memprof } = rt;
  if (memprof.suspended) {
    endSampling(rt);
    return UNIT;
  }
  const suspension = suspendThenReturn(rt, UNIT);
  memprof.setSuspended(true);
  agenda.push(endSampling as (rt: ProfileContext) => void);
  agenda.pushCleanup(resumeSampling);
  agenda.push(workThrough, memprof.thread.ledger);
  return suspension;
};

const resumeSampling = ({ memprof }: ProfileContext): void => memprof.setSuspended(false);

function endSampling(rt: Context): void {
  const { memprof } = rt;
  const terms = memprof.activeTerms() ?? failwith(rt, 'Gc.Memprof.stop: no profile running.');
  terms.status = Status.Stopped;
  setStatus(rt, memprof.thread.ledger.profile, Status.Stopped);
  memprof.renewTrigger();
}

const discard: Primitive<Context> = (rt, a) => {
  const profile = rt.memory.load(a);
  const status: Status = rt.memory.intField(profile, ProfileField.Status);
  if (status === Status.Sampling) failwith(rt, 'Gc.Memprof.discard: profile not stopped.');
  if (status === Status.Discarded) failwith(rt, 'Gc.Memprof.discard: profile already discarded.');
  setStatus(rt, profile, Status.Discarded);
  rt.memprof.discard(profile);
  return UNIT;
};

function setStatus({ memory }: Context, profile: Block, status: Status): void {
  memory.setField(profile, ProfileField.Status, smallInt(status));
}

export const profilePrimitives: Primitives<Context> = {
  caml_memprof_start: start,
  caml_memprof_stop: stop,
  caml_memprof_discard: discard,
};
