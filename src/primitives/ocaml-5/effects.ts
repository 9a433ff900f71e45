/** What `Effect` needs besides its four instructions. To OCaml code, a stack is its fiber's id. */
import type { Core } from '../../machine/core';
import { raiseAlreadyResumed } from '../../machine/effects';
import { NO_FIBER, type FiberId } from '../../machine/fibers';
import type { Primitives } from '../../machine/primitive';
import { Tag, smallInt, type Block } from '../../memory/value';

function take({ collector, fibers }: Core, continuation: Block): FiberId {
  collector.continuationUsed?.(continuation);
  return fibers.take(continuation);
}

export const effectPrimitives: Primitives = {
  caml_alloc_stack: ({ fibers }, a, b, c) => smallInt(fibers.createForHandler(a, b, c).id),
  caml_continuation_use_noexc: (rt, a) => smallInt(take(rt, rt.memory.load(a))),
  caml_continuation_use_and_update_handler_noexc(rt, a, b, c, d) {
    const { fibers } = rt;
    const id = take(rt, rt.memory.load(a));
    if (id !== NO_FIBER) fibers.setHandlers(fibers.outermostFrom(id), b, c, d);
    return smallInt(id);
  },
  caml_get_continuation_callstack(rt, a, b) {
    const { alloc, backtrace, collector, fibers, memory } = rt;
    const continuation = memory.load(a);
    collector.continuationUsed?.(continuation);
    const id = fibers.innermostOf(continuation);
    if (id === NO_FIBER) raiseAlreadyResumed(rt);
    collector.continuationFilled?.(continuation, id);
    const pcs = backtrace.callsOn(fibers.chainFrom(id), memory.intAt(b));
    const block = alloc.block(pcs.length, Tag.Tuple);
    pcs.forEach((pc, index) => memory.setField(block, index, backtrace.slotValue(pc)));
    return block;
  },
};
