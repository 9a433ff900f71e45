/** Why the stack is full: it is put down to the call at which the most frames are waiting. */
import { GcEvent } from '../../machine/events';
import { Fixed } from '../../memory/layout';
import { WORD_BYTES } from '../../memory/value';
import { predefined, Predefined } from '../../machine/fail';
import type { Sentence } from '../../protocol';
import type { Routine } from '../code/routine';
import { cellsOf } from '../code/stack-layout';
import type { CallFrame } from '../roots/call-stack';
import type { Scene } from '../scene';
import { capitalised, code, count, say, words } from '../../protocol/sentence';
import { libraryCallee, mention, siteOfCall, waypointOf } from './frames';

export interface OverflowStory {
  /** Who went how deep, and why, as a clause. */
  cause: Sentence;
  /** The same with the sizes, and what to do about it. */
  advice: Sentence;
}

/** A function with less than this share of the frames is no part of the recursion. */
const LEAST_SHARE = 0.05;
const MAX_NAMED = 3;

const commonestFirst = <Key>(counts: Map<Key, number>): [Key, number][] =>
  [...counts].sort(([, a], [, b]) => b - a);

function census({ roots: { stack } }: Scene) {
  const routines = new Map<Routine | null, number>();
  const places = new Map<number, number>();
  const examples = new Map<number, number>();
  for (let index = 0; index < stack.length; index++) {
    const [routine, pc] = [stack.routineOf(index), stack.pcOf(index)];
    routines.set(routine, (routines.get(routine) ?? 0) + 1);
    places.set(pc, (places.get(pc) ?? 0) + 1);
    if (!examples.has(pc)) examples.set(pc, index);
  }
  const isCommon = ([, frames]: [unknown, number]): boolean =>
    frames > 1 && frames >= stack.length * LEAST_SHARE;
  return {
    routines: commonestFirst(routines).filter(isCommon),
    waiting: commonestFirst(places)
      .filter(isCommon)
      .map(([pc]) => stack.frame(examples.get(pc)!)),
  };
}

function listOf(items: Sentence[]): Sentence {
  const named = items.slice(0, MAX_NAMED);
  if (items.length > MAX_NAMED) named.push(say`others`);
  return named.reduce((all, item, i) => say`${all}${i < named.length - 1 ? ',' : ' and'} ${item}`);
}

function ownRecursion(scene: Scene, frame: CallFrame, recursive: [Routine, number][]) {
  const { vocabulary } = scene;
  const names = listOf(recursive.map(([routine]) => mention(vocabulary, routine)));
  const calls = count(
    recursive.reduce((sum, [, frames]) => sum + frames, 0),
    'call',
  );
  const depth = say`${names} went ${calls} deep${recursive.length > 1 ? ' between them' : ''}`;
  const text = vocabulary.locator.quote(frame.site);
  const line = vocabulary.locator.locate(frame.site)?.line;
  const where = line === undefined ? '' : ` on line ${line}`;
  const call = say`${text === null ? 'the call' : code(text)}${where}`;
  if (cellsOf(frame.cells).some(({ handler }) => handler !== undefined)) {
    return {
      cause: say`${depth}, because ${call} is not a [[tail call]]: its handler has to wait for it`,
      cure: say`For a tail call, it has to be outside the ${code('try')}.`,
    };
  }
  return {
    cause: say`${depth}, because ${call} is not a [[tail call]]: each frame has to wait for its result`,
    cure: say`If the recursion does end, pass the result so far as an argument, so that the call comes last.`,
  };
}

function libraryRecursion(scene: Scene, frame: CallFrame, frames: number) {
  const { roots, vocabulary } = scene;
  const below = roots.stack.userFrames().findLast((index) => index < frame.index) ?? -1;
  const site = siteOfCall(scene, roots.stack.frame(below + 1));
  const line = vocabulary.locator.locate(site)?.line;
  // The function that was called may only have called the one that is deep.
  const isTheOne = roots.stack.routineOf(below + 1)?.unit === frame.routine?.unit;
  const callee = isTheOne ? libraryCallee(vocabulary, site) : null;
  const who = callee ? say`${code(callee)}` : mention(vocabulary, frame.routine);
  const from = line ? `, ${callee ? 'called on' : 'reached from'} line ${line},` : '';
  return {
    cause: say`${who}${from} went ${count(frames, 'call')} deep, because its recursion is not by [[tail calls|tail-call]]`,
    cure: say`Data this long needs a tail-recursive function.`,
  };
}

/** The program's last step is shown as its exception is raised, with the stack still there. */
export function isOverflowing(scene: Scene): boolean {
  const { moment, rt } = scene;
  const isRaising = moment.event?.kind === GcEvent.End && rt.stack.pointer < rt.stack.threshold;
  const exception = isRaising && rt.memory.load(Fixed.Accumulator);
  return waypointOf(scene) === 'overflow' || exception === predefined(rt, Predefined.StackOverflow);
}

/** For the moment at which the stack is full. */
export function explainOverflow(scene: Scene): OverflowStory {
  const { rt, roots } = scene;
  const { routines, waiting } = census(scene);
  const room = words((rt.stack.end - rt.stack.start) / WORD_BYTES);
  const own = routines.filter((entry): entry is [Routine, number] => !!entry[0]?.unit.isUsers);
  const ownFrame = waiting.find(({ routine }) => own.some(([each]) => each === routine));
  const [commonest] = waiting;
  const frames = routines.find(([routine]) => routine === commonest?.routine)?.[1];
  const { cause, cure } = ownFrame
    ? ownRecursion(scene, ownFrame, own)
    : frames && !commonest.routine?.unit.isUsers
      ? libraryRecursion(scene, commonest, frames)
      : { cause: say`${count(roots.stack.length, 'frame')} were waiting at once`, cure: [] };
  return { cause, advice: say`The [[stack]] ran out of its ${room}: ${cause}. ${cure}` };
}

/** Adds the cause of an overflow to the sentence about the program's end. */
export const withOverflow = (ending: Sentence, cause: Sentence, isFatal: boolean): Sentence =>
  isFatal
    ? say`${ending} ${capitalised(cause)}.`
    : say`${ending} On the way, the [[stack]] overflowed: ${cause}.`;
