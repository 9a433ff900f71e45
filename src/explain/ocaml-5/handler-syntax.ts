/**
 * `match e with … | effect E, k -> …`, and the same with `try`.
 *
 * The compiler cuts it into functions, none with a debug event of its own: one that runs `e`, and
 * one each for the value, exception and effect cases. It pushes them in this order,
 *
 *     body  effect cases  exception cases  value cases
 *
 * makes a stack for the last three, and runs the first on it. The events
 * inside the effect cases say where the source is.
 */
import type { Annotations } from '../code/annotations';
import { definitionOf, rangeOf, statementsOf } from '../code/events';
import { closureEntries, decode, type Instruction } from '../code/instructions';
import type { Routine } from '../code/routine';
import type { ByteRange, SourceText } from '../code/source';
import { popped } from '../code/stack-layout';
import type { HandlerSource } from '../code/dialect';

const TITLES = {
  body: '<handled code>',
  effect: '<effect cases>',
  exception: '<exception cases>',
  value: '<value cases>',
};
type Part = keyof typeof TITLES;

interface Handler {
  parts: Record<Part, Routine | undefined>;
  /** The `pc`s of the instructions that make the stack, and that run it. */
  pcs: number[];
}

const KEYWORD = /^(?:[(\s]|begin\b)*(?:match|try)\b/;

const known = new WeakMap<Routine, Handler[]>();

function findHandlers(routine: Routine): Handler[] {
  const { layout, unit } = routine;
  const code = [...routine.instructions()];
  const madeAt = (entry: number | undefined): Routine | undefined =>
    unit.routines.find((each) => each.entry === entry && definitionOf(each) === null);
  return code.flatMap(({ name, pc, next }, index) => {
    if (name !== 'C_CALL' || !decode(unit.code, next).name.startsWith('RESUME')) return [];
    const pushed = (depth: number): Routine | undefined =>
      madeAt(popped(layout.frameAt(pc) ?? null, depth)?.closure);
    const value = madeAt(closureEntries(code[index - 1])[0]);
    const parts = { value, exception: pushed(0), effect: pushed(1), body: pushed(2) };
    return [{ parts, pcs: [pc, next] }];
  });
}

function handlersIn(routine: Routine | null): Handler[] {
  if (!routine?.unit.isUsers) return [];
  if (!known.has(routine)) known.set(routine, findHandlers(routine));
  return known.get(routine)!;
}

const handlerOf = (routine: Routine): Handler | undefined =>
  handlersIn(routine.parent).find(({ parts }) => Object.values(parts).includes(routine));

export function titleOfPart(routine: Routine): string | null {
  const parts = handlerOf(routine)?.parts;
  const part = (Object.keys(TITLES) as Part[]).find((each) => parts?.[each] === routine);
  return part ? TITLES[part] : null;
}

export class HandlerSyntax implements HandlerSource {
  constructor(
    private readonly source: SourceText,
    private readonly annotations: Annotations,
  ) {}

  setUpBy({ pc }: Instruction, routine: Routine): ByteRange | null {
    return this.rangeOf(
      handlersIn(routine).find(
        ({ parts, pcs }) =>
          pcs.includes(pc) || Object.values(parts).some((part) => part?.maker?.pc === pc),
      ),
    );
  }

  around(routine: Routine): ByteRange | null {
    return this.rangeOf(handlerOf(routine));
  }

  bodyOf(routine: Routine): ByteRange | null {
    const whole = handlerOf(routine)?.parts.body === routine ? this.around(routine) : null;
    return (whole && this.annotations.childrenOf(whole)[0]) ?? null;
  }

  private rangeOf(handler: Handler | undefined): ByteRange | null {
    const firstCase = handler?.parts.effect && statementsOf(handler.parts.effect).at(0);
    let range = firstCase ? this.annotations.parentOf(rangeOf(firstCase)) : null;
    while (range && !KEYWORD.test(this.source.slice(range)))
      range = this.annotations.parentOf(range);
    return range;
  }
}
