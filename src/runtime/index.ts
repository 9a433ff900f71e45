export {
  ExecutableError,
  openExecutable,
  parseExecutable,
  type Executable,
} from '../machine/executable';
export type { Host, MachineOptions, Outcome } from '../machine/options';
export type { CompiledSession, Reply } from '../machine/toplevel-host';
export { Runtime, type RuntimeOptions } from './runtime';
export type { ReleaseName } from '../machine/release';
export { loadRelease } from './releases';
export { loadFurtherPrimitives } from '../primitives';
export { downloaded, PartNotLoaded } from './downloads';
