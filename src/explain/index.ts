/**
 * Puts a frozen runtime into the program's own words.
 *
 *     code/       functions, stack slots and source places, from the bytecode and debug section
 *     types/      the program's types, and the library's
 *     heap/       following pointers safely in the middle of a collection
 *     values/     types, labels and cells for blocks
 *     roots/      the call stack, and a name for every root
 *     calls/      the stack as it is listed, and the calls, returns and lines between steps
 *     lifetimes/  values that outlive their last use, here and in native code
 *     narration/  a sentence for each step
 *     queries/    the inspector, why a block is alive, what a root retains, the graph
 *
 * `ocaml-5/` has what only that release needs, and `dialects.ts` loads it.
 *
 * It knows no collector. It reads one through `collector-view.ts`, and has its phrases from
 * `collector-words.ts`.
 *
 * Where something cannot be known, what is said is plainer, never a guess.
 */
export { withOverflow } from './calls/overflow';
export { loadDialect } from './dialects';
export { Explainer } from './explainer';
export { ProgramGuide } from './guide';
export type { ProgramSource } from './vocabulary';
