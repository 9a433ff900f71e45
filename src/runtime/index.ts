export { ExecutableError, parseExecutable, type Executable } from './machine/executable';
export type { Host, Outcome, RuntimeOptions } from './options';
export type { Reply, Session } from './primitives/toplevel';
export { Runtime } from './runtime';
