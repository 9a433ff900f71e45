/** The terms of domains and threads. */
import type { Glossary } from '../../protocol';

export const THREAD_ENTRIES: Glossary = {
  'condition-variable': {
    title: 'Condition variable',
    text: 'A place where a [[thread]] sleeps until another signals it. `Condition.wait` lets go of a [[mutex]] meanwhile, and takes it again before it returns. `Domain.join`, `Event` and a [[semaphore]] are built on one.',
  },
  'data-race': {
    title: 'Data race',
    lesson: 28,
    text: 'Two [[domains|domain]] use the same [[field]] or byte, at least one of them writes to it, and nothing puts them in order. The result then depends on the [[schedule]]. A [[mutex]] or `Atomic` prevents it.',
  },
  deadlock: {
    title: 'Deadlock',
    lesson: 30,
    text: 'Every [[thread]] waits for something that only another of them could do, so none will ever run again. Real OCaml hangs; Camlscope ends the run and says who waits for whom.',
  },
  domain: {
    title: 'Domain',
    lesson: 27,
    text: 'In OCaml 5, a part of the program that can run on a processor of its own, at the same time as the others. `Domain.spawn` starts one, and the program itself is domain 0. All share one [[heap]], and each does its share of the [[collector]]’s work.',
  },
  interleaving: {
    title: 'Interleaving',
    lesson: 28,
    text: 'One order in which the actions of several [[domains|domain]] or [[threads|thread]] can happen, one at a time. Camlscope shows only these. Real processors have weak memory: in a [[data race]], a domain may also read an older value than any interleaving would give it.',
  },
  'lost-update': {
    title: 'Lost update',
    lesson: 28,
    text: 'One [[domain]] or [[thread]] reads a value, another changes it, and the first then writes what it worked out from the old one. The change in between leaves no trace. A [[mutex]] around the read and the write prevents it.',
  },
  mutex: {
    title: 'Mutex',
    lesson: 30,
    text: 'A lock that one [[thread]] holds at a time. Any other that calls `Mutex.lock` waits until it is unlocked. If the thread that holds it does so, the call raises `Sys_error`.',
  },
  preemption: {
    title: 'Preemption',
    lesson: 28,
    text: 'Ending the turn of a [[thread]] that could have gone on, so that another can run. It keeps all that it has read, which may be out of date by its next turn.',
  },
  schedule: {
    title: 'Schedule',
    lesson: 28,
    text: 'Who runs when. In real OCaml the operating system and the processors decide, differently each time. Camlscope draws the turns from a number, the seed, so that the same seed always gives the same run.',
  },
  semaphore: {
    title: 'Semaphore',
    lesson: 30,
    text: 'A count of permits. `acquire` takes one, and waits while there is none; `release` adds one. Unlike a [[mutex]] it has no owner, so a [[thread]] can wait for ever for a permit that it took itself.',
  },
  thread: {
    title: 'Thread',
    lesson: 30,
    text: 'A sequence of calls with a [[stack]] of its own, started by `Thread.create`. The threads of one [[domain]] take turns, and never run OCaml code at the same time. OCaml 4 has only one domain.',
  },
};
