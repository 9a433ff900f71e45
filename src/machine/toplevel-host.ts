/** How a program that was compiled from toplevel phrases has their replies printed. */
import type { Slot, Value } from '../memory/value';
import type { Core } from './core';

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
  print(rt: Core, phrase: number, raised: boolean, value: Slot): Reply;
}

export interface ToplevelHost {
  session: CompiledSession;
  onReply(phrase: number, raised: boolean, value: Slot): void;
}
