/** The steps of effects. But for a drop, each is told from the stack that it has gone to. */
import { GcEvent } from '../../machine/events';
import { NO_FIBER, type FiberId } from '../../machine/fibers';
import { NULL, type Block, type Slot } from '../../memory/value';
import { NO_SITE, type Sentence, type SiteId } from '../../protocol';
import { handlerSite, mention } from '../calls/frames';
import { decode } from '../code/instructions';
import { cellsOf } from '../code/stack-layout';
import type { FullWords, Narrators } from '../collector-words';
import { findCallerOn } from '../heap/callers';
import { actor, lineActor, lineAt } from '../narration/actors';
import { chip, roomOf } from '../narration/phrases';
import type { CallFrame, CallStack } from '../roots/call-stack';
import type { Scene } from '../scene';
import { code, count, say, type Phrase } from '../../protocol/sentence';
import type { Type } from '../types/type';
import { constructorPath } from '../values/extensions';

const MAX_NAMED = 3;
/** The effect by which `Effect.Shallow.fiber` stops its new fiber. */
const SHALLOW_START = 'Initial_setup__';

/** A call of the user's that is at a `perform`, or in library code that is. */
interface Performer {
  frame: CallFrame;
  who: Sentence;
  /** " on line 5", or nothing. */
  onLine: string;
}

/** The innermost, among the frames from `first` up. */
function performerIn(scene: Scene, stack: CallStack, first = 0): Performer | null {
  // `perform` used as a value is a function that the compiler writes, and that has no line.
  const index =
    stack.userFrames().findLast((each) => lineAt(scene, stack.frame(each).site)) ??
    stack.userFrames().at(-1) ??
    -1;
  if (index < first) return null;
  const frame = stack.frame(index);
  const line = lineAt(scene, frame.site);
  const { routine } = frame;
  const who = routine!.title === null ? mention(scene.vocabulary, routine) : say`the handled code`;
  return { frame, who, onLine: line ? ` on line ${line}` : '' };
}

const performerOf = (scene: Scene, continuation: Block): Performer | null =>
  performerIn(scene, scene.suspensions.stackOf(continuation));

function handlerAt(scene: Scene, site: SiteId): Sentence {
  const line = lineAt(scene, site);
  return line
    ? say`the [[handler|effect-handler]] of line ${line}`
    : say`its [[handler|effect-handler]]`;
}

const innermostFrame = ({ roots: { stack } }: Scene): CallFrame => stack.frame(stack.length - 1);

/** Null for an integer whose type is not known, since it could as well be `true` or `()`. */
function valueAt(scene: Scene, slot: Slot, types: (Type | null | undefined)[]): Phrase | null {
  const block = scene.heap.targetOf(slot);
  if (block !== NULL) return scene.labels.part(block);
  const type = types.find((each) => each && scene.vocabulary.types.expand(each).kind !== 'unknown');
  return type ? code(scene.labels.immediate(slot, type)) : null;
}

const siteOfHandler = (scene: Scene): SiteId =>
  handlerSite(scene, scene.roots.stack.chain.fibers[0]);

function start(scene: Scene): Sentence {
  const site = siteOfHandler(scene);
  const { routine } = innermostFrame(scene);
  if (scene.vocabulary.sites.calleeAt(site)?.endsWith('Shallow.fiber'))
    return say`${lineActor(scene, site)} makes a [[fiber]], a new [[stack]] that its function will run on.`;
  const what = routine?.title ? 'the code that it watches' : mention(scene.vocabulary, routine);
  return say`${lineActor(scene, site)} installs a [[handler|effect-handler]], and runs ${what} on a [[fiber]]: a new [[stack]] of its own.`;
}

function perform(scene: Scene, continuation: Block, effect: Block, isPassedOn: number): Sentence {
  const { heap, suspensions } = scene;
  const { fibers } = suspensions.stackOf(continuation).chain;
  const [holder, what] = [chip(scene, continuation), chip(scene, effect)];
  const handler = handlerAt(scene, handlerSite(scene, fibers.at(-1)!));
  if (isPassedOn) {
    const declined = handlerAt(scene, handlerSite(scene, fibers.at(-2)!));
    return say`${declined} has no case for ${what}, so the [[fiber]] that it runs on joins ${holder} too, and ${handler} is asked.`;
  }
  if (constructorPath(heap, effect)?.endsWith(SHALLOW_START))
    return say`The new [[fiber]] stops before it calls its function, and waits in ${holder} to be continued.`;
  const { who, onLine } = performerOf(scene, continuation) ?? { who: 'the library', onLine: '' };
  return say`${who} performs ${what}${onLine}: its [[fiber]] is set aside in ${holder}, with nothing copied, and ${handler} takes over.`;
}

/** The user's call that has put a chain of fibers back under `parent`. */
const resumerOf = ({ rt, vocabulary }: Scene, parent: FiberId): SiteId =>
  findCallerOn(rt, vocabulary.map.userCode, parent);

function resume(scene: Scene, innermost: FiberId, parent: FiberId): Sentence {
  const { roots, rt, vocabulary } = scene;
  if (innermost === NO_FIBER) {
    return say`${lineActor(scene)} tries to resume a [[continuation]] that has been used. Its stack was never copied, so it can go on only once: ${code('Continuation_already_resumed')} is raised.`;
  }
  const { stretches } = roots.stack;
  const resumed = stretches.slice(stretches.findIndex(({ fiber }) => fiber.id === parent) + 1);
  const site = resumerOf(scene, parent);
  const action = innermostFrame(scene).routine!;
  const continues =
    decode(vocabulary.map.code, decode(vocabulary.map.code, action.entry).next).name === 'RETURN';
  const fibers =
    resumed.length === 1 ? say`its [[fiber]] goes` : say`its ${resumed.length} [[fibers|fiber]] go`;
  const lead = say`${lineActor(scene, site)} ${continues ? 'continues' : 'discontinues'} a [[continuation]]: ${fibers} back on top of the [[stack]]`;
  const performer = performerIn(scene, roots.stack, resumed[0].first);
  if (performer === null)
    return say`${lead}${continues ? ', and runs' : ', and the exception is raised there'}.`;
  const { frame, who, onLine } = performer;
  const isPerform = vocabulary.map.instructionBefore(frame.site)?.name === 'PERFORM';
  const located = isPerform ? vocabulary.locator.locate(frame.site) : null;
  const types = located?.isExact
    ? vocabulary.sites.typesOf(located, frame.routine!, frame.site)
    : [];
  const value = valueAt(scene, rt.stack.pointer, types);
  if (!continues)
    return say`${lead}, and ${value ?? 'the exception'} is raised in ${who}${onLine}.`;
  const gives = isPerform && value !== null ? say`, where ${code('perform')} gives ${value}` : '';
  return say`${lead}, and ${who} carries on${onLine.replace('on', 'from')}${gives}.`;
}

function end(scene: Scene, _fiber: FiberId, hasRaised: number): Sentence {
  const { routine } = innermostFrame(scene);
  const argument = routine && cellsOf(routine.layout.arguments).at(-1)?.variable?.type;
  const value = valueAt(scene, scene.rt.stack.pointer, [argument]);
  return hasRaised
    ? say`Nothing on the [[fiber]] catches ${value ?? 'the exception'}, so its stack is given back, and the exception goes to its [[handler|effect-handler]].`
    : say`The code on the [[fiber]] returns${value === null ? '' : say` ${value}`}, so its stack is given back, and the result goes to its [[handler|effect-handler]].`;
}

/** The variables of a dropped stack whose blocks nothing else keeps. */
function lostWith(scene: Scene, stack: CallStack): Sentence {
  const names = scene.heap.isSmall
    ? stack
        .userFrames()
        .slice(-MAX_NAMED * 4)
        .reverse()
        .flatMap((index) => scene.roots.ofFrame(index, stack))
        .filter(
          ({ kind, target }) => kind === 'local' && target !== NULL && !scene.isReachable(target),
        )
        .map(({ name }) => name)
    : [];
  const distinct = [...new Set(names)];
  if (distinct.length === 0) return say`whatever only it held is [[garbage]]`;
  const listed = distinct
    .slice(0, MAX_NAMED)
    .flatMap((name, index) => say`${index > 0 ? ', ' : ''}${code(name)}`);
  const more =
    distinct.length > MAX_NAMED ? ` and ${count(distinct.length - MAX_NAMED, 'other')}` : '';
  return say`its ${listed}${more} ${distinct.length === 1 ? 'is' : 'are'} [[garbage]]`;
}

/** `Fun.protect` is the only function of its module that waits for another with a `try` open. */
function isProtected(stack: CallStack): boolean {
  for (let index = 0; index < stack.length; index++) {
    if (stack.routineOf(index)?.unit.name !== 'Fun') continue;
    const { cells, routine } = stack.frame(index);
    if (!routine!.parent?.parent && cellsOf(cells).some(({ handler }) => handler !== undefined))
      return true;
  }
  return false;
}

function drop(scene: Scene, _fiber: FiberId, continuation: Block): Sentence {
  const stack = scene.suspensions.stackOf(continuation);
  const who = performerIn(scene, stack)?.who ?? 'its code';
  const cleanUp = isProtected(stack) ? say`, and its ${code('finally')} never runs` : '';
  return say`Nothing leads to ${chip(scene, continuation)}, so ${who} will never go on: ${lostWith(scene, stack)}${cleanUp}. The stack itself is outside the heap, and OCaml never frees it.`;
}

/** If handlers were asked, the last is running, and has the continuation on top of its stack. */
function askedInVain({ heap, rt, vocabulary, roots }: Scene): Block {
  const isPassing =
    decode(vocabulary.map.code, roots.stack.pcOf(roots.stack.length - 1)).name === 'REPERFORMTERM';
  return isPassing ? heap.targetOf(rt.stack.pointer) : NULL;
}

function unhandled(scene: Scene, effect: Block): Sentence {
  const continuation = askedInVain(scene);
  const performer =
    continuation === NULL
      ? performerIn(scene, scene.roots.stack)
      : performerOf(scene, continuation);
  const where = performer ? say`in ${performer.who}${performer.onLine}, ` : '';
  const isShut = scene.moment.runningFinaliser() !== null;
  const lead = isShut
    ? say`An [[effect]] cannot leave a [[finaliser]], and no [[handler|effect-handler]] in this one takes`
    : say`No [[handler|effect-handler]] has a case for`;
  return say`${lead} ${chip(scene, effect)}, so ${code('Effect.Unhandled')} is raised ${where}where it was performed.`;
}

const NARRATORS: Narrators = {
  [GcEvent.FiberStart]: start,
  [GcEvent.Perform]: perform,
  [GcEvent.Resume]: resume,
  [GcEvent.FiberEnd]: end,
  [GcEvent.FiberDrop]: drop,
  [GcEvent.Unhandled]: unhandled,
};

function siteOfStep(scene: Scene): SiteId {
  const { kind, a, b } = scene.moment.event!;
  const performedAt = (block: Block): SiteId =>
    block === NULL ? NO_SITE : (performerOf(scene, block)?.frame.site ?? NO_SITE);
  switch (kind) {
    case GcEvent.FiberStart:
      return siteOfHandler(scene);
    case GcEvent.Perform:
      return performedAt(a);
    case GcEvent.Resume:
      return a === NO_FIBER ? NO_SITE : resumerOf(scene, b);
    case GcEvent.FiberDrop:
      return performedAt(b);
    case GcEvent.Unhandled:
      return performedAt(askedInVain(scene));
    default:
      return NO_SITE;
  }
}

function allocation(scene: Scene, block: Block): Sentence | null {
  if (!scene.heap.isContinuation(block)) return null;
  const room = roomOf(scene, block);
  if (
    scene.vocabulary.map.instructionBefore(scene.moment.originOf(block)?.pc ?? -1)?.name !==
    'PERFORM'
  )
    return say`The runtime makes ${chip(scene, block)}, a block of ${room}, so that no [[effect]] can leave the function that it is about to call.`;
  return say`${actor(scene)} is about to perform an [[effect]], so it makes ${chip(scene, block)}: a block of ${room}, which will say where its [[fiber]] is.`;
}

export const withEffects = (words: FullWords): FullWords => ({
  ...words,
  narrators: { ...NARRATORS, ...words.narrators },
  allocation: (scene, block, makes) =>
    allocation(scene, block) ?? words.allocation(scene, block, makes),
  siteOfStep(scene) {
    const site = siteOfStep(scene);
    return site === NO_SITE ? words.siteOfStep(scene) : site;
  },
});
