/** The stack of calls as the page lists it. */
import { WORD_BYTES } from '../../memory/value';
import type { CallStackView, FrameRow, LibraryRow, RepeatRow, StackRow } from '../../protocol';
import type { Routine } from '../code/routine';
import { depthOf } from '../code/stack-layout';
import { lifetimeNotes } from '../lifetimes/sentences';
import type { CallFrame } from '../roots/call-stack';
import { describeRoot, ownRoots } from '../roots/groups';
import type { NamedRoot } from '../roots/root';
import type { Scene } from '../scene';
import { foldFrames, LIBRARY, type Piece } from './folding';
import { isCallback, libraryCallee, nameOf, replacedBy, siteOfCall, waypointOf } from './frames';
import { explainOverflow, isOverflowing } from './overflow';
import { waypointSpan } from './sentences';

const MAX_VARIABLES = 12;
const MAX_MODULES = 2;

function replacedName(scene: Scene, frame: CallFrame): string | null {
  const routine = replacedBy(scene, frame);
  return routine && nameOf(scene.vocabulary, routine);
}

function frameRow(scene: Scene, frame: CallFrame): FrameRow {
  const { roots, vocabulary } = scene;
  const own = ownRoots(scene, frame).filter((root) => !root.isQuiet);
  // Beyond its cells is only what the runtime has pushed, and a copy of a variable says nothing new.
  const top = frame.base - depthOf(frame.cells) * WORD_BYTES;
  const isNews = ({ slot, target }: NamedRoot): boolean =>
    slot >= top && !own.some((other) => other.kind === 'local' && other.target === target);
  const variables = own.filter((root) => root.kind === 'local' || isNews(root));
  const isInnermost = frame.index === roots.stack.length - 1;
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

function libraryRow(scene: Scene, { first, end }: Piece): LibraryRow {
  const { stack } = scene.roots;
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

function repeatRow({ roots, vocabulary }: Scene, { first, end }: Piece): RepeatRow {
  const counts = new Map<Routine | null, number>();
  for (let index = first; index < end; index++) {
    const routine = roots.stack.routineOf(index);
    const own = routine?.unit.isUsers ? routine : null;
    counts.set(own, (counts.get(own) ?? 0) + 1);
  }
  const calls = [...counts]
    .sort(([a, m], [b, n]) => Number(a === null) - Number(b === null) || n - m)
    .map(([routine, count]) => ({
      name: routine ? nameOf(vocabulary, routine) : 'library',
      count,
    }));
  return { kind: 'repeat', key: first, depth: first + 1, frames: end - first, calls };
}

export function describeStack(scene: Scene, opened: readonly number[]): CallStackView {
  const { roots, rt } = scene;
  const { stack } = roots;
  const functions = Int32Array.from({ length: stack.length }, (_, index) => {
    const routine = stack.routineOf(index);
    return routine?.unit.isUsers ? routine.entry : LIBRARY;
  });
  const pieces = foldFrames(functions, opened).reverse();
  const rows = pieces.map((piece): StackRow => {
    if (piece.kind === 'frame') return frameRow(scene, stack.frame(piece.first));
    return piece.kind === 'library' ? libraryRow(scene, piece) : repeatRow(scene, piece);
  });
  const listed = pieces.filter(({ kind }) => kind === 'frame').map(({ first }) => first);
  const waypoint = waypointOf(scene);
  const isFull = isOverflowing(scene);
  const isLeaving = waypoint === 'return' || waypoint === 'handOver';
  return {
    rows,
    frames: stack.length,
    words: stack.length > 0 ? rt.stack.usedWords : 0,
    waypoint: isFull ? 'overflow' : waypoint,
    overflow: isFull ? { explanation: explainOverflow(scene).advice, when: 'now' } : null,
    notes: isFull || isLeaving ? [] : lifetimeNotes(scene, listed),
  };
}
