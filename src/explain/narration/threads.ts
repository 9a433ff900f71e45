/** Threads and domains: their starts, turns, waits and ends, and their locks. */
import { GcEvent, SwitchCause } from '../../machine/events';
import { NO_THREAD, type Thread } from '../../machine/threads';
import { CustomKind, customKindOf } from '../../memory/custom';
import { NULL, type Block } from '../../memory/value';
import { plainText, type Sentence } from '../../protocol';
import type { Narrators } from '../collector-words';
import type { Scene } from '../scene';
import { capitalised, code, count, say } from '../../protocol/sentence';
import type { Change } from '../threads/changes';
import { inHandOf } from '../threads/in-hand';
import { functionOf, joinedBy, lockName, semaphoreName, titleWith } from '../threads/names';
import { finaliserIn, siteOf, waitOf, waitsThrough } from '../threads/whereabouts';
import { finaliserName, lineAt } from './actors';
import { tidied } from './phrases';

/** A deadlock's sentence has room for so many; the lanes and the output have them all. */
const MAX_NAMED = 2;

/** " on line 3 in the finaliser from line 2", or less. */
function placeOf(scene: Scene, thread: Thread): Sentence {
  const line = lineAt(scene, siteOf(scene, thread));
  const finaliser = finaliserIn(scene, thread);
  return say`${line ? ` on line ${line}` : ''}${finaliser ? say` in ${finaliserName(scene, finaliser)}` : ''}`;
}

/** "domain 1, on line 3,". */
function subject(scene: Scene, thread = scene.rt.threads.running): Sentence {
  const [title, place] = [titleWith(scene, thread.id), placeOf(scene, thread)];
  return place.length > 0 ? say`${title},${place},` : say`${title}`;
}

function functionRunBy(scene: Scene, id: number): Sentence {
  const name = functionOf(scene.vocabulary, scene.moment.threadRecords().get(id)!);
  return say`${name === null ? 'its function' : code(name)}`;
}

function start(scene: Scene, id: number, _creator: number, isDomain: number): Sentence {
  const { domain, number } = scene.rt.threads.all.get(id)!;
  const work = say`which will run ${functionRunBy(scene, id)} on a [[stack]] of its own`;
  if (isDomain)
    return say`${subject(scene)} spawns [[domain]] ${String(domain)}, ${work}, at the same time as the rest.`;
  const others = scene.rt.threads.hasSpawned ? `the other threads of domain ${domain}` : 'the rest';
  return say`${subject(scene)} creates [[thread]] ${String(number)}, ${work}, taking turns with ${others}.`;
}

function stopOf(scene: Scene, thread: Thread): Sentence {
  const place = placeOf(scene, thread);
  return place.length > 0 ? place : say` in the library’s code`;
}

function goesOn(scene: Scene, thread: Thread): Sentence {
  if (!thread.hasStarted) return say`starts`;
  const { phrase, isStore } = inHandOf(scene, thread);
  return say`resumes${stopOf(scene, thread)}${isStore ? say`, ${phrase}` : ''}`;
}

function stops(scene: Scene, thread: Thread): Sentence {
  const { phrase } = inHandOf(scene, thread);
  if (!thread.hasStarted) return say`is [[preempted|preemption]] before it has begun`;
  return say`is [[preempted|preemption]]${stopOf(scene, thread)}${phrase.length > 0 ? say`, ${phrase}` : ''}`;
}

function turn(scene: Scene, id: number, oldId: number, cause: SwitchCause): Sentence {
  const { all, running } = scene.rt.threads;
  const [title, oldTitle] = [titleWith(scene, id), titleWith(scene, oldId)];
  const next = goesOn(scene, running);
  const old = all.get(oldId);
  if (cause === SwitchCause.Chosen) {
    const left =
      old?.wait === null
        ? say`; ${oldTitle} ${old.hasStarted ? stops(scene, old) : 'has yet to begin'}`
        : '';
    return say`You picked ${title}, so it ${next}${left}.`;
  }
  if (old === undefined) return say`${oldTitle} has ended, and ${title} ${next}.`;
  if (cause === SwitchCause.Waits) return say`${oldTitle} has had to wait, so ${title} ${next}.`;
  if (cause === SwitchCause.Yielded)
    return say`${subject(scene, old)} yields, and ${title} ${next}.`;
  return say`${oldTitle} ${stops(scene, old)}; ${title} ${next}.`;
}

function wake(scene: Scene, id: number, by: number, lock: Block): Sentence {
  const [title, waker] = [titleWith(scene, id), titleWith(scene, by)];
  if (by === NO_THREAD) return say`${title} has slept long enough, and can run again.`;
  if (lock === NULL)
    return say`${waker} has ended, so ${title}, which was waiting for that, can run again.`;
  if (customKindOf(scene.rt.memory, lock) === CustomKind.Mutex) {
    return say`${title} was waiting for ${lockName(scene, lock)}, so it wakes, and will try for it again in its next turn.`;
  }
  if (joinedBy(scene, lock)) {
    return say`${waker} has its result, so ${title}, which was waiting in ${code('Domain.join')}, can run again.`;
  }
  switch (waitsThrough(scene, scene.rt.threads.all.get(id)!)) {
    case 'Semaphore':
      return say`${subject(scene)} releases ${semaphoreName(scene, lock)}, which wakes ${title} to try for it again.`;
    case 'Event':
      return say`${subject(scene)} has met the ${code('Event')} that ${title} was waiting on, and wakes it.`;
    case null:
      return say`${subject(scene)} signals ${lockName(scene, lock)}, which wakes ${title}.`;
  }
}

function end(scene: Scene, id: number, endsDomain: number): Sentence {
  const ends = say`${titleWith(scene, id)} ends, so its [[stack]] holds no more [[roots|root]]`;
  return endsDomain ? say`${ends}; its result is left for ${code('Domain.join')}.` : say`${ends}.`;
}

const isInWait = ({ roots, vocabulary }: Scene): boolean =>
  vocabulary.sites.primitiveAt(roots.stack.pc)?.endsWith('condition_wait') ?? false;

function lock(scene: Scene, mutex: Block): Sentence {
  const locks = say`${subject(scene)} locks ${lockName(scene, mutex)}`;
  return isInWait(scene)
    ? say`${locks} again, now that its wait is over.`
    : say`${locks}; any other that wants it must now wait.`;
}

const unlock = (scene: Scene, mutex: Block): Sentence =>
  say`${subject(scene)} unlocks ${lockName(scene, mutex)}${isInWait(scene) ? ', as it is about to wait' : ''}.`;

const refusal = (scene: Scene, mutex: Block): Sentence =>
  say`${subject(scene)} tries to lock ${lockName(scene, mutex)}, which this very thread holds. It would wait
    for ever, so ${code('Sys_error')} is raised instead.`;

function deadlock(scene: Scene): Sentence {
  const threads = [...scene.rt.threads.all.values()];
  // Who only waits for another to end is not the cause.
  const isCause = ({ wait }: Thread): boolean =>
    wait !== null && 'block' in wait && !joinedBy(scene, scene.heap.blockOf(wait.block));
  const named = [...threads.filter(isCause), ...threads.filter((it) => !isCause(it))].slice(
    0,
    MAX_NAMED,
  );
  const waits = named.flatMap(
    (it, index) => say`${index > 0 ? '; ' : ''}${subject(scene, it)} ${waitOf(scene, it)}`,
  );
  const more = threads.length - named.length;
  const rest = more > 0 ? `; ${count(more, 'more waits', 'more wait')} too` : '';
  return say`[[Deadlock|deadlock]]: ${waits}${rest}. Nobody is left to run.`;
}

const NARRATORS: Narrators = {
  [GcEvent.ThreadStart]: start,
  [GcEvent.ThreadSwitch]: turn,
  [GcEvent.ThreadWait]: (scene) =>
    say`${subject(scene)} ${waitOf(scene, scene.rt.threads.running)}.`,
  [GcEvent.ThreadWake]: wake,
  [GcEvent.ThreadEnd]: end,
  [GcEvent.Lock]: lock,
  [GcEvent.Unlock]: unlock,
  [GcEvent.LockRefused]: refusal,
};

/** A name such as "OCaml" keeps its capitals. */
function uncapitalised([first, ...rest]: Sentence): Sentence {
  const isWord = first.kind === 'text' && /^[A-Z][a-z]*\b/.test(first.text);
  return [
    isWord ? { ...first, text: first.text[0].toLowerCase() + first.text.slice(1) } : first,
    ...rest,
  ];
}

/** `alone` tells of a step as if there were one thread. A step of the program's gains who takes it. */
export function narrateAmongThreads(scene: Scene, alone: (scene: Scene) => Sentence): Sentence {
  const { moment, rt } = scene;
  const { kind, a, b, c } = moment.event!;
  if (kind in NARRATORS) return NARRATORS[kind](scene, a, b, c);
  if (kind === GcEvent.End) return rt.outcome?.kind === 'deadlock' ? deadlock(scene) : alone(scene);
  const sentence = alone(scene);
  const { activity = 'program' } = moment.eventType!;
  const doing = typeof activity === 'string' ? activity : activity(a, b, c);
  if (rt.threads.all.size === 1 || (doing !== 'program' && doing !== 'finaliser')) return sentence;
  const title = titleWith(scene, rt.threads.runningId);
  const isNamed = RegExp(`(^|: )${title}\\b`, 'i').test(plainText(sentence));
  return isNamed ? sentence : say`In ${title}, ${uncapitalised(sentence)}`;
}

/** To follow the sentence on the end of a turn. */
export function narrateChanges([first, ...others]: readonly Change[]): Sentence {
  const more = others.length > 0 ? `, and ${count(others.length, 'other block')}` : '';
  const loss = first.lost
    ? say` It wrote over another’s ${first.lost} without reading it: a [[lost update]].`
    : '';
  return tidied(say`The last turn changed ${first.phrase}${more}.${loss}`);
}

/** To follow the sentence on the program's end. Empty if no other thread is left. */
export function narrateUnfinished(scene: Scene): Sentence {
  const { all, runningId } = scene.rt.threads;
  const others = [...all.keys()].filter((id) => id !== runningId);
  if (others.length === 0) return [];
  const who =
    others.length === 1 ? `${titleWith(scene, others[0])} has` : `${others.length} others have`;
  return capitalised(say`${who} not finished, but OCaml does not wait for that.`);
}
