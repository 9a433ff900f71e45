export { ExecutableError, parseExecutable, type Executable } from './machine/executable';
export type { Host, Outcome, RuntimeOptions } from './options';
export type { Reply, CompiledSession } from './primitives/toplevel';
export { Runtime } from './runtime';
