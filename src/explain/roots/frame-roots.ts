import { GcEvent } from '../../machine/events';
import { Fixed } from '../../memory/layout';
import { NULL, Tag, WORD_BYTES, fieldSlot, isInt, type Slot } from '../../memory/value';
import { RELEASED } from '../../primitives/toplevel';
import type { Sentence } from '../../protocol';
import type { Routine } from '../code/routine';
import { cellsOf, popped, type Cell } from '../code/stack-layout';
import type { HeapReader } from '../heap/reader';
import { MAIN_FIBER, type Chain, type Fiber } from '../heap/stacks';
import { code, say } from '../../protocol/sentence';
import type { CallFrame, CallStack } from './call-stack';
import { definitionKey, Rank, type NamedRoot } from './root';

/** The program's own stack needs no number. */
const onFiber = ({ id }: Fiber): string => (id === MAIN_FIBER ? '' : `:${id}`);

const stackKey = (fiber: Fiber, slot: Slot): string =>
  `stack:${(fiber.end - slot) / WORD_BYTES}${onFiber(fiber)}`;

/** " in `walk`", " in the suspended call of `walk`", or nothing. */
export function inCall({ routine, stack }: CallFrame): Sentence {
  const name = routine?.name ?? routine?.title;
  if (stack.chain.continuation === NULL) return routine?.name ? say` in ${code(routine.name)}` : [];
  return name ? say` in the suspended call of ${code(name)}` : say` in a suspended call`;
}

/** Where there are several threads, a root says whose it is. */
export const inThread = (phrase: Sentence, { title }: Chain): Sentence =>
  title === null ? phrase : say`${phrase} (${title})`;

/** By depth, what the effect cases of a `match` are given. */
const EFFECT_ARGUMENTS: Readonly<Record<number, string>> = {
  2: 'the continuation',
  3: 'the effect',
};

const named = new WeakMap<CallStack, Map<number, NamedRoot[]>>();

/** Whether the cell is a top-level definition, and not a local of one of the top level's phrases. */
function isDefinition(routine: Routine, cell: Cell): boolean {
  return routine.isTopLevel && routine.unit.definitions.has(cell);
}

/** The variables and temporaries of one call, oldest first. */
export function rootsOfFrame(heap: HeapReader, stack: CallStack, index: number): NamedRoot[] {
  if (!named.has(stack)) named.set(stack, new Map());
  const byIndex = named.get(stack)!;
  if (!byIndex.has(index)) {
    const frame = stack.frame(index);
    const roots = nameSlots(heap, frame);
    for (const root of roots) {
      root.frame = frame;
      if (root.kind !== 'global') root.phrase = inThread(root.phrase, stack.chain);
    }
    byIndex.set(index, roots);
  }
  return byIndex.get(index)!;
}

/** What is on the stacks but in no frame: handlers, and the function that a new thread will start with. */
export function framelessRoots(heap: HeapReader, { chain, stretches }: CallStack): NamedRoot[] {
  const root = (key: string, slot: Slot, name: string, phrase: Sentence): NamedRoot => ({
    key,
    name,
    kind: 'temporary',
    rank: Rank.Temporary,
    slot,
    target: heap.targetOf(slot),
    type: null,
    phrase: inThread(phrase, chain),
    isQuiet: true,
  });
  return stretches.flatMap(({ fiber, first, end }) => {
    const roots = fiber.handlerSlots.map((slot, index) =>
      root(
        `handler:${index}${onFiber(fiber)}`,
        slot,
        'a handler',
        say`the [[handler|effect-handler]] of a [[fiber]]`,
      ),
    );
    for (let slot = fiber.pointer; first === end && slot < fiber.end; slot += WORD_BYTES)
      roots.push(
        root(stackKey(fiber, slot), slot, 'a temporary', say`a call that is yet to start`),
      );
    return roots.filter(({ target }) => target !== NULL);
  });
}

function nameSlots(heap: HeapReader, frame: CallFrame): NamedRoot[] {
  const { routine } = frame;
  const cells = cellsOf(frame.cells);
  const roots: NamedRoot[] = [];
  for (let slot = frame.end - WORD_BYTES; slot >= frame.start; slot -= WORD_BYTES) {
    const cell: Cell | undefined = cells[(frame.base - slot) / WORD_BYTES - 1];
    if (heap.memory.load(slot) === RELEASED) continue;
    const target = heap.targetOf(slot);
    if (target === NULL && !cell?.variable) continue;
    const place = { key: stackKey(frame.fiber, slot), slot, target, type: null };
    if (!routine?.unit.isUsers) roots.push({ ...place, ...librarySlot(routine) });
    else if (slot === frame.envSlot || cell?.role === 'link')
      roots.push({ ...place, ...runningClosure(routine) });
    else roots.push({ ...place, ...userSlot(routine, frame, cell, target !== NULL) });
  }
  // The first argument is on top.
  const count = routine?.arity ?? 0;
  const isArgument = ({ slot }: NamedRoot): boolean =>
    slot < frame.base && slot >= frame.base - count * WORD_BYTES;
  const ordered = [...roots.filter(isArgument).reverse(), ...roots.filter((it) => !isArgument(it))];
  return withCopiesMerged(heap, frame, [...ordered, ...capturedRoots(heap, frame)]);
}

type Naming = Omit<NamedRoot, 'key' | 'slot' | 'target' | 'type'> &
  Partial<Pick<NamedRoot, 'key' | 'type'>>;

function librarySlot(routine: Routine | null): Naming {
  const owner = routine ? say`the library’s ${code(routine.unit.name)} code` : say`the runtime`;
  const phrase = say`a [[stack slot|stack]] of ${owner}`;
  return { name: 'a temporary', kind: 'library', rank: Rank.Temporary, phrase };
}

function runningClosure(routine: Routine): Naming {
  const phrase = routine.name
    ? say`the [[stack frame|stack]] of ${code(routine.name)}`
    : say`the [[stack frame|stack]] of ${routine.isTopLevel ? 'the top level' : 'a running function'}`;
  return { name: 'its closure', kind: 'temporary', rank: Rank.Temporary, phrase, isQuiet: true };
}

function userSlot(
  routine: Routine,
  frame: CallFrame,
  cell: Cell | undefined,
  holdsBlock: boolean,
): Naming {
  const isDead = holdsBlock && cell !== undefined && !routine.layout.isReadAfter(frame.pc, cell);
  const inFunction = inCall(frame);
  if (cell?.variable) {
    const { name, type, stamp } = cell.variable;
    const kind = isDefinition(routine, cell) ? 'global' : 'local';
    return {
      ...(kind === 'global' && { key: definitionKey(routine.unit, stamp) }),
      name,
      type,
      stamp,
      kind,
      isPassedOn: isDead && routine.unit.capturedStamps.has(stamp),
      rank: isDead ? Rank.DeadSlot : Rank.Variable,
      phrase: say`${code(name)}${inFunction}`,
    };
  }
  const argument =
    (routine.title !== null && routine.arity > 1 && EFFECT_ARGUMENTS[cell?.depth ?? 0]) ||
    'an argument';
  const noun = cell?.role === 'argument' ? argument : 'a temporary';
  return {
    name: noun,
    kind: 'temporary',
    rank: isDead ? Rank.DeadSlot : Rank.Temporary,
    phrase:
      cell?.role === 'argument' && routine.name && frame.stack.chain.continuation === NULL
        ? say`an argument of ${code(routine.name)}`
        : say`${noun}${inFunction.length > 0 ? inFunction : say` on the [[stack]]`}`,
  };
}

/**
 * A method captures, under an instance variable's name, the number of its field in the object. It
 * is told by its use: it is pushed, and the object is indexed with it straight away.
 */
function isFieldNumber(routine: Routine, index: number): boolean {
  const code = [...routine.instructions()];
  return code.some(({ name, operands }, at) => {
    if (name !== 'ENVACC' || operands[0] !== index || !code[at + 1]?.pushesFirst) return false;
    const {
      name: load,
      operands: [place],
      next,
    } = code[at + 1];
    const object =
      load === 'ACC'
        ? popped(routine.layout.frameAt(next) ?? null, place)?.variable
        : load === 'ENVACC' && routine.captured.get(place);
    const use = code[at + 2]?.name;
    return object && object.name === 'self' && (use === 'SETVECTITEM' || use === 'BINARY');
  });
}

/** To the program these are variables like any other, though they are fields of its closure. */
function capturedRoots(heap: HeapReader, frame: CallFrame): NamedRoot[] {
  const { memory, moment } = heap;
  const { routine, envSlot } = frame;
  const closure = envSlot === NULL ? NULL : heap.targetOf(envSlot);
  if (!routine?.unit.isUsers || closure === NULL || memory.tagOf(closure) !== Tag.Closure)
    return [];
  const own = moment.resolve(memory.load(envSlot));
  const end = fieldSlot(closure, memory.sizeOf(closure));
  return [...routine.captured]
    .sort(([a], [b]) => a - b)
    .filter(([index]) => index > 0 && fieldSlot(own, index) < end)
    .filter(([index]) => !isFieldNumber(routine, index))
    .map(([index, { name, type, stamp }]) => ({
      key: `captured:${frame.index}:${index}${onFiber(frame.fiber)}`,
      name,
      type,
      stamp,
      kind: 'local',
      rank: Rank.Variable,
      slot: fieldSlot(own, index),
      target: heap.targetOf(fieldSlot(own, index)),
      phrase: say`the captured variable ${code(name)}`,
      isCaptured: true,
    }));
}

/** Matching a pattern leaves the value on the stack, beside the variable that is bound to it. */
function withCopiesMerged(heap: HeapReader, { stack }: CallFrame, roots: NamedRoot[]): NamedRoot[] {
  const variables = new Map<number, NamedRoot>();
  for (const root of roots) {
    if (root.kind !== 'temporary' && root.kind !== 'library' && !root.isCaptured)
      variables.set(root.target, root);
  }
  const isPending = ({ kind, rank }: NamedRoot): boolean =>
    kind === 'temporary' && rank !== Rank.DeadSlot;
  const pending = new Set(roots.filter(isPending).map(({ target }) => target));
  // Between two steps, the next instruction's first operand is only in the accumulator.
  if (heap.moment.event?.kind === GcEvent.Watchpoint && stack.chain.isRunning)
    pending.add(heap.targetOf(Fixed.Accumulator));
  return roots.map((root) => {
    if (root.rank === Rank.DeadSlot && root.kind === 'local' && pending.has(root.target))
      return { ...root, isPassedOn: true };
    if (isInt(heap.memory.load(root.slot))) return root;
    if (heap.titleOf(root.target) !== null) return { ...root, isQuiet: true };
    if (root.kind !== 'temporary' && root.kind !== 'library') return root;
    const twin = root.rank === Rank.DeadSlot ? variables.get(root.target) : undefined;
    if (twin) return { ...root, phrase: twin.phrase, isQuiet: true, copyOf: twin.key };
    return heap.isCollectable(root.target) ? root : { ...root, isQuiet: true };
  });
}
