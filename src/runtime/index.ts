import { Executable, ExecutableError, parseExecutable } from '../machine/executable';
import { Host, Outcome } from '../machine/options';
import { CompiledSession, Reply } from '../machine/toplevel-host';
import { Runtime, RuntimeOptions } from './runtime';

export { ExecutableError, parseExecutable, type Executable } from '../machine/executable';
export type { Host, MachineOptions, Outcome } from '../machine/options';
export type { CompiledSession, Reply } from '../machine/toplevel-host';
export { Runtime, type RuntimeOptions } from './runtime';
