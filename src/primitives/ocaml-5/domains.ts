/** `Domain` and `Atomic`. A primitive is never interrupted, so each of these is atomic as it stands. */
import type { Core } from '../../machine/core';
import { Termination } from '../../machine/deadlock';
import { failwith } from '../../machine/fail';
import { DOMAIN_STORAGE } from '../../machine/global-root-order';
import { acquire, unlock, wakeWaiters } from '../../machine/locks';
import type { Primitives } from '../../machine/primitive';
import { endThread, launch, parkedAtStart } from '../../machine/turns';
import { Fixed, pcOf } from '../../memory/layout';
import {
  FALSE,
  TRUE,
  Tag,
  UNIT,
  fieldSlot,
  smallInt,
  type Block,
  type Slot,
} from '../../memory/value';
import { describeRunning, join } from '../threads';

const MAX_DOMAINS = 128;
/** The schedule is the same on any machine, so this is too. */
const RECOMMENDED_DOMAINS = 4;
/** `Atomic.make_contended` fills a cache line. */
const CACHE_LINE_WORDS = 8;

/** A domain's first task. */
function live(rt: Core): void {
  rt.threads.running.hasStarted = true;
  describeRunning(rt);
  rt.agenda.pushCleanup(finish);
  rt.machine.callBack(rt.roots.release(rt.roots.heldTop), [UNIT]);
}

function wrap({ alloc, memory }: Core, held: Slot, tag: number): void {
  const block = alloc.small(1, tag);
  memory.copyWord(block, held);
  memory.store(held, block);
  alloc.announce();
}

const terminationField = ({ memory, threads }: Core, field: Termination): Block =>
  memory.field(threads.domain.termination, field);

/** Wraps the result as `Finished (Ok v)` or `Finished (Error e)`, for whoever joins. */
function finish(rt: Core): void {
  const { agenda, roots } = rt;
  const result = roots.holdWord(Fixed.Accumulator);
  const tag = Number(agenda.raised);
  agenda.raised = false;
  wrap(rt, result, tag);
  wrap(rt, result, 0);
  agenda.push(publish, result);
  agenda.push(acquire, roots.hold(terminationField(rt, Termination.Mutex)));
}

function publish(rt: Core, result: Slot): void {
  rt.barrier.writeWord(fieldSlot(rt.threads.domain.termination, Termination.State), result);
  wakeWaiters(rt, terminationField(rt, Termination.Condition), Infinity);
  rt.agenda.push(endWithItsThreads);
}

function endWithItsThreads(rt: Core): void {
  const { threads } = rt;
  const other = [...threads.all.values()].find(
    (it) => it.domain === threads.domainId && !it.isFirst,
  );
  if (other !== undefined) {
    rt.agenda.push(endWithItsThreads);
    return join(rt, other.id);
  }
  unlock(rt, terminationField(rt, Termination.Mutex));
  threads.domain.termination = threads.domain.storage = UNIT;
  rt.memory.store(Fixed.LastException, UNIT);
  endThread(rt, true);
}

function setStorage({ nursery, roots, threads }: Core, array: Block): void {
  threads.domain.storage = array;
  if (threads.domainId === 0) roots.order.noteStore(DOMAIN_STORAGE, nursery.holds(array));
}

export const domainPrimitives: Primitives = {
  caml_domain_spawn(rt, a, b) {
    const { collector, memory, roots, threads } = rt;
    const body = roots.holdWord(a);
    if (threads.domains.length >= MAX_DOMAINS) failwith(rt, 'failed to allocate domain');
    const domain = threads.addDomain(memory.load(b));
    if (collector.startDomain?.(domain.id) === false) {
      threads.removeDomain(domain.id);
      failwith(rt, 'failed to allocate domain');
    }
    const closure = memory.load(body);
    const thread = threads.addThread(
      domain.id,
      true,
      pcOf(memory.load(closure)),
      parkedAtStart(rt, closure),
    );
    rt.memprof.startDomain?.(domain.id);
    threads.hasSpawned = true;
    rt.program.setRacing(true);
    threads.schedule.beginTurn();
    launch(rt, thread, live);
    return smallInt(domain.id);
  },
  caml_ml_domain_id: ({ threads }) => smallInt(threads.domainId),
  caml_ml_domain_index: ({ threads }) => smallInt(threads.domain.index),
  caml_recommended_domain_count: () => smallInt(RECOMMENDED_DOMAINS),
  caml_ml_domain_cpu_relax({ threads }) {
    if (threads.domains.length > 1) threads.schedule.cutTurnShort();
    return UNIT;
  },

  caml_domain_dls_get: ({ threads }) => threads.domain.storage,
  caml_domain_dls_set(rt, a) {
    setStorage(rt, rt.memory.load(a));
    return UNIT;
  },
  caml_domain_dls_compare_and_set(rt, old, next) {
    if (rt.threads.domain.storage !== rt.memory.load(old)) return FALSE;
    setStorage(rt, rt.memory.load(next));
    return TRUE;
  },

  caml_atomic_load: ({ memory }, a) => memory.returnWord(memory.load(a)),
  caml_atomic_exchange({ barrier, memory, roots }, a, b) {
    const old = roots.holdWord(memory.load(a));
    barrier.writeWord(memory.load(a), b);
    return memory.returnWord(old);
  },
  caml_atomic_cas({ barrier, memory }, a, old, next) {
    if (!memory.sameWord(memory.load(a), old)) return FALSE;
    barrier.writeWord(memory.load(a), next);
    return TRUE;
  },
  caml_atomic_fetch_add({ memory }, a, b) {
    const cell = memory.load(a);
    const low = memory.load(cell);
    const high = memory.loadHigh(cell);
    const sum = (low >>> 0) + ((memory.load(b) & ~1) >>> 0);
    memory.storeHalves(cell, sum | 0, (high + memory.loadHigh(b) + Number(sum >= 2 ** 32)) | 0);
    return memory.returnHalves(low, high);
  },
  caml_atomic_make_contended({ alloc, barrier, memory, roots }, a) {
    const value = roots.holdWord(a);
    const block = alloc.large(CACHE_LINE_WORDS - 1, Tag.Tuple);
    memory.fillWords(block, CACHE_LINE_WORDS - 1, UNIT);
    barrier.initialise(block, value);
    return block;
  },
};
