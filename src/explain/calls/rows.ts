/** The stack of calls as the page lists it. */
import { WORD_BYTES } from '../../memory/value';
import type {
  CallStackView,
  FrameRow,
  HandlerRow,
  LibraryRow,
  RepeatRow,
  StackRow,
} from '../../protocol';
import type { Routine } from '../code/routine';
import { depthOf } from '../code/stack-layout';
import type { Fiber } from '../heap/stacks';
import { lifetimeNotes } from '../lifetimes/sentences';
import type { CallFrame, CallStack, Stretch } from '../roots/call-stack';
import { describeRoot, ownRoots } from '../roots/groups';
import type { NamedRoot } from '../roots/root';
import type { Scene } from '../scene';
import { foldFrames, LIBRARY, type Piece } from './folding';
import {
  handlerSite,
  isCallback,
  libraryCallee,
  nameOf,
  replacedBy,
  siteOfCall,
  waypointOf,
} from './frames';
import { explainOverflow, isOverflowing } from './overflow';
import { waypointSpan } from './sentences';

const MAX_VARIABLES = 12;
/** Of handlers with no call between them. */
const MAX_ADJACENT_HANDLERS = 4;
const MAX_MODULES = 2;
/** More than a stack has frames, so that a fold's key can say whose it is. */
const KEYS_PER_STACK = 2 ** 28;

const keyBase = ({ stretches }: CallStack): number => stretches[0].fiber.id * KEYS_PER_STACK;

function replacedName(scene: Scene, frame: CallFrame): string | null {
  const routine = frame.routine?.title ? null : replacedBy(scene, frame);
  return routine && routine.title === null ? nameOf(scene.vocabulary, routine) : null;
}

function frameRow(scene: Scene, frame: CallFrame): FrameRow {
  const { vocabulary } = scene;
  const { stack } = frame;
  const own = ownRoots(scene, frame).filter((root) => !root.isQuiet);
  // Beyond its cells is only what the runtime has pushed, and a copy of a variable says nothing new.
  const top = frame.base - depthOf(frame.cells) * WORD_BYTES;
  const isNews = ({ slot, target }: NamedRoot): boolean =>
    slot >= top && !own.some((other) => other.kind === 'local' && other.target === target);
  const variables = own.filter((root) => root.kind === 'local' || isNews(root));
  const isInnermost = frame.index === stack.length - 1 && stack.chain.isRunning;
  return {
    kind: 'frame',
    depth: frame.index + 1,
    name: nameOf(vocabulary, frame.routine!),
    isTopLevel: frame.routine!.isTopLevel,
    span: (isInnermost ? waypointSpan(scene) : null) ?? vocabulary.spanOf(frame.site),
    variables: variables.slice(-MAX_VARIABLES).map((root) => describeRoot(scene, root)),
    hidden: Math.max(variables.length - MAX_VARIABLES, 0),
    replaces: replacedName(scene, frame),
    isCallback: isCallback(scene, frame),
  };
}

function libraryRow(scene: Scene, stack: CallStack, { first, end }: Piece): LibraryRow {
  const modules = new Set<string>();
  for (let index = first; index < end && modules.size <= MAX_MODULES; index++)
    modules.add(stack.routineOf(index)?.unit.name ?? 'the runtime');
  const listed = [...modules].map((name, index) => (index < MAX_MODULES ? name : '…'));
  const outermost = stack.frame(first);
  return {
    kind: 'library',
    depth: first + 1,
    name: libraryCallee(scene.vocabulary, siteOfCall(scene, outermost)) ?? listed.join(', '),
    frames: end - first,
    replaces: replacedName(scene, outermost),
  };
}

function repeatRow({ vocabulary }: Scene, stack: CallStack, { first, end }: Piece): RepeatRow {
  const counts = new Map<Routine | null, number>();
  for (let index = first; index < end; index++) {
    const routine = stack.routineOf(index);
    const own = routine?.unit.isUsers ? routine : null;
    counts.set(own, (counts.get(own) ?? 0) + 1);
  }
  const calls = [...counts]
    .sort(([a, m], [b, n]) => Number(a === null) - Number(b === null) || n - m)
    .map(([routine, count]) => ({
      name: routine ? nameOf(vocabulary, routine) : 'library',
      count,
    }));
  return {
    kind: 'repeat',
    key: keyBase(stack) + first,
    depth: first + 1,
    frames: end - first,
    calls,
  };
}

/** The floor of a fiber. The closure for its effect cases was made where the handler is written. */
function handlerRow(scene: Scene, { fiber, first }: Stretch): HandlerRow {
  const { vocabulary } = scene;
  const site = handlerSite(scene, fiber);
  const written = /^\(?(match|try)\b/.exec(vocabulary.locator.quote(site) ?? '')?.[1];
  return {
    kind: 'handler',
    depth: first + 1,
    fiber: fiber.id,
    name: written
      ? `${written} … with effect`
      : (libraryCallee(vocabulary, site)?.split('.').at(-1) ?? null),
    span: vocabulary.spanOf(site),
    words: wordsOf(fiber),
  };
}

const wordsOf = ({ pointer, end }: Fiber): number => (end - pointer) / WORD_BYTES;

/** Innermost first. A handler that is in the middle of a fold has no row. */
export function rowsOf(scene: Scene, stack: CallStack, opened: readonly number[]): StackRow[] {
  const functions = Int32Array.from({ length: stack.length }, (_, index) => {
    const routine = stack.routineOf(index);
    return routine?.unit.isUsers ? routine.entry : LIBRARY;
  });
  const floors = stack.stretches.filter(({ fiber }) => fiber.handlerSlots.length > 0);
  const keys = opened.map((key) => key - keyBase(stack));
  const rows: StackRow[] = [];
  let next = 0;
  const addFloors = (index: number): void => {
    const from = next;
    while (floors[next]?.first <= index) next++;
    const here = floors.slice(from, next).filter(({ first }) => first === index);
    rows.push(...here.slice(-MAX_ADJACENT_HANDLERS).map((floor) => handlerRow(scene, floor)));
  };
  for (const piece of foldFrames(functions, keys, new Set(floors.map(({ first }) => first)))) {
    addFloors(piece.first);
    if (piece.kind === 'frame') rows.push(frameRow(scene, stack.frame(piece.first)));
    else rows.push((piece.kind === 'library' ? libraryRow : repeatRow)(scene, stack, piece));
  }
  addFloors(stack.length);
  return rows.reverse();
}

/** Of the running thread, unless `thread` is another that is there. */
export function describeStack(
  scene: Scene,
  opened: readonly number[],
  thread?: number,
): CallStackView {
  const stacks = scene.roots.stacks.filter(({ chain }) => !chain.isInHand);
  const stack = stacks.find(({ chain }) => chain.thread === thread) ?? scene.roots.stack;
  const { isRunning, fibers, title } = stack.chain;
  const rows = rowsOf(scene, stack, opened);
  const listed = rows.filter(({ kind }) => kind === 'frame').map(({ depth }) => depth - 1);
  const waypoint = isRunning ? waypointOf(scene) : null;
  const isFull = isRunning && isOverflowing(scene);
  const isLeaving = waypoint === 'return' || waypoint === 'handOver';
  return {
    rows,
    frames: stack.length,
    words: stack.length > 0 ? fibers.reduce((sum, fiber) => sum + wordsOf(fiber), 0) : 0,
    waypoint: isFull ? 'overflow' : waypoint,
    overflow: isFull ? { explanation: explainOverflow(scene).advice, when: 'now' } : null,
    notes: isFull || isLeaving ? [] : lifetimeNotes(scene, stack, listed),
    ...(title !== null && {
      thread: stack.chain.thread,
      threads: stacks.map(({ chain }) => ({
        id: chain.thread,
        title: chain.title!,
        isRunning: chain.isRunning,
      })),
    }),
  };
}
