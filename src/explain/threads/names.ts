/** What the program itself calls a thread, and a lock. */
import { CustomKind, customKindOf } from '../../memory/custom';
import { NULL, fieldSlot, type Block, type Slot } from '../../memory/value';
import { NO_SITE, type Sentence, type ThreadName } from '../../protocol';
import type { FrozenRuntime } from '../frozen-runtime';
import { titleOf } from '../heap/stacks';
import { byName, fieldPhrase, fromLine } from '../narration/phrases';
import type { ThreadRecord } from '../records';
import type { Scene } from '../scene';
import { say } from '../../protocol/sentence';
import type { Vocabulary } from '../vocabulary';

const STARTERS = ['Domain.spawn', 'Thread.create'];
/** The text on either side of a call that is the whole of a `let`. */
const BINDS = /\b(?:let|and)\s+([a-z][\w']*)\s*=\s*$/;
const ENDS_BINDING = /^\s*(?:$|;;|\(\*|(?:in|let|and|type|module|exception|open|end)\b)/;
const CONTEXT_LENGTH = 200;
/** A lock is looked for among this many fields of what a variable holds. */
const FIELDS_SEARCHED = 64;

/** The program's function that it runs, if that has a name. */
export function functionOf({ map }: Vocabulary, { entryPc }: ThreadRecord): string | null {
  // A partly applied function is entered just before its own code.
  return entryPc === NO_SITE ? null : (map.routineAt(entryPc + 1)?.name ?? null);
}

/** The `d` of `let d = Domain.spawn f`. */
function variableOf(vocabulary: Vocabulary, { site }: ThreadRecord): string | null {
  const span = vocabulary.spanOf(site);
  if (span === null || !STARTERS.includes(vocabulary.sites.calleeAt(site) ?? '')) return null;
  const { text } = vocabulary;
  if (!ENDS_BINDING.test(text.slice(span.to, span.to + CONTEXT_LENGTH))) return null;
  return BINDS.exec(text.slice(Math.max(span.from - CONTEXT_LENGTH, 0), span.from))?.[1] ?? null;
}

export function nameOf(
  rt: Pick<FrozenRuntime, 'threads'>,
  vocabulary: Vocabulary,
  record: ThreadRecord,
): ThreadName {
  const { id, domain, startedAt } = record;
  const name = variableOf(vocabulary, record) ?? functionOf(vocabulary, record);
  return { id, domain, startedAt, name, title: titleOf(rt, record) };
}

/** One that ended long ago is no longer known. */
export function titleWith({ moment, rt }: Scene, id: number): string {
  const record = moment.threadRecords().get(id);
  return record ? titleOf(rt, record) : 'a thread';
}

/** The domain's first thread, if `Domain.join` waits for it with this mutex or condition. */
export function joinedBy({ moment }: Scene, lock: Block): ThreadRecord | undefined {
  const id = moment.idOf(lock);
  return [...moment.threadRecords().values()].find(({ joinLocks }) => joinLocks.includes(id));
}

/** Where the lock is kept, in a block that a variable holds. */
function homeOf({ heap, roots }: Scene, lock: Block): { holder: Block; slot: Slot } | null {
  for (const { kind, target: holder } of roots.named) {
    if ((kind !== 'global' && kind !== 'local') || holder === NULL || !heap.isScanned(holder))
      continue;
    const end = Math.min(heap.memory.sizeOf(holder), FIELDS_SEARCHED);
    for (let index = heap.memory.firstValueField(holder); index < end; index++) {
      const slot = fieldSlot(holder, index);
      if (heap.targetOf(slot) === lock) return { holder, slot };
    }
  }
  return null;
}

/** The semaphore that is built on this lock, if a variable holds it. */
export function semaphoreName(scene: Scene, lock: Block): Sentence {
  const home = homeOf(scene, lock);
  return home
    ? say`the [[semaphore]] ${byName(scene, home.holder)}`
    : say`a [[semaphore]]${fromLine(scene, lock)}`;
}

/** "`m`", "the `lock` field of `account`", "the mutex inside `s`". */
export function lockName(scene: Scene, lock: Block): Sentence {
  const { labels, roots, rt } = scene;
  const isMutex = customKindOf(rt.memory, lock) === CustomKind.Mutex;
  const noun = isMutex ? say`[[mutex]]` : say`[[condition|condition-variable]]`;
  if (roots.variableOf(lock)) return say`the ${noun} ${byName(scene, lock)}`;
  const joined = joinedBy(scene, lock);
  if (joined) return say`the ${noun} that guards the result of ${titleOf(rt, joined)}`;
  const home = homeOf(scene, lock);
  if (home === null) {
    return scene.heap.wasThereAtStart(lock)
      ? say`a ${noun} of the library’s own`
      : say`a ${noun}${fromLine(scene, lock)}`;
  }
  const isOpaque =
    labels.typing.shapeOf(home.holder) === null || /^<(?!array)/.test(labels.of(home.holder));
  return isOpaque
    ? say`the ${noun} inside ${byName(scene, home.holder)}`
    : say`the ${noun} in ${fieldPhrase(scene, home.slot)}`;
}
