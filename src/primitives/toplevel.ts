/**
 * A toplevel session is compiled to one program, in which each phrase ends by calling
 * `camlscope_reply`. The reply is printed elsewhere, so this heap gains nothing by it.
 *
 * A phrase that raises defines nothing, and that changes how the later ones are typed. So the
 * program holds an assumption about each defining phrase, and a run that finds one wrong ends there,
 * for the session to be compiled again.
 */
import type { Primitives } from '../machine/primitive';
import { EXITED } from '../machine/shutdown';
import { atom } from '../memory/layout';
import { TRUE, UNIT, type Value } from '../memory/value';
import type { IoContext } from './io/context';

const STANDARD_OUTPUT = 1;

/** What a variable's slot holds once the name has been shadowed. No OCaml value is this block. */
export const RELEASED: Value = atom(245);

/** The real toplevel shares the program's standard output, and flushes it with each reply. */
function flushOutput({ channels }: IoContext): void {
  for (const channel of channels.outputs()) {
    if (channel.descriptor === STANDARD_OUTPUT) channels.flush(channel);
  }
}

/** Ends the run if the phrase under way has not ended as its program assumes. */
export function checkAssumption(rt: IoContext, raised: boolean): void {
  const phrase = rt.process.phrasesDone;
  if (rt.options.host.toplevel?.session.assumesRaise(phrase) !== !raised) return;
  flushOutput(rt);
  const message = `Phrase ${phrase + 1} raises an exception in some runs and not in others, so the phrases after it cannot be typed.`;
  rt.outcome = { kind: 'crash', exitCode: 2, message, misjudgedPhrase: phrase };
  throw EXITED;
}

export const toplevelPrimitives: Primitives<IoContext> = {
  camlscope_reply(rt, flag, value) {
    const raised = rt.memory.load(flag) === TRUE;
    checkAssumption(rt, raised);
    flushOutput(rt);
    rt.options.host.toplevel?.onReply(rt.process.phrasesDone++, raised, value);
    return UNIT;
  },
};
