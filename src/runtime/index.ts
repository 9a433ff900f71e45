export { ExecutableError, parseExecutable, type Executable } from './machine/executable';
export type { Host, Outcome, RuntimeOptions } from './options';
export { Runtime } from './runtime';
