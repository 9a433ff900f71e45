/**
 * The instructions of the user's code at which stepping by call or by line can stop.
 *
 * Which they are is decided from the code alone. So a waypoint has the same offset from its step
 * whichever checkpoint it is reached from, and in either direction.
 */
import type { SourceSpan } from '../../protocol';
import type { CodeMap } from '../code/code-map';
import { hasPlace, rangeOf } from '../code/events';
import { decode, isCall, isStore, makesBlock, type Instruction } from '../code/instructions';
import type { Locator } from '../code/locator';
import type { Routine } from '../code/routine';
import type { ByteRange } from '../code/source';
import { bodyOf, handlerOf, waysOn, type Statements } from './statements';

interface Parts {
  locator: Locator;
  map: CodeMap;
  statements: Statements;
  spanOfRange(range: ByteRange): SourceSpan | null;
}

export interface Post {
  instruction: Instruction;
  /** What it does to the stack of calls, if anything. */
  role: 'entry' | 'tailCall' | 'return' | 'raise' | 'handler' | null;
  /** Some path comes to it from another line, or round a loop. */
  startsLine: boolean;
  span: SourceSpan | null;
}

const ROLES: Readonly<Record<string, Post['role']>> = {
  APPTERM: 'tailCall',
  RETURN: 'return',
  RAISE: 'raise',
};

const REPLY = 'camlscope_reply';

/** Stand for the line that a path was last on, where that was none, or more than one. */
const NO_LINE = 0;
const MANY_LINES = -1;

const acts = (instruction: Instruction): boolean =>
  isCall(instruction) ||
  isStore(instruction) ||
  makesBlock(instruction) ||
  instruction.name.startsWith('CLOSURE');

/** The expression that starts, or takes effect, at each instruction that has one. */
function expressionsOf(
  routine: Routine,
  { locator, map, statements }: Parts,
): Map<number, ByteRange> {
  const found = new Map<number, ByteRange>();
  for (const instruction of routine.instructions()) {
    const located = acts(instruction) ? locator.locate(instruction.next) : null;
    if (located && (located.isExact || instruction.name === 'CLOSUREREC'))
      found.set(instruction.pc, located);
  }
  const events = routine.events.filter(hasPlace);
  if (!routine.isTopLevel && events.length > 0) found.set(bodyOf(routine), rangeOf(events[0]));
  for (const [pc, range] of statements.startsIn(routine)) found.set(pc, range);
  const inOrder = [...found].sort(([a], [b]) => a - b);
  for (const handler of [...routine.instructions()].map(handlerOf)) {
    // A handler has no event of its own. Its first case is the nearest thing.
    const firstCase = handler === null ? undefined : inOrder.find(([pc]) => pc >= handler);
    if (firstCase) found.set(handler!, firstCase[1]);
  }
  // A toplevel phrase's reply comes at its end, and stands for it only if nothing in it has a stop.
  const replies = new Map(
    inOrder.filter(([pc]) => map.primitiveOf(decode(map.code, pc)) === REPLY),
  );
  const starts = inOrder.flatMap(([pc, { start }]) => (replies.has(pc) ? [] : start));
  const ends = [...replies.values()].map(({ end }) => end);
  for (const [pc, { end }] of replies) {
    const phraseStart = Math.max(0, ...ends.filter((other) => other < end));
    if (starts.some((start) => start >= phraseStart && start < end)) found.delete(pc);
  }
  return found;
}

/** For each instruction, the line that the call was last on when it gets there. */
function linesBefore(routine: Routine, lineAt: (pc: number) => number | undefined) {
  const before = new Map([[routine.entry, NO_LINE]]);
  const pending = [routine.entry];
  for (let pc = pending.pop(); pc !== undefined; pc = pending.pop()) {
    const instruction = decode(routine.unit.code, pc);
    for (const next of waysOn(instruction)) {
      const isLeap = next <= pc || next === handlerOf(instruction);
      const line = isLeap ? NO_LINE : (lineAt(pc) ?? before.get(pc)!);
      const merged = (before.get(next) ?? line) === line ? line : MANY_LINES;
      if (next < routine.entry || next >= routine.end || before.get(next) === merged) continue;
      before.set(next, merged);
      pending.push(next);
    }
  }
  return before;
}

function postsOf(routine: Routine, parts: Parts): Post[] {
  const expressions = expressionsOf(routine, parts);
  const spanOf = (range: ByteRange | null | undefined): SourceSpan | null =>
    range ? parts.spanOfRange(range) : null;
  const lineAt = (pc: number): number | undefined => spanOf(expressions.get(pc))?.line;
  const before = linesBefore(routine, lineAt);
  const instructions = [...routine.instructions()];
  const handlers = new Set(instructions.map(handlerOf));
  const body = routine.isTopLevel ? -1 : bodyOf(routine);

  return instructions.flatMap((instruction): Post[] => {
    const { pc, name, next } = instruction;
    const role = pc === body ? 'entry' : handlers.has(pc) ? 'handler' : (ROLES[name] ?? null);
    const line = lineAt(pc);
    const startsLine = line !== undefined && line !== before.get(pc);
    if (role === null && !startsLine) return [];
    const range =
      expressions.get(pc) ??
      (routine.isTopLevel ? parts.locator.locate(next) : parts.statements.at(routine, pc));
    return [{ instruction, role, startsLine, span: spanOf(range) }];
  });
}

/** False for a function that the compiler made, as for `succ` or `(+)` used as a value. */
const isWritten = (routine: Routine): boolean =>
  routine.isTopLevel || routine.events.some(hasPlace) || routine.unit.events.length === 0;

export class Waypoints {
  /** Always the same array, so that a runtime that is watching them need not be told again. */
  readonly pcs: readonly number[];
  private readonly routines: ReadonlySet<Routine>;
  private readonly posts: Map<number, Post>;

  constructor(parts: Parts) {
    const routines = parts.map.units.flatMap((unit) => (unit.isUsers ? unit.routines : []));
    this.routines = new Set(routines.filter(isWritten));
    const posts = [...this.routines].flatMap((routine) => postsOf(routine, parts));
    this.posts = new Map(posts.map((post) => [post.instruction.pc, post]));
    this.pcs = [...this.posts.keys()];
  }

  follows(routine: Routine): boolean {
    return this.routines.has(routine);
  }

  at(pc: number): Post | undefined {
    return this.posts.get(pc);
  }
}
