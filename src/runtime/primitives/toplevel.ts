/**
 * A toplevel session is compiled to one program, in which each phrase ends by calling
 * `camlscope_reply`. The reply is printed elsewhere, so this heap gains nothing by it.
 *
 * A phrase that raises defines nothing, and that changes how the later ones are typed. So the
 * program holds an assumption about each defining phrase, and a run that finds one wrong ends there,
 * for the session to be compiled again.
 */
import { atom } from '../heap/layout';
import { TRUE, UNIT, type Slot, type Value } from '../heap/value';
import { EXITED } from '../machine/shutdown';
import type { Runtime } from '../runtime';
import type { Primitives } from './primitive';

const STANDARD_OUTPUT = 1;

/** What a variable's slot holds once the name has been shadowed. No OCaml value is this block. */
export const RELEASED: Value = atom(245);

/** Some of what the toplevel says about a phrase. */
export interface Reply {
  /** The compiler's warnings and errors, and the output of directives, are `message` or `error`. */
  kind: 'result' | 'exception' | 'message' | 'error';
  /** Where the phrase ends, in bytes of source. */
  phraseEnd: number;
  text: Uint8Array;
  /** The values in `text` that are blocks. */
  blocks: { from: number; to: number; address: Value }[];
}

/** A compiled session. Phrases are numbered from 0. */
export interface CompiledSession {
  /** Whether the code after this phrase holds only if it raises, or only if it does not. */
  assumesRaise(phrase: number): boolean | undefined;
  /** What the compiler said of it, which comes before it runs. Null beyond the last phrase. */
  messages(phrase: number): Reply | null;
  /** `value` holds the phrase's result or its exception. The runtime is only read. */
  print(rt: Runtime, phrase: number, raised: boolean, value: Slot): Reply;
}

export interface ToplevelHost {
  session: CompiledSession;
  onReply(phrase: number, raised: boolean, value: Slot): void;
}

/** The real toplevel shares the program's standard output, and flushes it with each reply. */
function flushOutput({ channels }: Runtime): void {
  for (const channel of channels.outputs()) {
    if (channel.descriptor === STANDARD_OUTPUT) channels.flush(channel);
  }
}

/** Ends the run if the phrase under way has not ended as its program assumes. */
export function checkAssumption(rt: Runtime, raised: boolean): void {
  const phrase = rt.process.phrasesDone;
  if (rt.options.host.toplevel?.session.assumesRaise(phrase) !== !raised) return;
  flushOutput(rt);
  const message = `Phrase ${phrase + 1} raises an exception in some runs and not in others, so the phrases after it cannot be typed.`;
  rt.outcome = { kind: 'crash', exitCode: 2, message, misjudgedPhrase: phrase };
  throw EXITED;
}

export const toplevelPrimitives: Primitives = {
  camlscope_reply(rt, flag, value) {
    const raised = rt.memory.load(flag) === TRUE;
    checkAssumption(rt, raised);
    flushOutput(rt);
    rt.options.host.toplevel?.onReply(rt.process.phrasesDone++, raised, value);
    return UNIT;
  },
};
