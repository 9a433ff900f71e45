/** One sentence for each waypoint: a call, a return or a new line, between two steps. */
import { Fixed } from '../../memory/layout';
import { NULL, Tag, WORD_BYTES } from '../../memory/value';
import type { Sentence, SourceSpan, WaypointKind } from '../../protocol';
import { rangeOf, statementsOf } from '../code/events';
import { decode } from '../code/instructions';
import { contains } from '../code/source';
import type { CallFrame } from '../roots/call-stack';
import type { Scene } from '../scene';
import { code, count, say, type Phrase } from '../../protocol/sentence';
import type { Type } from '../types/type';
import {
  isCallback,
  isFirstOnFiber,
  libraryCallee,
  mention,
  replacedBy,
  waypointOf,
} from './frames';
import { explainOverflow } from './overflow';
import { bodyOf } from './statements';

const MAX_ARGUMENTS = 3;

/** Null at a step. */
export function waypointSpan(scene: Scene): SourceSpan | null {
  if (waypointOf(scene) === null) return null;
  return scene.vocabulary.waypoints.at(scene.moment.event!.a)?.span ?? null;
}

const depth = ({ roots }: Scene): string => `${count(roots.stack.length, 'frame')} deep`;

const onLine = (line: number | undefined): string => (line === undefined ? '' : ` on line ${line}`);

/** " with `n` = `3`", or nothing. */
function withArguments({ labels, roots }: Scene, { index, base, routine }: CallFrame): Sentence {
  const named = roots
    .ofFrame(index)
    .filter(({ kind, isCaptured }) => kind === 'local' && !isCaptured)
    .filter(({ slot }) => slot >= base - routine!.arity * WORD_BYTES);
  const list = named.slice(0, MAX_ARGUMENTS).flatMap(({ name, slot, target, type }, position) => {
    const binding =
      target === NULL
        ? say`${code(`${name} = ${labels.immediate(slot, type)}`)}`
        : say`${code(name)} = ${labels.part(target)}`;
    return say`${position === 0 ? ' with' : ','} ${binding}`;
  });
  return named.length > MAX_ARGUMENTS ? say`${list}, …` : list;
}

function callerOf(scene: Scene, frame: CallFrame): CallFrame | null {
  const isOutermost = frame.index === 0 || isCallback(scene, frame) || isFirstOnFiber(frame);
  return isOutermost ? null : scene.roots.stack.frame(frame.index - 1);
}

/** "`fact` on line 3". */
function placeOf({ vocabulary }: Scene, frame: CallFrame | null): Sentence {
  const line = frame ? vocabulary.locator.locate(frame.site)?.line : undefined;
  return say`${mention(vocabulary, frame?.routine ?? null)}${onLine(line)}`;
}

/** Null if the types say nothing of it, as in a polymorphic function that the library calls. */
function resultType(
  { vocabulary }: Scene,
  frame: CallFrame,
  caller: CallFrame | null,
): Type | null {
  const { locator, sites, types } = vocabulary;
  const call = caller && locator.locate(caller.site);
  // The first statement is the whole body, unless it is only the first of some cases, or a guard.
  const [first, ...others] = statementsOf(frame.routine!);
  const isBody =
    first?.pc === bodyOf(frame.routine!) &&
    others.every((other) => contains(rangeOf(first), rangeOf(other)));
  const candidates = [
    ...(call?.isExact ? sites.typesOf(call, caller!.routine!, caller!.site) : []),
    ...(isBody ? sites.typesOf(rangeOf(first), frame.routine!, frame.pc) : []),
  ];
  return candidates.find((type) => types.expand(type).kind !== 'unknown') ?? null;
}

/** Null for an integer whose type is not known, since it could as well be `true` or `[]`. */
function result(scene: Scene, frame: CallFrame, caller: CallFrame | null): Phrase | null {
  const { heap, labels } = scene;
  const block = heap.targetOf(Fixed.Accumulator);
  if (block !== NULL) return labels.part(block);
  const type = resultType(scene, frame, caller);
  return type && code(labels.immediate(Fixed.Accumulator, type));
}

function exception({ heap, labels }: Scene): Phrase {
  const block = heap.targetOf(Fixed.Accumulator);
  if (block === NULL) return 'an exception';
  // One that the library made has no type, but its first field is its constructor all the same.
  const isUntyped = heap.memory.tagOf(block) === Tag.Tuple && labels.typing.shapeOf(block) === null;
  const constructor = isUntyped ? heap.targetOf(block) : NULL;
  return constructor === NULL
    ? labels.part(block)
    : { ...labels.part(block), text: `${labels.of(constructor)} …` };
}

type Teller = (scene: Scene, frame: CallFrame, who: Sentence) => Sentence;

const TELLERS: Readonly<Record<WaypointKind, Teller>> = {
  line(scene, _, who) {
    const span = waypointSpan(scene)!;
    return say`${who} comes to line ${String(span.line)}: ${code(scene.vocabulary.quoteLine(span.line))}`;
  },
  call(scene, frame, who) {
    const caller = callerOf(scene, frame);
    const called = say`${who} is called${withArguments(scene, frame)}`;
    if (isFirstOnFiber(frame)) return say`${called} in the first [[frame]] of a [[fiber]].`;
    if (caller === null)
      return say`${called} by the runtime, in a new [[frame]] on top of the program’s.`;
    return say`${called} in a new [[frame]], while ${placeOf(scene, caller)} waits. The [[stack]] is ${depth(scene)}.`;
  },
  tailCall(scene, frame, who) {
    const former = replacedBy(scene, frame);
    const given = withArguments(scene, frame);
    if (frame.routine!.title !== null)
      return say`${who} is called${given}, in the [[frame]] that was waiting for the [[fiber]].`;
    const change =
      former === frame.routine
        ? say`${who} starts again${given} in the same [[frame]]`
        : say`${mention(scene.vocabulary, former)} hands its [[frame]] to ${who}${given}`;
    return say`A [[tail call]]: ${change}, so the [[stack]] stays ${depth(scene)}.`;
  },
  handOver({ vocabulary }, { pc }, who) {
    const name = libraryCallee(vocabulary, decode(vocabulary.map.code, pc).next);
    return say`The last thing that ${who} does is to call ${name === null ? 'the library' : code(name)}.
      That is a [[tail call]], which takes over its [[frame]].`;
  },
  return(scene, frame, who) {
    const caller = callerOf(scene, frame);
    const value = result(scene, frame, caller);
    const taker = isFirstOnFiber(frame)
      ? say`the [[handler|effect-handler]] of its [[fiber]]`
      : placeOf(scene, caller);
    return say`${who} returns ${value === null ? '' : say`${value} `}to ${taker}, and its
      [[frame]] leaves the [[stack]].`;
  },
  raise: (scene, _, who) =>
    say`${who} raises ${exception(scene)}. Every [[frame]] above the nearest handler will leave the [[stack]].`,
  catch: (scene, _, who) =>
    say`${exception(scene)} comes to a handler in ${who}, where the [[stack]] is ${depth(scene)}.`,
  overflow: (scene) =>
    say`The [[stack]] is full, so ${code('Stack_overflow')} is raised: ${explainOverflow(scene).cause}.`,
};

export function narrateWaypoint(scene: Scene): Sentence {
  const { stack } = scene.roots;
  const frame = stack.frame(stack.length - 1);
  return TELLERS[waypointOf(scene)!](scene, frame, mention(scene.vocabulary, frame.routine));
}
